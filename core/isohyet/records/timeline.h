#pragma once

#include <chrono>
#include <span>
#include <vector>

#include "isohyet/records/time_axis.h"

/// A reading is a depth over an interval. Totals of a step, tips of a bucket and the rises of a running total all
/// become that, and are then summed and split in one way.
namespace isohyet {

/// A number and its time as a table gives them, before it is known what they stand for.
struct Sample {
  Time time;
  double mm = 0;
};

/// Includes its start, but not its end.
struct TimeSpan {
  Time start;
  Time end;

  bool operator<(const TimeSpan& other) const { return start != other.start ? start < other.start : end < other.end; }
  std::chrono::seconds length() const { return end - start; }
  double seconds() const { return static_cast<double>(length().count()); }
  bool holds(Time time) const { return time >= start && time < end; }
  /// Zero if they do not meet.
  std::chrono::seconds overlap(TimeSpan other) const;
};

struct Reading {
  TimeSpan span;
  double mm = 0;
};

/// All that is known of the rain at one gauge.
struct Timeline {
  std::vector<Reading> wet;       ///< in order, and apart
  std::vector<TimeSpan> watched;  ///< when the gauge worked: outside `wet`, that time was dry
  /// The steps of its usual reading: seconds, if its readings are single tips.
  StepSequence steps;
  /// How much of a step may go unwatched. A log begins and ends with a row, at any moment.
  std::chrono::seconds leeway{0};

  bool is_of_tips() const { return leeway.count() > 0 && steps.length == StepLength{.seconds = 1}; }
  /// Spans must come in order.
  void watch(TimeSpan span);
  void add(TimeSpan span, double mm);
  /// Moves everything in time.
  void shift(std::chrono::seconds by);

  /// From the first watched moment to the last. There must be one.
  TimeSpan extent() const { return {watched.front().start, watched.back().end}; }
  std::chrono::seconds watched_during(TimeSpan span) const;
  std::vector<TimeSpan> unwatched_during(TimeSpan span) const;
  std::span<const Reading> wet_during(TimeSpan span) const;
  /// A reading that lies partly outside counts in proportion.
  double rain_during(TimeSpan span) const;
  bool can_fill(TimeSpan step) const;
};

std::vector<Time> times_of(std::span<const Sample> samples);

/// Clears a sum or a difference of its rounding error, so that three tips of 0.2 mm are written as 0.6.
double without_rounding_error(double mm);

/// The envelope of the world's record point rainfalls (WMO-No. 1045: 422 mm x hours^0.475), and half as much again.
double improbable_rain_mm(double seconds);

}  // namespace isohyet
