#pragma once

#include <optional>

#include "outputs/extremes/extremes_tables.h"

/// What the log and the report of `extremes` say about how far its depths can be trusted.
namespace isohyet {

/// What is amiss in this run.
std::vector<Message> extremes_warnings(const ExtremesResult& result);
/// If some of the series (steps x names) have depths finer than a gauge reads, as interpolated ones do.
std::optional<Message> warning_of_estimates(std::span<const std::string> names, const Matrix<double>& rain_mm);
/// Why the depths of any run are on the low side.
std::vector<std::string> understatement_notes(StepLength step);

}  // namespace isohyet
