#include "isohyet/io/plan/headings.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// The heading of each rain column in row `line` (0 for the header row). In other rows, an empty cell takes the text to
/// its left, because a merged cell stores its text only in its first column.
std::vector<std::string> headings_in_row(const Survey& survey, std::size_t line) {
  const Header& header = survey.header;
  const bool is_header = line == 0 || (line == header.line && !header.absent);
  const Row row = is_header ? Row() : row_at(*header.table, line);
  std::vector<std::string> headings;
  for (std::size_t column : survey.layout.value_columns) {
    const auto text = [&] { return is_header ? std::string_view(header.names[column]) : row[column]; };
    while (!is_header && text().empty() && column > survey.block.first) --column;
    if (text().empty())
      throw InputError("{}: a column of rain has no heading. Give it one, or leave it out.",
                       header.table->place(is_header ? header.line : line));
    headings.emplace_back(text());
  }
  return headings;
}

void set_part(HeadingTime& time, PlanField field, const std::string& cell, const ReadPlan& plan) {
  const int number = parse_count(cell).value_or(first_of_two_years(cell));
  Stamp clock;
  if (field == PlanField::kTime && parse_clock(cell, clock)) time.seconds += clock.seconds;
  if (field == PlanField::kMinute) time.seconds += 60 * number;
  if (field == PlanField::kYear) time.year = number > 2200 ? number - 543 : number;
  if (field == PlanField::kMonth) time.month = number;
  if (field == PlanField::kDay) time.day = number;
  if (field == PlanField::kDayOfYear) time.day_of_year = number;
  if (field == PlanField::kDekad || field == PlanField::kPentad) {
    const int parts = field == PlanField::kDekad ? 3 : 6;
    if (!plan.has(PlanField::kMonth) || number > parts) time.month = (number - 1) / parts + 1;
    time.day = (number - 1) % parts * (30 / parts) + 1;
  }
}

void read_heading_times(Survey& survey, PlanField field, const SeriesSource& source, Progress& progress) {
  ReadPlan& plan = *survey.plan;
  const std::size_t line = plan.fields.at(field).row;
  const std::string place = survey.header.table->place(line == 0 ? survey.header.line : line);
  std::vector<std::string> headings = headings_in_row(survey, line);
  // If the file has no header, and the user named no columns, use the rain columns' positions (1, 2, 3...) as their
  // headings, that is, as day, month or hour numbers.
  for (std::size_t i = 0; survey.header.absent && line == 0 && plan.headings.empty() && i < headings.size(); ++i)
    headings[i] = formatted("{}", i + 1);
  std::vector<HeadingTime>& times = survey.heading_times;
  times.resize(headings.size());
  std::vector<Stamp> dates;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const std::string cell = field_in_text(field, headings[i], GaugeIds());
    if (cell.empty())
      throw InputError("{}: the heading {} is not a {}. Correct it.", place, shown(headings[i]), key_of(field));
    if (field == PlanField::kDate) dates.push_back(parse_date(cell).value_or(Stamp{}));
    set_part(times[i], field, cell, plan);
  }
  // A 00:00 column that comes after the other hours means 24:00, the end of the day.
  if (field == PlanField::kTime && times.size() > 2 && times.back().seconds == 0 && times[0].seconds < times[1].seconds)
    times.back().seconds = 86'400;
  if (dates.empty()) return;
  const auto place_of = [&](std::size_t i) { return formatted("{}: {}", place, shown(headings[i])); };
  const std::vector<Time> resolved = resolve_planned_dates(dates, source, place_of, plan, progress);
  for (std::size_t i = 0; i < times.size(); ++i) times[i].date = resolved[i];
  survey.seen.precision = dates.front().precision;
}

}  // namespace

Row row_at(const Table& table, std::size_t line) {
  Row row;
  for (RowCursor cursor(table); cursor.next(row) && row.line < line;) continue;
  if (row.line != line) row.cells.clear();
  return row;
}

void read_headings(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress) {
  const ReadPlan& plan = *survey.plan;
  if (plan.takes_from_headings(PlanField::kGauge)) {
    for (const std::string& heading : headings_in_row(survey, plan.fields.at(PlanField::kGauge).row))
      survey.ids.push_back(gauge_in_heading(heading, gauges));
  }
  for (const auto& [field, column] : kTimeFields) {
    if (plan.takes_from_headings(field)) read_heading_times(survey, field, source, progress);
  }
}

void read_stated_units(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress) {
  Header& header = survey.header;
  const Layout& layout = survey.layout;
  if (layout.value_columns.empty()) return;
  const bool is_unit_unknown = !layout.unit && source.unit == RainUnit::kAuto;
  const std::string noted = is_unit_unknown ? unit_in_notes(header, layout.value_columns.front()) : "";
  bool took_noted = false;
  for (const std::size_t column : layout.value_columns) {
    const std::string& name = header.names[column];
    std::string& unit = header.units[column];
    // Drop a supposed unit that is really the end of a gauge's name: the "IN" of "Gary IN" does not mean inches.
    const bool is_bare = !unit.empty() && !unit.ends_with(')') && !unit.ends_with(']');
    if (unit == split_unit(name).unit &&
        (gauges.empty() ? is_bare && role_of_heading(name) != Role::kRain : gauges.contains(name)))
      unit.clear();
    if (!is_unit_unknown || parse_depth_unit(unit)) continue;
    const bool names_gauge = layout.across != Across::kNothing && !has_word("inches mm", header.keys[column]) &&
                             (name.find_first_of(" _") == std::string::npos || role_of_heading(name) != Role::kRain);
    const std::string own = depth_unit_within(names_gauge ? unit : formatted("{} {}", name, unit));
    if (!own.empty()) {
      unit = own;
    } else if (!noted.empty() && !hints_at_other_unit(unit)) {
      unit = noted;
      took_noted = true;
    }
  }
  if (took_noted && noted != "mm")
    progress.note("{}: the notes above the header give the unit as {}. Choose another unit with {}.",
                  header.table->name, noted, setting("unit"));
}

}  // namespace isohyet
