#include "isohyet/io/formats/noaa.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {

bool is_ghcn_code(std::string_view id) {
  const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  return id.size() == 11 && is_capital(id[0]) && is_capital(id[1]) && std::ranges::any_of(id, is_digit) &&
         std::ranges::all_of(
             id, [&](char letter) { return is_capital(letter) || is_digit(letter) || letter == '-' || letter == '_'; });
}

std::string_view noaa_flag(std::string_view attributes, int index) {
  for (; index > 0; --index) {
    const std::size_t comma = attributes.find(',');
    attributes = comma == std::string_view::npos ? std::string_view() : attributes.substr(comma + 1);
  }
  return trimmed(attributes.substr(0, attributes.find(',')));
}

Verdict judge_ghcn_flags(std::string_view measurement, std::string_view quality) {
  if (measurement == "P") return {Verdict::Kind::kMissing};  // NOAA's flag for "missing, presumed zero"
  return {is_missing_marker(quality) && quality != "M" && quality != "X" ? Verdict::Kind::kGood
                                                                         : Verdict::Kind::kSuspect};
}

bool is_noaa_station_table(const PlanSearch& search) {
  const Header& header = search.header;
  if (!has_headings(header, {"STATION", "DATE", "PRCP"})) return false;
  if (column_with_prefix(header, "prcpattributes") != kNoColumn) return true;
  const std::size_t station = column_with_heading(header, "STATION");
  const auto is_ghcn_id = [](std::string_view id) {
    return id.starts_with("GHCND:") || (id.size() == 11 && !is_digit(id[0]) && !is_digit(id[1]) && is_digit(id[7]));
  };
  // A table with no PRCP_ATTRIBUTES column counts as NOAA's only if it has GHCN station ids, its PRCP heading states no
  // unit, and either STATION is in capitals or the values look like tenths of mm. Otherwise it may be a user's own
  // table in mm.
  return search.sample.share(station, is_ghcn_id) > 0 && header.units[column_with_heading(header, "PRCP")].empty() &&
         (header.names[station] == "STATION" || holds_noaa_tenths(search));
}

void plan_noaa_station_table(PlanSearch& search) {
  search.id_column = column_with_heading(search.header, "STATION");
  search.dates.date = column_with_heading(search.header, "DATE");
  search.rain = {column_with_heading(search.header, "PRCP")};
  search.plan.readings = ReadingKind::kDepth;
}

bool is_noaa_station_file(const Header& header) {
  return column_with_heading(header, "DATE") == 1 && column_with_heading(header, "LATITUDE") == 2;
}

bool holds_noaa_tenths(const PlanSearch& search) {
  const std::size_t column = column_with_heading(search.header, "PRCP");
  std::size_t wet = 0;
  RowCursor cursor = search.header.body;
  for (Row row; cursor.next(row, column + 1);) {
    if (row[column].find_first_of(".,") != std::string_view::npos && looks_like_number(row[column])) return false;
    wet += parse_count(row[column]).value_or(0) > 0 ? 1 : 0;
  }
  const auto is_old = [](std::string_view id) { return id.starts_with("GHCND:"); };
  return wet >= (search.sample.share(column_with_heading(search.header, "STATION"), is_old) > 0 ? 1U : 10U);
}

}  // namespace isohyet
