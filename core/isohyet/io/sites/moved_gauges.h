#pragma once

#include <map>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

/// A gauge whose rows give several places. After a small move it is still one gauge. Otherwise it is a gauge at each
/// place, called ID, ID_2 and so on, and each reading goes to the place where it was taken.
namespace isohyet {

/// What one row says of where a gauge stood.
struct Placement {
  Point position;
  double elevation_m = kMissing;
  std::string since;      ///< as written; empty if the table does not say
  std::string row;        ///< for messages
  std::size_t place = 0;  ///< in MovedGauge::places
};

struct MovedGauge {
  std::vector<Site> places;  ///< the first is the one in the layer
  std::vector<Placement> placements;
  double farthest_m = 0;
};

/// Sorts the placements of each gauge, by its index in `layer`, into places. Returns the gauges that have several.
std::vector<MovedGauge> find_moves(const SiteLayer& layer, const std::map<std::size_t, std::vector<Placement>>& rows,
                                   Progress& progress);

/// For readings that carry their own coordinates: lists each further place after its gauge.
void add_places(SiteLayer& layer, const std::vector<MovedGauge>& moves, Progress& progress);

/// For a table of gauges with dates: shares each gauge's series among its places. Throws InputError if there are no
/// dates.
Records split_at_moves(Records records, const std::vector<MovedGauge>& moves, const SeriesSource& dates,
                       Progress& progress);

/// For a run that has no dated readings. Throws InputError if the table has no dates either.
void keep_latest_places(std::vector<Site>& gauges, const std::vector<MovedGauge>& moves, const SeriesSource& dates,
                        Progress& progress);

}  // namespace isohyet
