#pragma once

#include <span>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/sites/moved_gauges.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

struct SitesWithRain {
  SiteLayer layer;
  std::vector<double> rain_mm;  ///< one for each site, if a field was asked for
  std::string rain_field;       ///< as the table spells it
  std::vector<MovedGauge> moves;
};

/// The sites in `tables`. Rows that repeat a site are merged, so a rain table with coordinates serves too.
/// `rain.value_field`, if set, names a column of readings.
SitesWithRain read_site_tables(std::span<const Table> tables, const SiteSource& source, const SeriesSource& rain,
                               Progress& progress);

/// In a rain table whose rows carry coordinates, gives each reading of a gauge that moved the id of its place.
void rename_moved_rows(Table& table, const SiteSource& source, const std::vector<MovedGauge>& moves);

}  // namespace isohyet
