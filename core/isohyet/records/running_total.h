#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/reading_schedule.h"

/// Cumulative records (running totals), such as a logger's tip counter or the contents of a weighing or storage gauge.
namespace isohyet {

/// Collects evidence on whether a series is a running total or a depth per step. After a wet step, depths fall at least
/// as often as they rise, whereas a running total stays level or rises until it is reset.
class RunningTotalEvidence {
 public:
  /// Adds the next sample of the series. Samples must be added in time order.
  void add(Sample sample);

  /// Whether the samples so far are consistent with a running total, even if they are too few to prove it.
  bool fits() const;
  /// Whether the series is clearly a running total: it is consistent with one, and has at least `least_rises` rises, or
  /// fewer rises separated by many level steps. A constant rate of rise does not count, because real rain is never so
  /// steady.
  bool is_evident(std::size_t least_rises) const;
  bool is_ruled_out() const { return falls_ >= 3 && !fits(); }
  std::size_t rises() const { return rises_; }
  std::size_t holds() const { return holds_; }
  std::size_t falls() const { return falls_; }

 private:
  std::size_t rises_ = 0;
  std::size_t holds_ = 0;
  std::size_t falls_ = 0;
  /// The number of falls that leave at least half the previous value, and so are unlikely to be resets of a running
  /// total.
  std::size_t shallow_falls_ = 0;
  double gained_mm_ = 0;
  double slowest_ = 0;
  double fastest_ = 0;
  Sample level_;  ///< the highest value of a possible running total since it last fell
};

/// The rain increments found by differencing a running total.
struct Rises {
  /// At the time of each running total, the rain since the previous total. The value is missing for the first total,
  /// and wherever the increment cannot be known.
  std::vector<Sample> samples;
  std::vector<Time> resets;  ///< the time of the first running total after each reset of the counter
  std::size_t spikes = 0;    ///< the number of running totals skipped as brief spikes or dropouts
  /// The number of a running total's increments lost to an emptying of the gauge or an impossible jump.
  std::size_t unknown = 0;
};

/// Converts running totals, sorted by time, to rain increments. Only a total above the highest since the last reset
/// counts as rain, so that the noise of a weighing gauge does not accumulate.
Rises rises_of(std::span<const Sample> totals);

/// Builds a gauge's timeline (its depths over time intervals) from the increments of its running total. Each increment
/// covers the time since the previous total, and is dropped if that exceeds both `max_silence` and three steps. The
/// first increment, if it has a value, covers one step. Unless `stamped_at_end`, a total includes the step that starts
/// at its time.
Timeline timeline_of_rises(Rises rises, const ReadingSchedule& schedule, bool stamped_at_end,
                           std::chrono::seconds max_silence);

}  // namespace isohyet
