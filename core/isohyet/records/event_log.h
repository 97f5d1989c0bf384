#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/timeline.h"

/// Event logs: logger records that have a row for each tip of a tipping bucket, or for each step with rain, and omit
/// dry weather. Some loggers also write a "heartbeat": a regular row in dry weather to show that they are working.
namespace isohyet {

/// Statistics of one gauge's rows, used to tell an event log from a regular time series with missing rows. A "gap" here
/// is the time between two consecutive rows, and the usual gap is the median.
struct EventLogEvidence {
  std::size_t wet = 0;
  std::size_t dry = 0;
  double smallest_mm = 0;  ///< the smallest depth among a gauge's rows with rain, to within 10%
  /// The number of a gauge's rows whose depth is within 10% of its smallest depth above zero.
  std::size_t smallest = 0;
  std::int64_t unit = 0;  ///< the greatest common divisor of the intervals between a gauge's rows, in seconds
  bool keeps_a_step = false;
  bool repeats_times = false;
  /// The share of the record's time span covered if each row stood for the median interval between rows.
  double coverage = 1;
  /// The number of intervals between rows that are over six times the median interval, and so separate bursts of rows.
  std::size_t bursts = 0;
  /// `dry_gaps` counts the intervals between two consecutive rows without rain. `slow_dry_gaps` counts those that are
  /// at least twice as long as the median interval before a row with rain.
  std::size_t dry_gaps = 0;
  std::size_t slow_dry_gaps = 0;
  std::int64_t shortest_dry_gap = 0;
  std::int64_t usual_wet_gap = 0;

  /// Gathers the statistics that tell a log of bucket tips or events from a regular time series. `samples` must be
  /// sorted by time.
  explicit EventLogEvidence(std::span<const Sample> samples);

  /// Whether the rows look like single bucket tips: mostly of one depth, and at irregular times.
  bool shows_tips() const;
  /// Whether the rows look like a list of only the wet steps: almost no dry rows, and most of the time not covered.
  bool shows_wet_steps_only() const;
  /// Whether the logger seems to write rows often during rain, and only occasional "heartbeat" rows in dry weather to
  /// show that it is working.
  bool shows_heartbeat() const;
  bool shows_log() const { return shows_tips() || shows_wet_steps_only() || shows_heartbeat(); }
  /// The length of time that each row of a logger's record covers: the logging interval if the times lie on a regular
  /// grid, and otherwise one second, as for a single tip.
  std::chrono::seconds row_length() const;
};

/// The times of an event log's rows that have no rain reading, but show whether the logger was working.
struct LoggerRows {
  /// The times of a logger's rows that hold no rain reading but other data, such as a temperature, and so show that it
  /// was working.
  std::vector<Time> alive;
  std::vector<Time> failed;  ///< the times of a logger's rows whose reading is marked as missing
};

/// The longest time without a row that is taken as dry weather, rather than a logger failure, in an event log that has
/// no regular dry-weather (heartbeat) rows.
inline constexpr std::chrono::days kLongestSilence{30};

/// The longest time without a row for which the logger is still assumed to be working. It is six times the interval
/// between rows in dry weather if the logger writes those regularly. Otherwise, and at most, it is kLongestSilence.
std::chrono::seconds longest_silence(std::span<const Sample> samples, const LoggerRows& rows);

struct LogRules {
  std::chrono::seconds max_silence;
  std::chrono::seconds row_length{1};
  bool stamped_at_end = false;
  TimeSpan record;  ///< the time span of all gauges' rows together
};

/// Converts an event log (a row for each bucket tip or wet step) to depths over time intervals. Rows with the same time
/// are added up. A period without rows counts as dry if it lasts up to `rules.max_silence`, and as missing if it is
/// longer. That also applies between the start of the record and a wet first row, and between a wet last row and the
/// end of the record.
Timeline timeline_of_log(std::span<const Sample> samples, const LoggerRows& rows, const LogRules& rules);

}  // namespace isohyet
