#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/rain/readings.h"
#include "isohyet/io/rain/series_match.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// Parses the source's time settings (--step, --from, --to and so on). Throws InputError if one is not valid.
TimingRules timing_rules(const SeriesSource& source);

/// The tables of one rain record, after the first pass has found their gauges and times.
struct RainTables : TimedRecord {
  /// Merges the times of all the surveys, and determines each table's Convention.
  RainTables(const SeriesSource& source, std::string name, std::vector<Survey> surveys, SeriesMatch match);
  RainTables(const RainTables&) = delete;
  RainTables& operator=(const RainTables&) = delete;

  const SeriesSource& source;
  std::vector<Survey> surveys;
  std::vector<std::vector<std::size_t>> series_of_id;  ///< for each survey and id, its series: see SeriesMatch
  std::vector<Convention> conventions;                 ///< one for each survey

  /// Creates a TrackStore for the period between --from and --to, plus `margin` on either side as evidence of the kind
  /// of record. If `checks_selected` is true, an unreadable cell in the selected period is an error.
  TrackStore make_store(std::chrono::seconds margin, bool checks_selected) const;

  /// Runs the second pass, which parses every table's readings into `readings` and `store`.
  void read(Readings& readings, TrackStore& store, Progress& progress) const;
};

/// The series read from the rain tables, with the summary facts that are reported in the log.
struct RainRead {
  SeriesTable series;
  std::vector<std::string> unit_names;
  bool assumed_mm = false;
  std::size_t count = 0;                   ///< the number of readings that are not missing
  double mean_mm = 0;                      ///< the mean of the readings that are not missing
  ReadingKind kind = ReadingKind::kDepth;  ///< the kind of reading of all the series, or kAuto if they differ
};

}  // namespace isohyet
