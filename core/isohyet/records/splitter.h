#pragma once

#include <span>
#include <vector>

#include "isohyet/records/timeline.h"

namespace isohyet {

/// Tells from the finer gauges near one gauge when its rain fell.
class Splitter {
 public:
  struct Neighbour {
    const Timeline* timeline;
    double distance_m;
  };

  /// Gauges whose readings are no longer than `step` are preferred.
  Splitter(std::vector<Neighbour> neighbours, StepLength step);

  /// Whether a reading of that many seconds can time a longer one, as a February cannot a January.
  static bool is_finer(double seconds, double longer) { return seconds <= kFiner * longer; }

  /// A weight for each of the `parts` of `span`: the rain that inverse squared distance gives there. Empty if no finer
  /// gauge nearby had rain.
  std::vector<double> timing(TimeSpan span, std::span<const TimeSpan> parts) const;
  /// Whether finer gauges nearby watched `span`, and all stayed dry.
  bool was_dry(TimeSpan span) const;

 private:
  static constexpr double kFiner = 0.9;

  struct Timers {
    std::vector<Neighbour> gauges;
    bool any_wet = false;
  };

  /// The nearest gauges that watched most of `span`, with readings of at most `longest` seconds.
  Timers find_timers(TimeSpan span, double longest) const;

  StepLength step_;
  std::vector<Neighbour> nearest_first_;
};

}  // namespace isohyet
