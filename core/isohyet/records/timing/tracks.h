#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/event_log.h"
#include "isohyet/records/timing/step_grid.h"

/// Tracks: each gauge's raw readings with their original timestamps, before they are assigned to time steps.
namespace isohyet {

/// How the readings of one table are to be interpreted, according to the table itself and the user's settings.
struct Convention {
  ReadingKind readings = ReadingKind::kAuto;
  Stamps stamps = Stamps::kAuto;
  std::optional<StepLength> step;       ///< the step of all the times in the table, if they are regular
  bool has_clock = true;                ///< false if the table gives dates without a time of day
  bool heading_suggests_total = false;  ///< the column's heading suggests a running total
  bool states_unit = false;
  Repeats repeats = Repeats::kAuto;
  bool is_in_utc = false;  ///< the table's times are in UTC, not in the local time of the record's time zone
};

/// Classifies a table's step: 0 for sub-daily or unknown, 1 for days to weeks, and 2 for months or years. One gauge's
/// tables of different classes are kept apart, and not merged into one series.
int time_scale_of(const Convention& convention);

/// The time step of a table, or nothing if the table has too few times to show one.
std::optional<StepLength> evident_step(const TimesSeen& seen);

/// The raw readings of one gauge, gathered from all the tables that are interpreted in the same way.
struct Track {
  /// A period whose rain was measured only as one accumulated total. It runs from `before` steps before `time` to
  /// `after` steps after it.
  struct Accumulation {
    Time time;
    int before = 0;
    int after = 0;
  };

  std::size_t series = 0;
  std::size_t table = 0;  ///< the index of the first input table that contributed to this series of raw readings
  Convention convention;
  std::vector<Sample> samples;  ///< sorted by time; those of one time keep the order of their rows
  /// The size in mm of the unit in which the table wrote this gauge's most recent very large value, such as 25.4 for
  /// inches. It lets a missing-value code such as 99.99 inches be recognised after conversion to mm.
  double code_unit_mm = 1;
  LoggerRows logger;
  /// Whether missing days are marked by a numeric code such as -999. Unlike "NA", such a code cannot be mere padding
  /// left by joining tables, so it always means that the reading is missing.
  bool codes_missing_days = false;
  std::vector<Accumulation> accumulations;
};

/// The information that all the gauges of one rain record share while their raw readings are assigned to time steps.
struct TimedRecord {
  std::string name;                 ///< the record's name, for messages
  std::vector<std::string> series;  ///< the name of each gauge's series
  TimesSeen times;                  ///< the distinct times of all the record's tables
  TimingRules rules;
  /// Returns the location of a reading for a message, such as "rain.csv, line 7, gauge A". It is slow, because it
  /// searches the tables for the last row with that series and time.
  std::function<std::string(std::size_t series, Time time)> place_of;

  bool holds_normals = false;  ///< the record is monthly normals, so the year in its times is a placeholder

  std::string place_and_time(const Track& track, Time time) const {
    return formatted("{}: {}", place_of(track.series, time),
                     holds_normals ? axis_of_normals().names.at(static_cast<std::size_t>(month_of(time) - 1))
                                   : iso_8601(time, track.convention.has_clock));
  }
};

/// Collects each gauge's raw readings (its tracks) while the tables are read one after another.
class TrackStore {
 public:
  /// The store takes readings whose times lie in `window`. Unreadable cells are errors only within `selected`.
  TrackStore(std::size_t series, TimeSpan window, TimeSpan selected);

  void begin_table(const Convention& convention);
  const Convention& convention() const { return convention_; }
  bool wants(Time time) const { return window_.holds(time); }
  bool selects(Time time) const { return selected_.holds(time); }
  /// Returns the list of raw readings (the track) to which the current table's readings of the gauge `series` should be
  /// added, in any order.
  Track& track_of(std::size_t series) {
    const std::size_t latest = latest_[series];
    return latest != kNoEntry && entries_[latest].last_table == tables_ ? entries_[latest].track : enter(series);
  }
  /// Returns each gauge's collected raw readings (its tracks), sorted by gauge. A row that occurs in two tables, as in
  /// overlapping downloads from a logger, is kept once, and adds 1 to `repeats`.
  std::vector<Track> finish(std::size_t& repeats);

 private:
  static constexpr std::size_t kNoEntry = SIZE_MAX;

  struct Entry {
    Track track;
    /// The index of the same gauge's previous entry. A gauge has one for each way in which its tables are interpreted.
    std::size_t earlier = kNoEntry;
    std::size_t last_table = 0;
    std::vector<std::size_t> table_starts;  ///< the index in `track.samples` at which each table's rows begin
  };

  Track& enter(std::size_t series);

  TimeSpan window_;
  TimeSpan selected_;
  Convention convention_;
  std::size_t tables_ = 0;
  std::vector<Entry> entries_;
  /// For each gauge, the index in `entries_` of the list of raw readings that was most recently added to.
  std::vector<std::size_t> latest_;
  /// For each gauge, the index in `entries_` of its most recently created list of raw readings.
  std::vector<std::size_t> newest_;
};

}  // namespace isohyet
