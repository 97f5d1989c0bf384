#pragma once

#include <optional>

#include "outputs/extremes/extremes_tables.h"

/// What the log and the report of `extremes` say about how far its depths can be trusted.
namespace isohyet {

/// Warnings about the frequency analysis, such as short records, extrapolation, discordant gauges and implausible fits.
std::vector<Message> extremes_warnings(const ExtremesResult& result);
/// A warning if some series (steps x names) look interpolated, because their depths have more decimals than a gauge
/// records. Otherwise nothing.
std::optional<Message> warning_if_interpolated(std::span<const std::string> names, const Matrix<double>& rain_mm);
/// Notes that explain why design depths tend to be underestimated: fixed observation steps, and interpolation.
std::vector<std::string> underestimation_notes(StepLength step);

}  // namespace isohyet
