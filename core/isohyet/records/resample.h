#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/records/timeline.h"

/// Resamples the gauges' timelines (depths over time intervals) to one common sequence of time steps.
namespace isohyet {

/// Counts of how one gauge's readings were resampled, and how much rain was lost, for reporting to the user.
struct ResamplingSummary {
  std::size_t steps_filled = 0;
  std::size_t split_by_neighbours = 0;  ///< the number of readings split between steps using nearby gauges
  /// The number of readings spread evenly over several steps, as no nearby gauge with shorter steps had rain.
  std::size_t spread_evenly = 0;
  double left_out_mm = 0;  ///< rain discarded because the gauge observed only part of its step
};

/// A gauge's timeline (its depths over time intervals), and the column of the resampled matrix that it fills. If two
/// timelines fill the same column, the one listed first takes priority and the other fills its gaps.
struct GaugeTimeline {
  Timeline timeline;
  std::size_t column = 0;
};

struct Resampled {
  Matrix<double> rain_mm;  ///< the resampled rain, with a row for each step and a column for each gauge
  /// For each input gauge record, how its readings were resampled and how much rain was lost.
  std::vector<ResamplingSummary> accounts;
};

/// Returns the distance in metres between two gauges, given their columns in the resampled matrix.
using ColumnDistance = std::function<double(std::size_t, std::size_t)>;

/// Returns each gauge's rain in the first `count` of `steps`. Readings that lie within one step are summed. A reading
/// that spans several steps is disaggregated in proportion to the rain at nearby gauges with shorter readings (weighted
/// by inverse squared distance), or evenly if none of them had rain.
Resampled resample(std::span<const GaugeTimeline> gauges, const StepSequence& steps, std::size_t count,
                   std::size_t columns, const ColumnDistance& distance_m, Progress& progress);

}  // namespace isohyet
