#pragma once

#include <cstdint>
#include <memory>

#include "isohyet/base/progress.h"
#include "isohyet/merging/rain_grid.h"

namespace isohyet {

/// A rectangle of cells that may reach past a grid's edges.
struct CellBox {
  std::ptrdiff_t column = 0;
  std::ptrdiff_t row = 0;
  std::ptrdiff_t columns = 0;
  std::ptrdiff_t rows = 0;

  std::size_t size() const { return static_cast<std::size_t>(columns * rows); }
};

/// Whether the grid spans all 360 degrees of longitude, so that its last column adjoins its first.
bool circles_earth(const Grid& grid);

/// A rain grid, resampled in time to the steps of a gauge record. Cheap to copy, and thread-safe.
class GridSteps {
 public:
  /// A key that identifies which of a rain grid's rasters make up a step of the gauge record. Steps that use the same
  /// rasters have the same key.
  using Slot = std::int64_t;

  /// Throws InputError if the rasters of `source` cannot be matched with the steps of `time`. With `as_climatology`, a
  /// single undated raster is a climatology even if the record has only one step.
  GridSteps(RainGrid source, const TimeAxis& time, bool as_climatology, Progress& progress);

  const Grid& grid() const { return source_->grid; }
  bool is_climatology() const { return match_ == Match::kClimatology; }
  /// Whether the rain grid is matched to the record's steps by time or date, so that it can also be read for earlier
  /// and later steps.
  bool has_lags() const { return match_ == Match::kByTime || match_ == Match::kByDate; }
  /// The key with which `read` finds the rain grid's data for the step `lag` steps after `step`. `time` is the record's
  /// axis, or another with the same step length.
  Slot slot(const TimeAxis& time, std::size_t step, int lag = 0) const;
  /// The rain in the cells of `box` during the time step that `slot` identifies, in mm, with NaN for no data and
  /// outside the grid.
  std::vector<float> read(Slot slot, const CellBox& box) const;

 private:
  enum class Match : std::uint8_t { kByTime, kByDate, kByOrder, kAllFields, kClimatology };
  struct Term {
    std::size_t field;
    float share_of_field;
    float share_of_step;
  };

  void match_undated(const TimeAxis& time, bool as_climatology, Progress& progress);
  void match_dated(const TimeAxis& time, Progress& progress);
  std::vector<Term> terms(Slot slot) const;
  std::vector<Term> terms_within(TimeSpan step) const;
  void read_field(std::size_t field, const CellBox& box, std::span<float> cells) const;

  std::shared_ptr<const RainGrid> source_;
  bool circles_earth_;
  Match match_ = Match::kByTime;
  StepSequence steps_;
  /// The gauge record's time zone. It is set only if the steps are in local time, and must be converted to UTC to match
  /// a sub-daily rain grid.
  std::shared_ptr<const TimeZone> zone_;
  std::vector<std::string> names_;  ///< the record's step names, if undated rasters are matched to steps by order
};

/// The time axis for a rain grid that is used without gauges. It has the grid's own step length, unless `step` is
/// given.
TimeAxis time_axis_of(const RainGrid& source, const StepLength* step, std::chrono::seconds day_start);

}  // namespace isohyet
