#pragma once

#include <optional>

#include "outputs/extremes/extremes_tables.h"

/// Warnings and notes on how far the design rainfall depths of the `extremes` command can be trusted.
namespace isohyet {

/// Warnings about the frequency analysis, such as short records, extrapolation, discordant gauges and implausible fits.
std::vector<Message> extremes_warnings(const ExtremesResult& result);
/// A warning that names the columns of `rain_mm` that look interpolated, because most of their wet values have more
/// decimals than a gauge records. Nothing if no column does.
std::optional<Message> warning_if_interpolated(std::span<const std::string> names, const Matrix<double>& rain_mm);
/// Notes that explain why design depths tend to be underestimated: fixed observation steps, and interpolation.
std::vector<std::string> underestimation_notes(StepLength step);

}  // namespace isohyet
