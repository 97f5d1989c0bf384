#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {
namespace {

std::vector<std::string_view> swat_fields(const Table& file, std::string_view line) {
  return split_at(line, std::string{' ', '\t', '"', file.delimiter});
}

[[noreturn]] void refuse_swat_line(const Table& file, std::size_t line, std::string_view form) {
  throw InputError("{} is not {}. Correct it.", file.place(line), form);
}

std::optional<Time> day_of_year(std::string_view year, std::string_view day) {
  const int number = parse_count(year).value_or(0);
  const std::optional<Stamp> stamp =
      number < 1000 || number > 9999 ? std::nullopt : stamp_of_ordinal(number, parse_count(day).value_or(0));
  return stamp ? stamp->local_time() : std::nullopt;
}

/// The cell's text, or an empty string for a value of -97 or less, which SWAT treats as missing and replaces with
/// generated rain.
std::string_view swat_value(std::string_view cell) { return parse_typed_number(cell).value_or(0) <= -97 ? "" : cell; }

/// The number of time steps per day in a SWAT+ file, or 0 for daily data. The header's `tstep` means minutes in some
/// versions and steps per day in others, so it is checked against the step numbers in the data.
int count_steps_of_day(const Table& file, LineCursor lines, int tstep) {
  int most = 0;
  bool turned = false;
  for (std::string_view line; lines.next(line);) {
    const std::vector<std::string_view> fields = swat_fields(file, line);
    const int step = fields.size() == 6 ? parse_count(fields[4]).value_or(0) : 0;
    turned = turned || step < most;
    most = std::max(most, step);
  }
  if (tstep > 0 && 1440 % tstep == 0 && 1440 / tstep >= most && !(turned && most == tstep)) return 1440 / tstep;
  return most;
}

/// Converts a SWAT+ precipitation file to a table. `lines` must be just past the line of headings "nbyr tstep lat lon
/// elev".
Table rewrite_swat_plus(const Table& file, LineCursor lines) {
  std::string_view line;
  const std::vector<std::string_view> station =
      lines.next(line) ? swat_fields(file, line) : std::vector<std::string_view>();
  if (station.size() < 5) refuse_swat_line(file, lines.number(), "the five values that the line above names");
  RewrittenTable table(file, "SWAT+");
  table.add_row({formatted("Latitude: {}", station[2])}, lines.number());
  table.add_row({formatted("Longitude: {}", station[3])}, lines.number());
  table.add_row({formatted("Elevation: {}", station[4])}, lines.number());
  table.add_row({"date", "rain (mm)"});
  const int steps = count_steps_of_day(file, lines, parse_count(station[1]).value_or(0));
  while (lines.next(line)) {
    const std::vector<std::string_view> fields = swat_fields(file, line);
    const std::optional<Time> day =
        fields.size() == (steps > 0 ? 6U : 3U) ? day_of_year(fields[0], fields[1]) : std::nullopt;
    const int step = day && steps > 0 ? parse_count(fields[4]).value_or(0) : 1;
    if (!day || step < 1 || (steps > 0 && 86'400 % steps != 0)) {
      refuse_swat_line(file, lines.number(),
                       steps > 0
                           ? "a year, day of the year, month, day of the month, step number (from 1) and rain depth"
                           : "a year, day of the year and rain depth");
    }
    const std::chrono::seconds clock(steps > 0 ? 86'400 / steps * (step - 1) : 0);
    table.add_row({iso_8601(*day + clock, steps > 0), swat_value(fields.back())}, lines.number());
  }
  return table.finish();
}

/// Converts a SWAT 2012 precipitation file to a table. The file has a title with the station names, three lines of
/// rounded coordinates, and then a line per day: seven characters for the year and day, and five per station.
Table rewrite_swat_2012(const Table& file, std::string_view title, LineCursor lines) {
  std::string_view line;
  lines.next(line);
  lines.next(line);
  const std::size_t count = (std::max<std::size_t>(trimmed(line).size(), 8) - 3) / 5;
  const std::vector<std::string_view> names = split_at(title, " \t,");
  RewrittenTable table(file, "SWAT 2012");
  table.cell("date");
  for (std::size_t i = 0; i < count; ++i)
    table.cell(formatted("{} (mm)", names.size() == count + 1 ? std::string(names[i + 1]) : formatted("{}", i + 1)));
  table.end_row(1);
  while (lines.next(line)) {
    const std::optional<Time> day = day_of_year(fixed_field(line, 1, 4), fixed_field(line, 5, 7));
    if (!day || line.find(':') != std::string_view::npos || line.size() < 7 + 5 * count ||
        !fixed_field(line, 8 + 5 * count, line.size() + 8 + 5 * count).empty())
      refuse_swat_line(file, lines.number(), "a year and day of the year, then a daily rain depth for each station");
    table.cell(iso_8601(*day, false));
    for (std::size_t i = 0; i < count; ++i) table.cell(swat_value(fixed_field(line, 8 + 5 * i, 12 + 5 * i)));
    table.end_row(lines.number());
  }
  return table.finish();
}

std::optional<Table> unpack_swat(const Table& file, const SeriesSource&) {
  LineCursor lines(file);
  std::string_view title;
  std::string_view line;
  for (int i = 0; i < 4 && lines.next(line); ++i, title = line) {
    const std::string small = lowered(line.substr(0, 100));
    const std::vector<std::string_view> fields = swat_fields(file, small);
    if (fields.size() >= 5 && fields[0] == "nbyr" && fields[1] == "tstep") return rewrite_swat_plus(file, lines);
    std::string_view next;
    if (i == 1 && small.starts_with("lati  ") && LineCursor(lines).next(next) && lowered(next.substr(0, 5)) == "long ")
      return rewrite_swat_2012(file, title, lines);
  }
  return std::nullopt;
}

}  // namespace

/// The format of the `.pcp` precipitation files of the hydrological models SWAT+ and SWAT 2012.
TableFormat swat_format() {
  return {.name = "swat", .unpack = unpack_swat, .extension = ".pcp", .list_extension = ".cli"};
}

}  // namespace isohyet
