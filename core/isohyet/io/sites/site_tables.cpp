#include "isohyet/io/sites/site_tables.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/rain/cell_reader.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/sites/site_crs.h"
#include "isohyet/io/table/angles.h"

namespace isohyet {
namespace {

constexpr double kHighestSiteM = 6000;

std::size_t find_since_column(const Header& header, const SiteSource& source) {
  if (!source.since_field.empty()) return header.require(source.since_field, "since-field");
  const auto found = std::ranges::find_if(header.keys, [](const std::string& key) {
    return has_word(
        "from since start begin startdate begindate fromdate datefrom validfrom von vondatum desde debut datedebut "
        "inicio fechainicio datainicio dal",
        key);
  });
  return found != header.keys.end() ? static_cast<std::size_t>(found - header.keys.begin()) : kNoColumn;
}

/// Whether the row and the site have the same position and height. A missing height matches any, because some of a
/// gauge's rows may omit it.
bool is_same_placement(const Placement& row, const Site& site) {
  return row.position == site.position && !(std::abs(row.elevation_m - site.elevation_m) > 0);
}

/// Reads each row of one table as a site: a gauge or other point, with an id, a position and a height.
class SiteRows {
 public:
  SiteRows(const Header& header, const SiteSource& source)
      : header_(header),
        table_(*header.table),
        height_unit_(source.height_unit),
        since_column_(find_since_column(header, source)),
        name_column_(header.find(Role::kName)),
        columns_(find_site_columns(header, source)),
        coordinates_(table_, header.body, std::array{columns_.x, columns_.y}, source.table.decimal_mark),
        heights_(table_, header.body, std::array{columns_.elevation, columns_.x, columns_.y},
                 source.table.decimal_mark) {}

  const SiteColumns& columns() const { return columns_; }

  std::string_view since(const Row& row) const { return unguarded(row[since_column_]); }

  bool is_site(const Row& row) const {
    if (row.filled() == 0 || header_.is_repeated_in(row)) return false;
    if (table_.origin == Table::Origin::kLayer) return true;
    const bool placed = is_placed(row);
    if (row[0].starts_with("# ") || row[columns_.id].starts_with("# ")) return false;
    // A row called "Total", "Mean" or the like is a real gauge only if it has coordinates and other gauges come below
    // it, because a summary row comes last.
    if (is_named_as_total(row)) return placed && row.line < last_line_of_a_site();
    const std::string_view id = row[columns_.id];
    const bool unplaced =
        row.cells.size() == header_.names.size() && !id.empty() && id.find_first_of(": -") == std::string_view::npos;
    return placed || unplaced ||
           !(is_summary_label(row[0]) ||
             (is_remark(row) && (row.filled() == 1 || row[0].starts_with("--") || table_.delimiter == ' ')));
  }

  /// Parses one table row as a gauge or other point. The position is NaN if the row has no coordinates.
  Site read(const Row& row, std::string id) const {
    check_width(row);
    Site site{std::move(id)};
    site.position = columns_.wkt != kNoColumn
                        ? read_wkt(row, site.id)
                        : Point{read_coordinate(row, columns_.x, site.id), read_coordinate(row, columns_.y, site.id)};
    site.elevation_m = read_elevation(row, site.id);
    return site;
  }

 private:
  bool is_placed(const Row& row) const {
    return std::ranges::any_of(std::array{columns_.x, columns_.y, columns_.wkt},
                               [&](std::size_t column) { return std::ranges::any_of(row[column], is_digit); });
  }

  bool is_named_as_total(const Row& row) const {
    return std::ranges::any_of(std::array{row[0], row[columns_.id]}, [](std::string_view cell) {
      return has_word("total totals sum mean average", heading_key(cell));
    });
  }

  std::size_t last_line_of_a_site() const {
    if (last_site_line_) return *last_site_line_;
    std::size_t last = 0;
    RowCursor cursor = header_.body;
    for (Row row; cursor.next(row);) last = is_placed(row) && !is_named_as_total(row) ? row.line : last;
    return last_site_line_.emplace(last);
  }

  /// Checks the row's number of cells. In a space-delimited table, extra cells from a gauge name that contains spaces
  /// are allowed if the name's column comes after every column that is read.
  void check_width(const Row& row) const {
    const std::size_t name = name_column_;
    const auto precedes_name = [name](std::size_t column) { return column == kNoColumn || column < name; };
    const bool harmless =
        table_.delimiter == ' ' && name != kNoColumn && row.cells.size() > name &&
        std::ranges::all_of(std::array{columns_.id, columns_.x, columns_.y, columns_.elevation}, precedes_name);
    if (!harmless) header_.check_width(row);
  }

