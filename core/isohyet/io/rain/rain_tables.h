#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/rain/readings.h"
#include "isohyet/io/rain/series_match.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// The source's flags about time. Throws InputError.
TimingRules timing_rules(const SeriesSource& source);

/// The tables of one record, after the first pass over them.
struct RainTables : TimedRecord {
  /// Joins the surveys' times, and settles each one's convention.
  RainTables(const SeriesSource& source, std::string name, std::vector<Survey> surveys, SeriesMatch match);
  RainTables(const RainTables&) = delete;
  RainTables& operator=(const RainTables&) = delete;

  const SeriesSource& source;
  std::vector<Survey> surveys;
  std::vector<std::vector<std::size_t>> series_of_id;  ///< see SeriesMatch
  std::vector<Convention> conventions;                 ///< of each survey

  /// A store for the times that --from and --to select and for enough on either side to show what kind of record it is.
  TrackStore make_store(std::chrono::seconds margin, bool checks_selected) const;

  /// The second pass.
  void read(Readings& readings, TrackStore& store, Progress& progress) const;
};

/// A record, and what the log says of it.
struct RainRead {
  SeriesTable series;
  std::vector<std::string> unit_names;
  bool assumed_mm = false;
  std::size_t count = 0;                   ///< of the readings that are not missing
  double mean_mm = 0;                      ///< of those
  ReadingKind kind = ReadingKind::kDepth;  ///< of all its series; auto if they differ
};

}  // namespace isohyet
