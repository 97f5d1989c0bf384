#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/io/rain/survey.h"
#include "isohyet/records/event_log.h"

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
};

/// The step of a table's times, if they are enough to tell.
std::optional<StepLength> evident_step(const TimesSeen& seen);

/// A table with few times has the step of `all` the tables.
std::vector<Convention> conventions_of(std::span<const Survey> surveys, const TimesSeen& all,
                                       const SeriesSource& source);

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
    return latest != kNoColumn && entries_[latest].last_table == tables_ ? entries_[latest].track : enter(series);
  }
  /// In the order of their series. A row that two tables share, as successive downloads of a logger do, is kept once
  /// and counted in `repeats`.
  std::vector<Track> finish(std::size_t& repeats);

 private:
  struct Entry {
    Track track;
    std::size_t earlier = kNoColumn;  ///< another entry of the same series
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
