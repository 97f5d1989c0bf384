#pragma once

#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/methods/network.h"

/// Regional frequency analysis by the index-flood method with L-moments (Hosking and Wallis 1997).
namespace isohyet {

/// A gauge's region of influence consists of the nearest gauges that together have this many station-years.
inline constexpr std::size_t kPooledYears = 500;

/// Hosking and Wallis's discordancy measure D for each site, from its L-CV, L-skewness and L-kurtosis. It is 0 if all
/// sites have nearly identical ratios.
std::vector<double> discordancies(std::span<const std::array<double, 3>> ratios);

/// Refits the curves of each fitted series with its own means and its region's L-moment ratios, and sets its `pool`.
/// `network` has a gauge for each series.
void pool_regionally(std::span<DesignRainfall> designs, const Network& network, const DesignOptions& options,
                     Progress& progress);

}  // namespace isohyet
