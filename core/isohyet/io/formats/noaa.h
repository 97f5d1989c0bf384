#pragma once

#include "isohyet/io/formats/table_format.h"

/// What NOAA's formats share.
namespace isohyet {

/// Two letters for the country, and nine capitals or digits.
bool is_ghcn_code(std::string_view id);

/// One of the comma-separated parts of an attributes field.
std::string_view noaa_flag(std::string_view attributes, int index);

Verdict judge_ghcn_flags(std::string_view measurement, std::string_view quality);

/// Whether it has STATION, DATE and PRCP, and is NOAA's own and not a user's table with those headings.
bool is_noaa_station_table(const PlanSearch& search);

/// Takes those three columns.
void plan_noaa_station_table(PlanSearch& search);

/// The files by station have a fixed order of columns and a documented unit. An order has neither.
bool is_noaa_station_file(const Header& header);

/// Orders in mm have one decimal, and in inches two. Older ones, whose ids begin "GHCND:", have tenths of mm.
bool holds_noaa_tenths(const PlanSearch& search);

}  // namespace isohyet
