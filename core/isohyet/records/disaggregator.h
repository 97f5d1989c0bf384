#pragma once

#include <span>
#include <vector>

#include "isohyet/records/timeline.h"

namespace isohyet {

/// Temporal disaggregation: estimates when the rain of one gauge's long reading fell, from nearby gauges that have
/// shorter readings (the donors).
class Disaggregator {
 public:
  struct Neighbour {
    const Timeline* timeline;
    double distance_m;
  };

  /// `step` is the time step of the result. Neighbours whose readings are no longer than that are preferred for showing
  /// when the rain of a long reading fell.
  Disaggregator(std::vector<Neighbour> neighbours, StepLength step);

  /// Whether a reading of `seconds` is short enough to help split a reading of `longer` seconds. There is a margin, so
  /// that a February does not count as finer than a January.
  static bool is_finer(double seconds, double longer) { return seconds <= kFiner * longer; }

  /// Returns a weight for each of the `parts` of `span`: the rain during that part at nearby gauges with shorter
  /// readings, interpolated by inverse squared distance. The result is empty if none of them had rain.
  std::vector<double> timing(TimeSpan span, std::span<const TimeSpan> parts) const;
  /// Whether nearby gauges with shorter readings show that `span` was dry: none had rain, and one observed all of it.
  bool was_dry(TimeSpan span) const;

 private:
  static constexpr double kFiner = 0.9;

  struct Donors {
    std::vector<Neighbour> gauges;
    bool any_wet = false;
  };

  /// Finds the nearest gauges that observed at least half of `span`, with readings of at most `longest` seconds.
  Donors find_donors(TimeSpan span, double longest) const;

  StepLength step_;
  std::vector<Neighbour> nearest_first_;
};

}  // namespace isohyet
