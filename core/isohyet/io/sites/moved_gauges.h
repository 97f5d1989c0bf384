#pragma once

#include <map>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

/// Handles gauges that are listed at more than one location. A small move is ignored. After a larger one, each location
/// becomes a separate gauge, called ID, ID_2 and so on, and each reading is assigned to the location where it was
/// taken.
namespace isohyet {

/// A gauge's location according to one table row, and the date from which it applies.
struct Placement {
  Point position;
  double elevation_m = kMissing;
  /// The date from which the gauge was at this location, as the table writes it; empty if none is given.
  std::string since;
  std::string row;        ///< the file and line of the table row, for messages
  std::size_t place = 0;  ///< the index of this location in MovedGauge::places
};

struct MovedGauge {
  std::vector<Site> places;  ///< the gauge's distinct locations; the first is the one in the gauge layer
  std::vector<Placement> placements;
  double farthest_m = 0;
};

/// Groups each gauge's listed positions into distinct locations, and returns the gauges that have more than one. `rows`
/// is keyed by the gauge's index in `layer`.
std::vector<MovedGauge> find_moves(const SiteLayer& layer, const std::map<std::size_t, std::vector<Placement>>& rows,
                                   Progress& progress);

/// Adds each moved gauge's extra locations to `layer` as separate gauges, directly after the original. Used when each
/// reading carries its own coordinates.
void add_places(SiteLayer& layer, const std::vector<MovedGauge>& moves, Progress& progress);

/// Splits each moved gauge's series into one series per location, using the start dates in the gauge table. Throws
/// InputError if the table gives no such dates.
Records split_at_moves(Records records, const std::vector<MovedGauge>& moves, const SeriesSource& dates,
                       Progress& progress);

/// Puts each moved gauge at its most recent location, for a run whose readings have no dates. Throws InputError if the
/// gauge table does not date the moves.
void keep_latest_places(std::vector<Site>& gauges, const std::vector<MovedGauge>& moves, const SeriesSource& dates,
                        Progress& progress);

}  // namespace isohyet
