#include "isohyet/io/sites/site_columns.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// A layer of points has its own flags, which begin with its name.
std::string field_flag(const SiteSource& source, std::string_view field) {
  return concat("--", source.flag == "gauges" ? "" : source.flag + "-", field, "-field");
}

void find_coordinate_columns(const Header& header, const SiteSource& source, SiteColumns& columns) {
  const std::size_t longitude = header.find(Role::kLongitude);
  const std::size_t latitude = header.find(Role::kLatitude);
  columns.x = header.find(Role::kX);
  columns.y = header.find(Role::kY);
  const Crs& crs = source.crs.known() ? source.crs : header.table->crs;
  const bool has_xy = columns.x != kNoColumn && columns.y != kNoColumn;
  if (header.table->has_points) {
    columns.x = header.names.size() - 3;
    columns.y = header.names.size() - 2;
  } else if (longitude != kNoColumn && latitude != kNoColumn && (!has_xy || !crs.known() || crs.geographic())) {
    columns.x = longitude;
    columns.y = latitude;
  }
  if (!source.x_field.empty()) columns.x = header.require(source.x_field, field_flag(source, "x"));
  if (!source.y_field.empty()) columns.y = header.require(source.y_field, field_flag(source, "y"));
  columns.named_degrees = columns.x == longitude && columns.y == latitude && longitude != kNoColumn;
  if (columns.x != kNoColumn && columns.y != kNoColumn) return;
  columns = {.wkt = header.find(Role::kWkt)};
  if (columns.wkt != kNoColumn) return;
  throw InputError(concat(header.table->name, " has no coordinates: its columns are ", listed(header.names, 12),
                          ". Head two of them x and y, or lon and lat, or name them with ", field_flag(source, "x"),
                          " and ", field_flag(source, "y"), "."));
}

}  // namespace

Header find_site_header(const Table& table, const SiteSource& source) {
  const std::vector<std::string> given{heading_key(source.id_field), heading_key(source.x_field),
                                       heading_key(source.y_field)};
  return find_header(table, [&](std::string_view key) {
    if (!key.empty() && std::ranges::find(given, key) != given.end()) return 5;
    for (const Role role : {Role::kX, Role::kY, Role::kLongitude, Role::kLatitude, Role::kWkt}) {
      if (role_rank(key, role)) return 3;
    }
    return role_rank(key, Role::kId) || role_rank(key, Role::kName) || role_rank(key, Role::kElevation) ? 1 : 0;
  });
}

std::string find_column_of_ids(const Table& table, const SiteSource& source, const std::vector<std::string>& ids) {
  const Header header = find_site_header(table, source);
  const GaugeIds wanted(ids);
  std::vector<std::size_t> matches(header.names.size());
  std::size_t rows = 0;
  RowCursor cursor = header.body;
  for (Row row; cursor.next(row); ++rows) {
    for (std::size_t i = 0; i < std::min(matches.size(), row.cells.size()); ++i) {
      // Small numbers match by chance.
      const bool telling = row[i].size() > 4 || !looks_like_number(row[i]) || role_rank(header.keys[i], Role::kId);
      if (telling && wanted.contains(unguarded(row[i]))) ++matches[i];
    }
  }
  const auto best = std::ranges::max_element(matches);
  return *best > 0 && 2 * *best >= std::min(rows, ids.size())
             ? header.names[static_cast<std::size_t>(best - matches.begin())]
             : "";
}

SiteColumns find_site_columns(const Header& header, const SiteSource& source) {
  SiteColumns columns;
  find_coordinate_columns(header, source, columns);
  for (const Role role : {Role::kId, Role::kName, Role::kRowNumber}) {
    if (columns.id == kNoColumn) columns.id = header.find(role);
  }
  if (!source.id_field.empty()) columns.id = header.require(source.id_field, field_flag(source, "id"));
  columns.elevation = source.elevation_field.empty()
                          ? header.find(Role::kElevation)
                          : header.require(source.elevation_field, field_flag(source, "elevation"));
  return columns;
}

}  // namespace isohyet
