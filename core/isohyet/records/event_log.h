#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/timeline.h"

/// Logs that have a row for each tip of a bucket, or for each step with rain, and leave dry weather out.
namespace isohyet {

/// What tells a log from a table of steps with gaps.
struct LogSigns {
  std::size_t wet = 0;
  std::size_t dry = 0;
  double smallest_mm = 0;    ///< of the wet rows
  std::size_t smallest = 0;  ///< rows of that depth
  std::int64_t unit = 0;     ///< the seconds that divide every gap
  bool keeps_a_step = false;
  bool repeats_times = false;
  double coverage = 1;     ///< of its time, if each row stood for the usual gap
  std::size_t bursts = 0;  ///< runs of rows with a long silence between them
  /// Gaps between two dry rows, and those of them that are at least twice the usual gap before a wet row.
  std::size_t dry_gaps = 0;
  std::size_t slow_dry_gaps = 0;
  std::int64_t shortest_dry_gap = 0;
  std::int64_t usual_wet_gap = 0;

  /// `samples` are in order.
  explicit LogSigns(std::span<const Sample> samples);

  /// Rows of one depth, at odd times.
  bool shows_tips() const;
  /// Wet rows only, that leave most of the time out.
  bool shows_wet_steps_only() const;
  /// Rows that come often in rain, and seldom in dry weather.
  bool shows_heartbeat() const;
  bool shows_log() const { return shows_tips() || shows_wet_steps_only() || shows_heartbeat(); }
  /// The step that the rows total, if they lie on a grid; otherwise a second.
  std::chrono::seconds row_length() const;
};

/// Besides its readings, what a log says of its logger.
struct LoggerRows {
  std::vector<Time> alive;   ///< rows that hold something else, such as a temperature
  std::vector<Time> failed;  ///< rows whose reading is marked as missing
};

/// A log with no heartbeat may be silent for this long in dry weather.
inline constexpr std::chrono::days kLongestSilence{30};

/// How long a log may be silent and its logger still be alive: six of its heartbeats, if it writes rows at a steady
/// rate in dry weather, and otherwise kLongestSilence.
std::chrono::seconds longest_silence(std::span<const Sample> samples, const LoggerRows& rows);

struct LogRules {
  std::chrono::seconds max_silence;
  std::chrono::seconds row_length{1};
  bool stamped_at_end = false;
  TimeSpan record;  ///< of the rows of all gauges
};

/// Rows at one time add up. A silence of up to `max_silence` is dry and a longer one a gap, also between a wet first or
/// last row and that end of the record.
Timeline timeline_of_log(std::span<const Sample> samples, const LoggerRows& rows, const LogRules& rules);

}  // namespace isohyet