  [[noreturn]] void refuse(const Row& row, std::size_t column, const std::string& id, std::string_view problem) const {
    throw InputError("{}, id {}: {} in column {} {}.", table_.place(row.line), id, shown(row[column]),
                     shown(header_.names[column]), problem);
  }

  /// Reads a coordinate, making it negative if the heading says west or south: under "Longitude (W)", both 105 and -105
  /// give -105.
  double read_coordinate(const Row& row, std::size_t column, const std::string& id) const {
    const double value = read_as_written(row, column, id);
    const bool negative = has_word("(w) (°w) °w (west) (s) (°s) °s (south)", lowered(header_.units[column]));
    return negative && columns_.named_degrees ? -std::abs(value) : value;
  }

  double read_as_written(const Row& row, std::size_t column, const std::string& id) const {
    const std::string_view cell = unguarded(row[column]);
    double value = 0;
    if (coordinates_.read_plain(cell, value)) return value;
    // Degrees never reach 1000, so the comma in "46,052" is a decimal mark, not a thousands separator.
    const bool one_mark = std::ranges::count(cell, '.') + std::ranges::count(cell, ',') == 1;
    const auto number =
        columns_.named_degrees && one_mark ? parse_typed_number(cell) : coordinates_.read(cell, row.line);
    if (number) return columns_.named_degrees && (*number == -999 || *number == -9999) ? kMissing : *number;
    if (is_missing_marker(cell)) return kMissing;
    const std::optional<Angle> angle = parse_angle(cell);
    if (!angle) refuse(row, column, id, "is not a coordinate. Write it like 46.0526 or 46°03'09\"N");
    const bool of_latitude = angle->hemisphere == 'N' || angle->hemisphere == 'S';
    if (angle->hemisphere != '\0' && of_latitude != (column == columns_.y))
      refuse(row, column, id, "belongs to the other axis. Longitude and latitude look swapped");
    return angle->degrees;
  }

  Point read_wkt(const Row& row, const std::string& id) const {
    const std::string text = lowered(row[columns_.wkt]);
    if (text.empty() || text.ends_with("empty")) return {kMissing, kMissing};
    const std::string_view inside = trimmed(std::string_view(text).substr(text.rfind('(') + 1));
    const std::size_t gap = std::min(inside.find(' '), inside.size());
    const std::string_view rest = trimmed(inside.substr(gap));
    const std::optional<double> x = parse_typed_number(inside.substr(0, gap));
    const std::optional<double> y = parse_typed_number(rest.substr(0, rest.find_first_of(" )")));
    if (text.find("point") == std::string::npos || text.find(',') != std::string::npos || !x || !y)
      refuse(row, columns_.wkt, id, "is not a single point");
    return {*x, *y};
  }

  double read_elevation(const Row& row, const std::string& id) const {
    if (columns_.elevation == kNoColumn) {
      // Treat a z of 0 as missing, because many programs write 0 when there is no height.
      const double z = table_.has_points ? parse_typed_number(row[header_.names.size() - 1]).value_or(0) : 0;
      const double unit_m = table_.has_points && z != 0 ? table_.crs.metres_per_height_unit() : 0;
      return z == 0 ? kMissing : in_metres(z, unit_m > 0 ? unit_m : 1);
    }
    const Heading cell = split_unit(unguarded(row[columns_.elevation]));  // the cell may include a unit: "457 m"
    const std::optional<double> height = heights_.read(cell.name, row.line);
    if (!height && !is_missing_marker(cell.name))
      refuse(row, columns_.elevation, id, "is not a height. Correct it, or empty the cell");
    if (!height || *height <= -999 || *height == 9999) return kMissing;
    return in_metres(*height, is_feet(cell.unit) || is_feet(header_.units[columns_.elevation]) ? kMetresInAFoot : 1);
  }

  double in_metres(double height, double stated_unit_m) const {
    if (height_unit_ == HeightUnit::kAuto) return height * stated_unit_m;
    return height_unit_ == HeightUnit::kFeet ? height * kMetresInAFoot : height;
  }

  const Header& header_;
  const Table& table_;
  HeightUnit height_unit_;
  std::size_t since_column_;
  std::size_t name_column_;
  SiteColumns columns_;
  mutable std::optional<std::size_t> last_site_line_;
  NumberReader coordinates_;
  NumberReader heights_;
};

/// Collects the gauges or other points from several tables, merging rows that have the same id.
class SiteCollector {
 public:
  SiteCollector(const SiteSource& source, const SeriesSource& rain, Progress& progress)
      : source_(source), rain_(rain), progress_(progress) {}

