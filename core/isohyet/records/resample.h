#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/records/timeline.h"

/// Brings timelines to common steps.
namespace isohyet {

/// What became of one timeline's rain.
struct WaterAccount {
  std::size_t steps_filled = 0;
  std::size_t split_by_neighbours = 0;  ///< readings
  std::size_t spread_evenly = 0;        ///< readings for which no finer gauge nearby had rain
  double left_out_mm = 0;               ///< in steps that the gauge did not watch throughout
};

/// A timeline, and the column of the result that it fills. Of two with one column, the earlier comes first.
struct GaugeTimeline {
  Timeline timeline;
  std::size_t column = 0;
};

struct Resampled {
  Matrix<double> rain_mm;              ///< steps x columns
  std::vector<WaterAccount> accounts;  ///< for each timeline
};

/// The metres between the gauges of two columns.
using ColumnDistance = std::function<double(std::size_t, std::size_t)>;

/// The rain of the first `count` steps. Readings within a step are summed. One that spans several is shared among them
/// in proportion to the rain that inverse distance gives there from the nearest finer gauges, or else evenly.
Resampled resample(std::span<const GaugeTimeline> gauges, const StepSequence& steps, std::size_t count,
                   std::size_t columns, const ColumnDistance& distance_m, Progress& progress);

}  // namespace isohyet
