#pragma once

#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/methods/network.h"

/// Regional frequency analysis by the index-flood method with L-moments (Hosking and Wallis 1997).
namespace isohyet {

/// A gauge's region of influence is the nearest gauges that together have this many years.
inline constexpr std::size_t kPooledYears = 500;

/// Hosking and Wallis's D for each site, from its L-CV, L-skewness and L-kurtosis. 0 if the sites are too alike to
/// tell.
std::vector<double> discordancies(std::span<const std::array<double, 3>> ratios);

/// Refits the curves of each fitted series with its own means and its region's L-moment ratios, and sets its `pool`.
/// `network` has a gauge for each series.
void pool_regionally(std::span<DesignRainfall> designs, const Network& network, const DesignOptions& options,
                     Progress& progress);

}  // namespace isohyet
