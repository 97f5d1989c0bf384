#pragma once

#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/methods/network.h"

/// Regional frequency analysis by the index-flood method with L-moments (Hosking and Wallis 1997).
namespace isohyet {

/// A gauge's annual maxima are pooled with those of its nearest gauges (its region of influence), until together they
/// have this many station-years.
inline constexpr std::size_t kPooledYears = 500;

/// Hosking and Wallis's discordancy measure D for each site, from its L-CV, L-skewness and L-kurtosis. It is 0 if all
/// sites have nearly identical ratios.
std::vector<double> discordancies(std::span<const std::array<double, 3>> ratios);

/// Refits each gauge's frequency curves from its own mean annual maxima and the L-moment ratios of the gauges around
/// it, and sets its `pool`. Gauges too short to fit are skipped. `network` has a gauge for each of `designs`.
void pool_regionally(std::span<DesignRainfall> designs, const Network& network, const DesignOptions& options,
                     Progress& progress);

}  // namespace isohyet
