#include <algorithm>
#include <array>
#include <map>

#include "isohyet/base/text.h"
#include "isohyet/io/formats/noaa.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {
namespace {

bool is_element_code(std::string_view text) { return text.size() == 4 && text[0] >= 'A' && text[0] <= 'Z'; }

bool is_dly_line(std::string_view line) {
  return line.size() >= 26 && is_ghcn_code(line.substr(0, 11)) && all_digits(line.substr(11, 6)) &&
         is_element_code(line.substr(17, 4));
}

/// Converts a fixed-width GHCN-Daily .dly file to a table with a row per day. Each line holds one month of one
/// variable: a 21-character prefix, then for each day a five-character value and three flag characters.
std::optional<Table> unpack_dly(const Table& file, const SeriesSource&) {
  std::string_view first_line;
  if (!file.columns.empty() || !LineCursor(file).next(first_line) || !is_dly_line(first_line)) return std::nullopt;
  struct Month {
    /// The month's GHCN-Daily lines for PRCP (daily rain), MDPR (multi-day totals) and DAPR (the days in each such
    /// total).
    std::array<std::string_view, 3> lines;
    std::size_t number = 0;
  };
  constexpr std::array<std::string_view, 3> kElements{"PRCP", "MDPR", "DAPR"};
  std::map<std::string_view, Month> months;
  LineCursor lines(file);
  for (std::string_view line; lines.next(line);) {
    if (!is_dly_line(line) || line.size() < 21 + 8 * 30 + 5)
      throw InputError("{} is not a whole line of GHCN-Daily. Download the file again.", file.place(lines.number()));
    const auto element = static_cast<std::size_t>(std::ranges::find(kElements, line.substr(17, 4)) - kElements.begin());
    if (element == kElements.size()) continue;
    Month& month = months[line.substr(0, 17)];
    month.lines.at(element) = line;
    if (element == 0 || month.number == 0) month.number = lines.number();
  }
  RewrittenTable table(file, "fixed width");
  table.add_row({"STATION", "DATE", "PRCP", "PRCP_ATTRIBUTES", "MDPR", "DAPR"});
  for (const auto& [key, month] : months) {
    for (std::size_t day = 1; day <= 31; ++day) {
      const auto field = [&, &month = month](std::size_t element, std::size_t first, std::size_t last) {
        const std::string_view text = fixed_field(month.lines.at(element), 13 + 8 * day + first, 13 + 8 * day + last);
        return text == "-9999" ? std::string_view() : text;
      };
      if (field(0, 1, 5).empty() && field(1, 1, 5).empty()) continue;
      table.add_row(
          {key.substr(0, 11), formatted("{}{}{}", key.substr(11), day < 10 ? "0" : "", day), field(0, 1, 5),
           formatted("{},{},{}", field(0, 6, 6), field(0, 7, 7), field(0, 8, 8)), field(1, 1, 5), field(2, 1, 5)},
          month.number);
    }
  }
  return table.finish();
}

/// Converts GHCN-Daily's fixed-width station list, `ghcnd-stations.txt`, to a table. Returns nullopt for any other
/// file.
std::optional<Table> unpack_ghcn_stations(const Table& file) {
  const auto is_station = [](std::string_view line) {
    return line.size() > 40 && is_ghcn_code(line.substr(0, 11)) && line[11] == ' ' && line[15] == '.' &&
           line[25] == '.';
  };
  std::string_view line;
  if (!LineCursor(file).next(line) || !is_station(line) || is_element_code(fixed_field(line, 32, 35)))
    return std::nullopt;
  RewrittenTable table(file, "fixed width");
  table.add_row({"id", "lat", "lon", "elevation"});
  for (LineCursor lines(file); lines.next(line);) {
    table.add_row(
        {fixed_field(line, 1, 11), fixed_field(line, 13, 20), fixed_field(line, 22, 30), fixed_field(line, 32, 37)},
        lines.number());
  }
  return table.finish();
}

/// Whether the table is a GHCN-Daily CSV file. That includes files with no PRCP column, from stations that do not
/// measure rain.
bool identify_ghcn_daily(const PlanSearch& search) {
  const Header& header = search.header;
  const auto has_flags = [](const std::string& name) { return name.ends_with("_ATTRIBUTES"); };
  return is_noaa_station_table(search) ||
         (std::ranges::count(header.names, "STATION") > 0 && has_headings(header, {"DATE"}) &&
          !has_headings(header, {"PRCP"}) && std::ranges::any_of(header.names, has_flags));
}

void plan_ghcn_daily(PlanSearch& search) {
  const Header& header = search.header;
  plan_noaa_station_table(search);
  const std::size_t column = search.rain.front();
  if (column == kNoColumn) return search.rain.clear();
  // Find whether all the rain values are whole numbers, which suggests tenths of mm. Check every row rather than a
  // sample, since a record may begin with years of blank cells.
  bool whole = true;
  RowCursor cursor = header.body;
  for (Row row; whole && cursor.next(row, column + 1);) whole = row[column].find('.') == std::string_view::npos;
  if (header.table->is_unpacked || (is_noaa_station_file(header) && whole) || holds_noaa_tenths(search)) {
    search.plan.unit = RainUnit::kTenths;
  } else if (search.source.unit == RainUnit::kAuto) {
    throw InputError(
        "{} is a GHCN-Daily order (a custom download), which does not say its unit. {} if it was ordered as metric, or "
        "{} if as standard.{}",
        header.table->name, pass("unit", "mm"), setting("unit", "inch"),
        whole ? Message(" Its values are whole numbers, which usually need {}.", setting("unit", "tenths")) : "");
  }
}

Judge judge_ghcn_daily(const Header& header, const Layout& layout) {
  const std::size_t attributes = column_with_prefix(header, "prcpattributes");
  // NOAA's older custom downloads put each quality flag in its own column, directly after the reading.
  const std::size_t next = layout.value_columns.front() + 1;
  const bool flag_columns = next + 1 < header.keys.size() && header.keys[next] == "measurementflag";
  return [attributes, next, flag_columns, total = column_with_heading(header, "MDPR"),
          days = column_with_heading(header, "DAPR")](const Row& row, std::size_t) {
    if (parse_typed_number(row[total]).value_or(-1) >= 0)
      return Verdict{Verdict::Kind::kAccumulated, parse_count(row[days]).value_or(1)};
    if (flag_columns) return judge_ghcn_flags(row[next], row[next + 1]);
    return judge_ghcn_flags(noaa_flag(row[attributes], 0), noaa_flag(row[attributes], 1));
  };
}

}  // namespace

/// The format of NOAA's GHCN-Daily data: per-station files, as CSV or `.dly`, and custom downloads (which NOAA calls
/// orders).
TableFormat ghcn_daily_format() {
  return {.name = "ghcn-daily",
          .label = "GHCN-Daily",
          .identify = identify_ghcn_daily,
          .plan = plan_ghcn_daily,
          .judge = judge_ghcn_daily,
          .unpack = unpack_dly,
          .unpack_sites = unpack_ghcn_stations,
          .extension = ".dly"};
}

}  // namespace isohyet
