#pragma once

#include <optional>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

/// Files that are not a header above rows of cells, rewritten as tables that are. Each function gives nothing for a
/// file of another kind, and throws InputError for one of its own that is damaged.
namespace isohyet {

/// GHCN-Daily's `.dly` and headerless CSV files, GHCN-Monthly's, and GSOD's `.op`.
std::optional<Table> rewrite_noaa_file(const Table& file);
/// `ghcnd-stations.txt`.
std::optional<Table> rewrite_ghcn_stations(const Table& file);
/// IMGW's daily files of rain gauges and of climate stations, which have no header. The first list only the days with
/// rain or snow, so the other days of a gauge's month are dry.
std::optional<Table> rewrite_imgw_file(const Table& file);

/// The `.pcp` files of SWAT+ and of SWAT 2012.
std::optional<Table> rewrite_swat_file(const Table& file);
/// A start date and then one reading on each line, as in GSDR's files and ArcSWAT's.
std::optional<Table> rewrite_bare_values(const Table& file, const SeriesSource& source);

/// Rewrites a rain table if it is in any of those forms, or in columns of fixed width.
void bring_to_plain_form(Table& table, const SeriesSource& source);
/// Likewise a list of gauges or points.
void bring_sites_to_plain_form(Table& table, const SiteSource& source);

}  // namespace isohyet
