#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/event_log.h"
#include "isohyet/records/timing/step_grid.h"

/// Readings with the times that their tables give them, before it is known which steps they belong to.
namespace isohyet {

/// What a table and the user say of its readings.
struct Convention {
  ReadingKind readings = ReadingKind::kAuto;
  Stamps stamps = Stamps::kAuto;
  std::optional<StepLength> step;  ///< of all the times in the table, if they keep to one
  bool has_clock = true;           ///< false for bare dates
  bool heads_total = false;        ///< the heading hints at a running total
  bool states_unit = false;
  Repeats repeats = Repeats::kAuto;
  bool is_in_utc = false;  ///< and not on the clock of the record's time zone
};

/// 0 for steps within a day, 1 for days, and 2 for months. A gauge may have records of each, which are kept apart.
int scale_of(const Convention& convention);

/// The step of a table's times, if they are enough to tell.
std::optional<StepLength> evident_step(const TimesSeen& seen);

/// The rows of one series in tables that agree in their convention.
struct Track {
  /// The rain from `before` steps before `time` to `after` steps after it was measured only as a total.
  struct Accumulation {
    Time time;
    int before = 0;
    int after = 0;
  };

  /// Different readings of one time, of which the first or the last was kept.
  struct Dispute {
    Time time;
    double earlier_mm;
    double later_mm;
  };

  std::size_t series = 0;
  std::size_t table = 0;  ///< the first that it is in
  Convention convention;
  std::vector<Sample> samples;  ///< by time, and then by depth
  double code_unit_mm = 1;      ///< of the last cell large enough to be a code: 25.4 for 99.99 inches
  LoggerRows logger;
  bool codes_missing_days = false;  ///< with a number such as -999, which no join of tables leaves
  std::vector<Accumulation> accumulations;
  std::vector<Dispute> disputes;  ///< in the selected period
};

/// What all the tracks of one record share.
struct TimedRecord {
  std::string name;                 ///< for messages
  std::vector<std::string> series;  ///< their names
  TimesSeen times;                  ///< of all its tables
  TimingRules rules;
  /// "rain.csv, line 7, gauge A", for the last row that gives that series at that time. Slow.
  std::function<std::string(std::size_t series, Time time)> place_of;

  bool holds_normals = false;  ///< so the year of its times means nothing

  std::string place_and_time(const Track& track, Time time) const {
    return formatted("{}: {}", place_of(track.series, time),
                     holds_normals ? axis_of_normals().names.at(static_cast<std::size_t>(month_of(time) - 1))
                                   : iso_8601(time, track.convention.has_clock));
  }
};

/// Gathers tracks, table by table.
class TrackStore {
 public:
  /// Takes what lies in `window`. Only in `selected` must a cell be readable.
  TrackStore(std::size_t series, TimeSpan window, TimeSpan selected);

  void begin_table(const Convention& convention);
  const Convention& convention() const { return convention_; }
  bool wants(Time time) const { return window_.holds(time); }
  bool selects(Time time) const { return selected_.holds(time); }
  /// To add to, in any order.
  Track& track_of(std::size_t series) {
    const std::size_t latest = latest_[series];
    return latest != kNoEntry && entries_[latest].last_table == tables_ ? entries_[latest].track : enter(series);
  }
  /// In the order of their series. A row that two tables share, as successive downloads of a logger do, is kept once
  /// and counted in `repeats`.
  std::vector<Track> finish(std::size_t& repeats);

 private:
  static constexpr std::size_t kNoEntry = SIZE_MAX;

  struct Entry {
    Track track;
    std::size_t earlier = kNoEntry;  ///< another entry of the same series
    std::size_t last_table = 0;
    std::vector<std::size_t> table_starts;  ///< among its samples
  };

  Track& enter(std::size_t series);

  TimeSpan window_;
  TimeSpan selected_;
  Convention convention_;
  std::size_t tables_ = 0;
  std::vector<Entry> entries_;
  std::vector<std::size_t> latest_;  ///< for each series, the entry that was last added to
  std::vector<std::size_t> newest_;  ///< and the one that was last made
};

}  // namespace isohyet
