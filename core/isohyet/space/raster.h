#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/records/time_axis.h"
#include "isohyet/space/grid.h"

namespace isohyet {

/// Rasters are worked out and written in squares of this many cells a side.
inline constexpr std::size_t kBlockSide = 256;
inline constexpr float kNoData = -9999;

struct BandLabel {
  std::string name;  ///< a date in ISO 8601, or another name
  bool dated = false;
  Time start{};
  Time end{};  ///< the start of the next step
  /// What it is, where a date does not say: "1941-01-01 to 1950-12-31, total".
  std::string title;
  /// A mean over the years from `start` to `end`. It has no date.
  bool mean_over_years = false;

  const std::string& description() const { return title.empty() ? name : title; }
};

struct RasterDescription {
  Grid grid;
  std::vector<BandLabel> bands;
  std::string quantity;  ///< "rainfall"
  std::string unit;      ///< "mm"
  /// If not 0, each of `bands` is written once for each member of an ensemble, one after another.
  std::size_t members = 0;

  std::size_t copies() const { return members > 0 ? members : 1; }
};

/// Takes a raster block by block, from one thread at a time.
class RasterSink {
 public:
  virtual ~RasterSink() = default;

  /// `window` is one of `grid.all().split(kBlockSide, kBlockSide)`, and `values` its cells row by row.
  virtual void write(std::size_t band, const Window& window, std::span<const float> values) = 0;
  /// Must be called after the last block. Throws std::runtime_error if the disk is full.
  virtual void close() = 0;
};

}  // namespace isohyet
