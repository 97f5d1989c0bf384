#pragma once

#include <cstddef>

/// Limits on the size of inputs, set far above any real use. An input that exceeds one is assumed to be a mistake, and
/// is refused before memory is allocated for it.
namespace isohyet::limits {

inline constexpr std::size_t kGauges = 100'000;
inline constexpr std::size_t kSteps = 20'000'000;
inline constexpr std::size_t kReadings = 1'000'000'000;  ///< gauges x steps, or catchments x steps
inline constexpr std::size_t kLineBytes = 64'000'000;
inline constexpr std::size_t kTableBytes = 8'000'000'000;
inline constexpr std::size_t kColumns = 2'000'000;
inline constexpr std::size_t kCatchmentCells = 100'000'000;   ///< held in memory, over all catchments
inline constexpr std::size_t kRasterCells = 4'000'000'000;    ///< in one band
inline constexpr std::size_t kRasterBands = 65'535;           ///< GeoTIFF's own limit
inline constexpr std::size_t kRasterBytes = 500'000'000'000;  ///< before compression

}  // namespace isohyet::limits
