#include "isohyet/io/sites/site_columns.h"

#include <algorithm>
#include <numeric>

#include "isohyet/base/text.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/table/angles.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// The name of the command-line option that selects a table's column: "x-field" for the gauges, but prefixed for other
/// inputs, as in "points-x-field".
std::string field_flag(const SiteSource& source, std::string_view field) {
  return formatted("{}{}-field", source.flag == "gauges" ? "" : source.flag + "-", field);
}

bool is_coordinate_cell(std::string_view cell) { return looks_like_number(cell) || parse_angle(cell); }

/// The column whose whole heading is a known name for `role` (what a column holds, such as elevation); or else the
/// first mostly numeric column whose heading contains a word for it. kNoColumn if there is none.
std::size_t find_number_column(const Header& header, const ColumnSample& sample, Role role) {
  const std::size_t named = header.find(role);
  for (std::size_t i = 0; named == kNoColumn && i < std::min<std::size_t>(header.names.size(), 200); ++i) {
    if (role_of_heading(header.names[i]) == role && sample.share(i, is_coordinate_cell) > 0.5) return i;
  }
  return named;
}

/// Finds the latitude or longitude column by its heading, or else by values that carry one of the hemisphere `letters`
/// ("NS" or "EW").
std::size_t find_angle_column(const Header& header, const ColumnSample& sample, Role role, std::string_view letters) {
  const std::size_t named = find_number_column(header, sample, role);
  const auto is_lettered = [letters](std::string_view cell) {
    return cell.size() > 4 && cell.find_first_of(".:'") != std::string_view::npos &&
           letters.find(parse_angle(cell).value_or(Angle{}).hemisphere) != std::string_view::npos;
  };
  for (std::size_t i = 0; named == kNoColumn && i < std::min<std::size_t>(header.names.size(), 200); ++i) {
    if (sample.share(i, is_lettered) > 0.9) return i;
  }
  return named;
}

/// Finds the x and y (or longitude and latitude) columns of a table of points, or failing that a WKT geometry column.
/// Those not found are kNoColumn.
SiteColumns find_coordinate_columns(const Header& header, const ColumnSample& sample, const SiteSource& source) {
  const std::size_t longitude = find_angle_column(header, sample, Role::kLongitude, "EW");
  const std::size_t latitude = find_angle_column(header, sample, Role::kLatitude, "NS");
  SiteColumns columns{.x = find_number_column(header, sample, Role::kX),
                      .y = find_number_column(header, sample, Role::kY)};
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
  return columns.x != kNoColumn && columns.y != kNoColumn ? columns : SiteColumns{.wkt = header.find(Role::kWkt)};
}

[[noreturn]] void throw_no_coordinates(const Header& header, const ColumnSample& sample, const SiteSource& source) {
  std::vector<std::size_t> columns(header.names.size());
  std::iota(columns.begin(), columns.end(), 0);
  std::stable_partition(columns.begin(), columns.end(),
                        [&](std::size_t i) { return i < 200 && sample.share(i, is_coordinate_cell) > 0.5; });
  throw StrayTable(
      "{} has no coordinates: its columns are {}. Name two of them with {} and {}; or if it has no header, name them "
      "all, as in {} id,lon,lat.",
      header.table->name, sample.describe(columns), setting(field_flag(source, "x")), setting(field_flag(source, "y")),
      setting(header.table->columns_flag));
}

/// The columns whose headings suggest a gauge's id or name, with the most reliable first. `by_words` also accepts
/// multi-word headings.
std::vector<std::size_t> columns_named_as_ids(const Header& header, bool by_words) {
  std::vector<std::size_t> columns{header.find(Role::kId), header.find(Role::kName)};
  for (const Role role : {Role::kId, Role::kName}) {
    for (std::size_t i = 0; by_words && i < std::min<std::size_t>(header.names.size(), 200); ++i) {
      if (role_of_heading(header.names[i]) == role) columns.push_back(i);
    }
  }
  std::erase(columns, kNoColumn);
  return columns;
}