  void add(const Table& table) {
    const Header header = find_site_header(table, source_);
    const SiteRows rows(header, source_);
    if (rows_read_ > 0) require_same_crs(table, rows.columns().named_degrees);
    named_degrees_ = rows.columns().named_degrees;
    result_.layer.crs = table.crs;
    const std::size_t rain_column =
        rain_.value_field.empty() ? kNoColumn : header.require(rain_.value_field, "rain-field");
    // Rain that is given in a column of the gauge table may be a total over many years, so check its plausibility as if
    // the step were 100 years.
    CellReader cells(header, std::array{rain_column}, rain_, StepLength{.months = 1200}, tallies_);
    if (rain_column != kNoColumn) result_.rain_field = header.names[rain_column];
    const DepthUnit unit =
        unit_of(rain_, rain_column == kNoColumn ? "" : header.units[rain_column], table.place(header.line));
    RowCursor cursor = header.body;
    for (Row row; cursor.next(row);) {
      if (row.line % 65'536 == 0) progress_.advance(0);
      if (!rows.is_site(row)) continue;
      ++rows_read_;
      const std::string_view id = unguarded(row[rows.columns().id]);
      if (id.empty() && rows.columns().id != kNoColumn) unnamed_.add([&] { return table.place(row.line); });
      Site site =
          rows.read(row, id.empty() ? formatted("{}{}", rows.columns().id == kNoColumn ? "" : "unnamed ", rows_read_)
                                    : std::string(id));
      const double rain_mm = rain_.keep_negative ? cells.read_signed(row[rain_column], unit, row.line, site.id)
                                                 : cells.read(row[rain_column], unit, row.line, site.id);
      keep(std::move(site), rain_mm < 0 && !rain_.keep_negative ? kMissing : rain_mm, rows.since(row), table, row.line);
    }
  }

  SitesWithRain finish(const std::string& name) {
    for (const Site& site : result_.layer.sites) unplaced_.erase(site.id);
    if (result_.layer.sites.empty()) throw InputError("{} has no {} with coordinates.", name, source_.flag);
    settle_site_crs(result_.layer, source_, named_degrees_, name, progress_);
    result_.moves = find_moves(result_.layer, placements_, progress_);
    if (!unplaced_.empty())
      progress_.warn("{}: left out {} without coordinates: {}.", name,
                     counted(unplaced_.size(), source_.flag == "gauges" ? "gauge" : "point"),
                     listed(std::vector(unplaced_.begin(), unplaced_.end())));
    if (unnamed_.count > 0)
      progress_.warn("Found {} without an id. The first: {}.", counted(unnamed_.count, "row"), unnamed_.first);
    const auto too_high =
        std::ranges::find_if(result_.layer.sites, [](const Site& site) { return site.elevation_m > kHighestSiteM; });
    if (too_high != result_.layer.sites.end()) {
      progress_.warn("{}: {} is at a height of {} m. If the heights are in feet, {} ft.", name, too_high->id,
                     too_high->elevation_m,
                     pass(formatted("{}height-unit", source_.flag == "gauges" ? "" : source_.flag + "-")));
    }
    if (!renamed_.empty()) progress_.warn("{} repeats ids, so some points were renamed: {}.", name, listed(renamed_));
    tallies_.report(progress_);
    return std::move(result_);
  }

 private:
  /// Throws InputError if `table` seems to be in another CRS than the tables of points read before it, because all
  /// their coordinates are read in one CRS.
  void require_same_crs(const Table& table, bool named_degrees) const {
    const auto implied = [](const Crs& own, bool in_degrees) {
      return !own.known() && in_degrees ? Crs::wgs84() : own;
    };
    const bool is_same = source_.crs.known()
                             ? named_degrees == named_degrees_ || source_.crs.geographic()
                             : implied(table.crs, named_degrees) == implied(result_.layer.crs, named_degrees_);
    if (is_same) return;
    throw InputError(
        "{} seems to be in another CRS than the tables before it. Reproject them all to one CRS. If they are in one "
        "already, name it with {}.",
        table.name, setting(formatted("{}-crs", source_.flag)));
  }

  void keep(Site site, double rain_mm, std::string_view since, const Table& table, std::size_t line) {
    if (is_missing(site.position.x) || is_missing(site.position.y)) {
      unplaced_.insert(site.id);
      return;
    }
    std::vector<Site>& sites = result_.layer.sites;
    std::size_t index = numbering_.number(site.id);
    // For points other than gauges, ids only label output columns, so rename a duplicate id rather than lose the point.
    if (index < sites.size() && source_.flag != "gauges" && sites[index].position != site.position) {
      const std::string id = site.id;
      for (int& copy = copies_[id]; index < sites.size(); index = numbering_.number(site.id))
        site.id = formatted("{}_{}", id, ++copy + 1);
      renamed_.push_back(site.id);
    }
    if (index == sites.size()) {
      first_rows_.push_back({site.position, site.elevation_m, std::string(since), table.place(line)});
      sites.push_back(std::move(site));
      result_.rain_mm.push_back(rain_mm);
      return;
    }
    if (!merge(result_.rain_mm[index], rain_mm)) {
      throw InputError(
          "{}: the id {} is given twice, with different values. Name a column of distinct ids with {}; or if these are "
          "readings at different dates, pass the table as {}.",
          table.place(line), shown(site.id), setting("id-field"), setting("rain"));
    }
    if (is_same_placement(first_rows_[index], site) && since == first_rows_[index].since) {
      merge(sites[index].elevation_m, site.elevation_m);
    } else {
      add_placement(index, site, since, table, line);
    }
  }

  void add_placement(std::size_t gauge, const Site& site, std::string_view since, const Table& table,
                     std::size_t line) {
    // Once this many rows are stored for a gauge, they must be dated readings rather than a history of its locations,
    // so a further row is kept only if it gives a new location.
    constexpr std::size_t kMostRows = 64;
    constexpr std::size_t kMostPlaces = 1000;
    std::vector<Placement>& rows = placements_[gauge];
    if (rows.empty()) rows.push_back(first_rows_[gauge]);
    const auto repeats = [&](const Placement& row) {
      return is_same_placement(row, site) && (row.since == since || rows.size() >= kMostRows);
    };
    if (std::ranges::any_of(rows, repeats)) return;
    if (rows.size() == kMostPlaces) {
      throw InputError("{}: the id {} is at over {} places. Name a column of distinct ids with {}.", table.place(line),
                       shown(site.id), kMostPlaces, setting("id-field"));
    }
    rows.push_back({site.position, site.elevation_m, std::string(since), table.place(line)});
  }

  static bool merge(double& kept, double value) {
    if (is_missing(kept)) kept = value;
    return is_missing(value) || kept == value;
  }

  const SiteSource& source_;
  const SeriesSource& rain_;
  Progress& progress_;
  SitesWithRain result_;
  std::vector<Placement> first_rows_;
  /// By gauge index, the locations and start dates listed for each gauge whose table rows differ in those.
  std::map<std::size_t, std::vector<Placement>> placements_;
  IdNumbering numbering_;
  ReadingTallies tallies_;
  Tally unnamed_;
  std::set<std::string> unplaced_;
  std::vector<std::string> renamed_;
  std::unordered_map<std::string, int> copies_;
  std::size_t rows_read_ = 0;
  bool named_degrees_ = false;
};

}  // namespace

SitesWithRain read_site_tables(std::span<const Table> tables, const SiteSource& source, const SeriesSource& rain,
                               Progress& progress) {
  SiteCollector collector(source, rain, progress);
  for (const Table& table : tables) collector.add(table);
  return collector.finish(tables.size() == 1 ? tables.front().name : source.table.path);
}

void rename_moved_rows(Table& table, const SiteSource& source, const std::vector<MovedGauge>& moves) {
  std::map<std::string_view, const MovedGauge*> by_id;
  for (const MovedGauge& moved : moves) by_id[moved.places[0].id] = &moved;
  const Header header = find_site_header(table, source);
  const SiteRows rows(header, source);
  const std::string_view old_text = table.text;
  std::string text;
  std::size_t copied = 0;
  RowCursor cursor = header.body;
  for (Row row; cursor.next(row);) {
    const std::string_view id = unguarded(row[rows.columns().id]);
    const auto found = by_id.find(id);
    if (found == by_id.end() || !rows.is_site(row)) continue;
    const MovedGauge& moved = *found->second;
    const Site site = rows.read(row, std::string(id));
    const auto same =
        std::ranges::find_if(moved.placements, [&](const Placement& one) { return is_same_placement(one, site); });
    if (same == moved.placements.end()) {
      throw InputError("{}: the gauge {} moved, so each of its readings needs coordinates. Fill them in.",
                       table.place(row.line), shown(id));
    }
    if (same->place == 0) continue;
    // A cell with doubled quotes is an unescaped copy, not a view into the table, so search the row's text for the id.
    const std::size_t start = row.unescaped.empty() ? static_cast<std::size_t>(id.data() - old_text.data())
                                                    : old_text.find(id, old_text.rfind('\n', cursor.offset() - 2) + 1);
    if (start >= cursor.offset() || start < copied) {
      throw InputError("{}: the gauge {} moved. Give each place an id of its own.", table.place(row.line), shown(id));
    }
    text.append(old_text.substr(copied, start - copied)).append(moved.places[same->place].id);
    copied = start + id.size();
  }
  table.text = text.append(old_text.substr(copied));
}

}  // namespace isohyet
