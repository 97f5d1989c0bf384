#pragma once

#include <span>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/sites/moved_gauges.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

struct SitesWithRain {
  SiteLayer layer;
  /// The rain at each gauge, if a column of the gauge table was named as holding rain.
  std::vector<double> rain_mm;
  std::string rain_field;  ///< the rain column's heading, as the table spells it
  std::vector<MovedGauge> moves;
};

/// Reads the sites (ids, positions and heights) from `tables`. Rows that repeat a site are merged, so a rain table with
/// coordinates can be used too. If `rain.value_field` is set, that column gives a rain value for each site.
SitesWithRain read_site_tables(std::span<const Table> tables, const SiteSource& source, const SeriesSource& rain,
                               Progress& progress);

/// In a rain table whose rows carry coordinates, replaces the id in each row of a moved gauge with the id of that row's
/// location (ID, ID_2 and so on).
void rename_moved_rows(Table& table, const SiteSource& source, const std::vector<MovedGauge>& moves);

}  // namespace isohyet
