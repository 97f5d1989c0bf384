#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/rhythm.h"

/// Running totals: the counters of loggers, and the contents of weighing and storage gauges.
namespace isohyet {

/// What tells a running total from depths. After a wet step, depths fall at least as often as they rise; a total
/// holds or rises until it is reset.
class TotalSigns {
 public:
  /// Samples must come in order.
  void add(Sample sample);

  /// Whether it behaves as a running total does, however short it is.
  bool fits() const;
  /// Whether it fits, with `least_rises` or as good. A straight ramp is not enough, since no rain is that steady.
  bool is_evident(std::size_t least_rises) const;
  bool is_ruled_out() const { return falls_ >= 3 && !fits(); }
  std::size_t rises() const { return rises_; }
  std::size_t holds() const { return holds_; }
  std::size_t falls() const { return falls_; }

 private:
  std::size_t rises_ = 0;
  std::size_t holds_ = 0;
  std::size_t falls_ = 0;
  std::size_t shallow_falls_ = 0;  ///< that do not look like a reset
  double gained_mm_ = 0;
  double slowest_ = 0;
  double fastest_ = 0;
  Sample level_;  ///< the highest since the last fall, and when it was reached
};

struct Rises {
  /// The rain since the total before, at the time of each total. Missing for the first, and where it cannot be known.
  std::vector<Sample> samples;
  std::vector<Time> resets;  ///< the first total after each
  std::size_t strays = 0;    ///< totals that left the line and came back to it, and were skipped
  std::size_t unknown = 0;   ///< the gauge was emptied, or its total leapt by more than any rain
};

/// Takes the differences of totals that are in order. Only a total above all since the last reset brings rain, so
/// that the noise of a weighing gauge does not add up.
Rises rises_of(std::span<const Sample> totals);

/// Each rise is the rain since the total before, if that is no more than `max_silence` away. The first rise, unless it
/// is missing, is that of one step. Totals that are not `stamped_at_end` include the step that starts at their time.
Timeline timeline_of_rises(Rises rises, const Rhythm& rhythm, bool stamped_at_end, std::chrono::seconds max_silence);

}  // namespace isohyet
