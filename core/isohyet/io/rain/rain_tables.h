#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/rain/readings.h"
#include "isohyet/io/rain/series_match.h"
#include "isohyet/io/rain/tracks.h"

namespace isohyet {

/// The tables of one record, after the first pass over them.
struct RainTables {
  const SeriesSource& source;
  std::string name;  ///< for messages
  std::vector<Survey> surveys;
  SeriesMatch match;
  TimesSeen times;                      ///< of all tables
  std::vector<Convention> conventions;  ///< of each

  /// A store for the times that --from and --to select and for enough on either side to show what kind of record it is.
  TrackStore make_store(std::chrono::seconds margin, bool checks_selected) const;
  /// The second pass.
  void read(Readings& readings, TrackStore& store, Progress& progress) const;
  /// "rain.csv, line 7, gauge A", for the last row that gives that series at that time. Slow.
  std::string place_of(std::size_t series, Time time) const;
  /// The same, and then the time itself.
  std::string place_and_time(const Track& track, Time time) const;
};

/// A record, and what the log says of it.
struct RainRead {
  SeriesTable series;
  std::vector<std::string> unit_names;
  bool assumed_mm = false;
  std::size_t count = 0;  ///< of the readings that are not missing
  double mean_mm = 0;     ///< of those
};

}  // namespace isohyet
