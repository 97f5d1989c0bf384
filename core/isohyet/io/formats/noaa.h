#pragma once

#include "isohyet/io/formats/table_format.h"

/// Helpers shared by the readers of NOAA's formats.
namespace isohyet {

/// Whether `id` has the form of a GHCN station id: a two-letter country code, then nine capitals or digits.
bool is_ghcn_code(std::string_view id);

/// Flag number `index` (from 0) of a comma-separated NOAA attributes cell, such as PRCP_ATTRIBUTES.
std::string_view noaa_flag(std::string_view attributes, int index);

Verdict judge_ghcn_flags(std::string_view measurement, std::string_view quality);

/// Whether the table has STATION, DATE and PRCP columns and comes from NOAA, rather than being a user's table with the
/// same headings.
bool is_noaa_station_table(const PlanSearch& search);

/// Assigns the STATION, DATE and PRCP columns as the gauge id, the date and the rain.
void plan_noaa_station_table(PlanSearch& search);

/// Whether the table is one of NOAA's per-station files, recognised by its column order. Those have a documented unit,
/// whereas a custom download (an "order") may be in mm or inches.
bool is_noaa_station_file(const Header& header);

/// Whether the PRCP (rain) column of a NOAA table is in tenths of mm: it has only integers, at least ten of them above
/// zero. Current downloads have one decimal for mm and two for inches. Older ones, whose ids begin "GHCND:", use
/// tenths, so one integer above zero is enough.
bool holds_noaa_tenths(const PlanSearch& search);

}  // namespace isohyet
