#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/records/time_axis.h"
#include "isohyet/space/grid.h"

namespace isohyet {

/// Rasters are computed and written in square blocks with this many cells on each side.
inline constexpr std::size_t kBlockSide = 256;
inline constexpr float kNoData = -9999;

struct BandLabel {
  std::string name;  ///< a raster band's name: its date in ISO 8601, or other text
  bool dated = false;
  Time start{};
  Time end{};  ///< the exclusive end of the time that a raster band covers
  /// A description for a raster band whose date alone is not enough, such as "1941-01-01 to 1950-12-31, total".
  std::string title;
  /// Whether the raster band is a climatological mean over the years from `start` to `end`. Such a band is not `dated`.
  bool mean_over_years = false;

  const std::string& description() const { return title.empty() ? name : title; }
};

struct RasterDescription {
  Grid grid;
  std::vector<BandLabel> bands;
  std::string quantity;  ///< what the raster's values measure, such as "rainfall"
  std::string unit;      ///< the unit of the raster's values, such as "mm"
  /// The number of ensemble members, or 0 if there is no ensemble. Each of `bands` is written once per member, in
  /// consecutive raster bands.
  std::size_t members = 0;

  std::size_t copies() const { return members > 0 ? members : 1; }
};

/// A destination, such as a file, that receives a raster block by block, from one thread at a time.
class RasterSink {
 public:
  virtual ~RasterSink() = default;

  /// Writes one block of one band. `window` must be one of `grid.all().split(kBlockSide, kBlockSide)`, and `values`
  /// holds its cells row by row.
  virtual void write(std::size_t band, const Window& window, std::span<const float> values) = 0;
  /// Finishes the raster, and must be called after its last block of cells is written. Throws std::runtime_error if the
  /// disk is full.
  virtual void close() = 0;
};

}  // namespace isohyet
