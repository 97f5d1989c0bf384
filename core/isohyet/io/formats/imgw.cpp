#include <map>

#include "isohyet/base/text.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {
namespace {

constexpr std::size_t kImgwGaugeCells = 16;    ///< the number of columns in "o_d" files, from rain gauges
constexpr std::size_t kImgwStationCells = 18;  ///< the number of columns in "k_d" files, from climate stations

/// The date of a row of an IMGW daily file, or nullopt if the row is not one. Such a row starts with a nine-digit
/// station code, a name, the year, the month and the day.
std::optional<Stamp> imgw_day(const Row& row) {
  const bool fits = (row.cells.size() == kImgwGaugeCells || row.cells.size() == kImgwStationCells) &&
                    row[0].size() == 9 && all_digits(row[0]) && !looks_like_number(row[1]) && row[2].size() == 4;
  return fits ? parse_date(formatted("{}-{}-{}", row[2], row[3], row[4])) : std::nullopt;
}

/// Whether the cell after the rain is a valid IMGW status: empty, 8 (not measured), 9 (no rain) or Z (a multi-day
/// total).
bool has_imgw_status(const Row& row, std::size_t rain) {
  return row[rain + 1].empty() || row[rain + 1] == "8" || row[rain + 1] == "9" || row[rain + 1] == "Z";
}

std::optional<Table> unpack_imgw(const Table& file, const SeriesSource&) {
  Row row;
  if (!file.columns.empty() || !RowCursor(file).next(row) || !imgw_day(row)) return std::nullopt;
  const bool omits_dry_days = row.cells.size() == kImgwGaugeCells;
  const std::size_t rain = omits_dry_days ? 5 : 13;
  RewrittenTable table(file, "IMGW");
  table.add_row({"id", "name", "date", "rain (mm)"});
  // For each gauge and month, a bit mask of the days that have a row in the file.
  std::map<std::pair<std::string, Time>, std::uint32_t> days_listed;
  std::map<std::string, std::string> names;
  for (RowCursor cursor(file); cursor.next(row);) {
    if (row.filled() == 0) continue;
    const std::optional<Stamp> day = imgw_day(row);
    const std::optional<Time> time = day ? day->local_time() : std::nullopt;
    if (!day || !time || !has_imgw_status(row, rain)) return std::nullopt;
    const std::string_view status = row[rain + 1];
    const std::string depth =
        status == "8" ? "" : (status == "9" ? "0" : std::string(row[rain]) + (status == "Z" ? "A" : ""));
    table.add_row({row[0], row[1], iso_8601(*time, false), depth}, row.line);
    names[std::string(row[0])] = row[1];
    if (omits_dry_days) days_listed[{std::string(row[0]), make_time(day->year, day->month)}] |= 1U << day->day;
  }
  for (const auto& [month, listed_days] : days_listed) {
    const Time end = StepLength{.months = 1}.after(month.second);
    for (Time time = month.second; time < end; time += std::chrono::days(1)) {
      if ((listed_days >> stamp_of(time).day & 1U) == 0)
        table.add_row({month.first, names[month.first], iso_8601(time, false), "0"});
    }
  }
  return table.finish();
}

}  // namespace

/// The format of the daily files of IMGW, Poland's weather service, which have no header. Its rain-gauge files list
/// only days with precipitation, so the other days of a listed month are filled in as dry.
TableFormat imgw_format() { return {.name = "imgw", .unpack = unpack_imgw}; }

}  // namespace isohyet
