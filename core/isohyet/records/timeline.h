#pragma once

#include <chrono>
#include <span>
#include <vector>

#include "isohyet/records/time_axis.h"

/// The common form of all rain data: depths over time intervals. Depths per step, bucket tips and the increments of a
/// running total are all converted to it, so that one piece of code can sum and split them.
namespace isohyet {

/// A raw value and its timestamp from a table, before it is known whether the value is a depth, a tip or a running
/// total.
struct Sample {
  Time time;
  double mm = 0;
};

/// A half-open time interval, which includes its start but not its end.
struct TimeSpan {
  Time start;
  Time end;

  bool operator<(const TimeSpan& other) const { return start != other.start ? start < other.start : end < other.end; }
  std::chrono::seconds length() const { return end - start; }
  double seconds() const { return static_cast<double>(length().count()); }
  bool holds(Time time) const { return time >= start && time < end; }
  /// The duration that the two spans have in common; zero if they do not overlap.
  std::chrono::seconds overlap(TimeSpan other) const;
};

struct Reading {
  TimeSpan span;
  double mm = 0;
};

/// One gauge's record in continuous time: the intervals with rain, and the periods when the gauge was observing.
struct Timeline {
  std::vector<Reading> wet;  ///< the readings with rain, in time order and not overlapping
  /// The periods when the gauge was working; any part without a reading in `wet` was dry.
  std::vector<TimeSpan> watched;
  /// The gauge's own time steps. Their length is one second if its readings are single bucket tips.
  StepSequence steps;
  /// How much of a step may be unobserved without the step becoming missing. It is above zero for logs of bucket tips
  /// or events, whose first and last rows fall at arbitrary moments within a step.
  std::chrono::seconds leeway{0};

  bool is_of_tips() const { return leeway.count() > 0 && steps.length == StepLength{.seconds = 1}; }
  /// Records that the gauge was observing during `span`. Spans must be given in time order.
  void watch(TimeSpan span);
  void add(TimeSpan span, double mm);
  /// Shifts all readings, observed periods and step boundaries by the given duration.
  void shift(std::chrono::seconds by);

  /// The span from the start of the first period that the gauge observed to the end of the last. There must be at least
  /// one.
  TimeSpan extent() const { return {watched.front().start, watched.back().end}; }
  std::chrono::seconds watched_during(TimeSpan span) const;
  std::vector<TimeSpan> unwatched_during(TimeSpan span) const;
  std::span<const Reading> wet_during(TimeSpan span) const;
  /// The rain in mm during `span`. A reading that lies partly outside it counts in proportion to the overlap.
  double rain_during(TimeSpan span) const;
  /// Whether the gauge observed all of `step`, apart from at most the duration `leeway`. It is false if the gauge
  /// observed none of it.
  bool can_fill(TimeSpan step) const;
};

std::vector<Time> times_of(std::span<const Sample> samples);

/// Rounds away the floating-point error of a sum or difference, so that three tips of 0.2 mm are written as 0.6.
double without_rounding_error(double mm);

/// The depth above which rain over this duration is implausible: 1.5 times the envelope of the world's record point
/// rainfalls (WMO-No. 1045: 422 mm x hours^0.475).
double improbable_rain_mm(double seconds);

}  // namespace isohyet
