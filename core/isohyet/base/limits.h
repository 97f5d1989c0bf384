#pragma once

#include <cstddef>

/// Limits on the size of inputs, set far above any real use. An input that exceeds one is assumed to be a mistake, and
/// is refused before memory is allocated for it.
namespace isohyet::limits {

inline constexpr std::size_t kGauges = 100'000;
inline constexpr std::size_t kSteps = 20'000'000;
/// The most values in a table of series: gauges x steps, or catchments x steps.
inline constexpr std::size_t kReadings = 1'000'000'000;
inline constexpr std::size_t kLineBytes = 64'000'000;
inline constexpr std::size_t kTableBytes = 8'000'000'000;
inline constexpr std::size_t kColumns = 2'000'000;
/// The most grid cells held in memory, summed over all catchments.
inline constexpr std::size_t kCatchmentCells = 100'000'000;
inline constexpr std::size_t kRasterCells = 4'000'000'000;    ///< the most cells in one band
inline constexpr std::size_t kRasterBands = 65'535;           ///< the most bands that a GeoTIFF can hold
inline constexpr std::size_t kRasterBytes = 500'000'000'000;  ///< the largest raster, before compression

}  // namespace isohyet::limits
