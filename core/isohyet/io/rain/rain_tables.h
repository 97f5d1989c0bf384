#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/rain/readings.h"
#include "isohyet/io/rain/series_match.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// Parses the user's time settings for the rain record (--step, --from, --to and so on). Throws InputError if one is
/// not valid.
TimingRules timing_rules(const SeriesSource& source);

/// The tables of one rain record, after the first pass has found their gauges and times.
struct RainTables : TimedRecord {
  /// Merges the times found in all the rain tables (`surveys`), and determines how each table's readings are to be
  /// interpreted: their kind, their step, and whether times mark starts or ends.
  RainTables(const SeriesSource& source, std::string name, std::vector<Survey> surveys, SeriesMatch match);
  RainTables(const RainTables&) = delete;
  RainTables& operator=(const RainTables&) = delete;

  const SeriesSource& source;
  std::vector<Survey> surveys;
  std::vector<std::vector<std::size_t>> series_of_id;  ///< the output column of each table's gauge ids
  std::vector<Convention> conventions;                 ///< how each table's readings are interpreted

  /// Creates a store for each gauge's raw timestamped readings between --from and --to. It also keeps `margin` on
  /// either side, to help tell depths from running totals and bucket tips. If `checks_selected` is true, an unreadable
  /// cell in the selected period is an error.
  TrackStore make_store(std::chrono::seconds margin, bool checks_selected) const;

  /// Parses every table's rain cells. Readings on the regular time steps of `readings` go there, and any others that
  /// `store` covers go to it with their timestamps.
  void read(Readings& readings, TrackStore& store, Progress& progress) const;
};

/// The series read from the rain tables, with the summary facts that are reported in the log.
struct RainRead {
  SeriesTable series;
  std::vector<std::string> unit_names;
  bool assumed_mm = false;
  std::size_t count = 0;                   ///< the number of readings that are not missing
  double mean_mm = 0;                      ///< the mean of the readings that are not missing
  ReadingKind kind = ReadingKind::kDepth;  ///< depths, tips or running totals; kAuto if the gauges differ
};

}  // namespace isohyet