/// Finds the gauge-id column in a table of readings with coordinates, where each id repeats together with its position.
std::size_t find_id_beside_readings(const Header& header, const ColumnSample& sample, const SiteColumns& site) {
  const std::size_t places = sample.distinct(std::array{site.x, site.y, site.wkt});
  for (const std::size_t column : columns_named_as_ids(header, true)) {
    // Count the column's distinct ids, to compare with the number of distinct positions. The two need not be equal: a
    // gauge may have moved, and two gauges may share a position.
    const std::size_t ids = sample.distinct(column);
    const bool named = column == header.find(Role::kId);
    if (!sample.counts_rows(column) && (named || (ids < sample.rows().size() && 2 * ids > places))) return column;
  }
  for (std::size_t i = 0; places > 1 && i < std::min<std::size_t>(header.names.size(), 200); ++i) {
    const auto is_label = [](std::string_view cell) {
      return (all_digits(cell) && cell.size() > 4) || (!is_coordinate_cell(cell) && !parse_date(cell));
    };
    if (!role_of_heading(header.names[i]) && i != site.x && i != site.y && sample.share(i, is_label) == 1 &&
        sample.distinct(i) == places && sample.distinct(std::array{site.x, site.y, site.wkt, i}) == places)
      return i;
  }
  return kNoColumn;
}

std::size_t find_site_id_column(const Header& header, const ColumnSample& sample, const SiteSource& source,
                                const SiteColumns& site) {
  const bool of_gauges = source.flag == "gauges";
  const auto is_time = [](const std::string& name) {
    return role_of_heading(name).value_or(Role::kId) <= Role::kMinute;
  };
  if (of_gauges && sample.rows().size() >= 2 * sample.distinct(std::array{site.x, site.y, site.wkt}) &&
      sample.rows().size() > 2 && std::ranges::any_of(header.names, is_time))
    return find_id_beside_readings(header, sample, site);
  for (const std::size_t column : columns_named_as_ids(header, of_gauges)) {
    const bool named = column == header.find(Role::kId) || column == header.find(Role::kName);
    if (named || 2 * sample.distinct(column) > sample.rows().size()) return column;
  }
  return header.find(Role::kRowNumber);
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
  std::vector<bool> named(matches.size());
  for (const std::size_t column : columns_named_as_ids(header, true)) named[column] = true;
  std::size_t rows = 0;
  RowCursor cursor = header.body;
  for (Row row; cursor.next(row); ++rows) {
    for (std::size_t i = 0; i < std::min(matches.size(), row.cells.size()); ++i) {
      // Short numbers can match ids by chance, so count them only in a column whose heading suggests an id.
      const bool telling = row[i].size() > 4 || !looks_like_number(row[i]) || named[i];
      if (telling && wanted.contains(unguarded(row[i]))) ++matches[i];
    }
  }
  for (std::size_t i = 0; i < matches.size(); ++i) {
    const Role role = matches[i] == 0 ? Role::kId : role_of_heading(header.names[i]).value_or(Role::kId);
    if (role >= Role::kX && role <= Role::kElevation) matches[i] = 0;
  }
  const auto best = std::ranges::max_element(matches);
  return *best > 0 && 2 * *best >= std::min(rows, ids.size())
             ? header.names[static_cast<std::size_t>(best - matches.begin())]
             : "";
}

bool has_coordinate_columns(const Header& header, const SiteSource& source) {
  const SiteColumns columns = find_coordinate_columns(header, ColumnSample(header), source);
  return columns.x != kNoColumn || columns.wkt != kNoColumn;
}

SiteColumns find_site_columns(const Header& header, const SiteSource& source) {
  const ColumnSample sample(header);
  SiteColumns columns = find_coordinate_columns(header, sample, source);
  if (columns.x == kNoColumn && columns.wkt == kNoColumn) throw_no_coordinates(header, sample, source);
  columns.id = source.id_field.empty() ? find_site_id_column(header, sample, source, columns)
                                       : header.require(source.id_field, field_flag(source, "id"));
  columns.elevation = source.elevation_field.empty()
                          ? find_number_column(header, sample, Role::kElevation)
                          : header.require(source.elevation_field, field_flag(source, "elevation"));
  return columns;
}

}  // namespace isohyet
