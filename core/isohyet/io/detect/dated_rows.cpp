#include "isohyet/io/detect/dated_rows.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/date_columns.h"
#include "isohyet/io/detect/durations.h"
#include "isohyet/io/detect/key_columns.h"
#include "isohyet/io/detect/rain_column.h"
#include "isohyet/io/detect/repeated_times.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool may_hold_readings(const PlanSearch& search, std::size_t column) {
  // In a heading such as "@H", the @ only marks the header row, and the column holds no readings.
  return !is_foreign_unit(search.header.units[column]) && !search.header.names[column].starts_with('@') &&
         !has_any_role(search.header.keys[column],
                       {Role::kDate, Role::kYear, Role::kMonth, Role::kDay, Role::kDayOfYear, Role::kX, Role::kY,
                        Role::kLongitude, Role::kLatitude, Role::kElevation, Role::kRowNumber, Role::kOtherQuantity,
                        Role::kQualifier}) &&
         (search.sample.is_blank(column) || search.sample.share(column, is_reading_cell) >= 0.5);
}

bool holds_one_gauge(const PlanSearch& search, const std::vector<std::size_t>& columns) {
  const Header& header = search.header;
  if (header.absent) return true;
  if (search.gauges.empty()) {
    const bool described = header.table->is_unpacked || header.table->origin == Table::Origin::kNetcdf ||
                           !header.table->sheet.empty() || !noted_value(header, Role::kId).empty();
    return is_single_station_weather(search) ||
           (described && columns.size() == 1 && search.role(columns.front()) == Role::kRain);
  }
  return search.gauges.contains(gauge_of_table(header, search.gauges)) ||
         std::ranges::any_of(columns, [&](std::size_t i) { return search.role(i) == Role::kRain; });
}

bool take_gauges_across(PlanSearch& search) {
  if (search.id_column != kNoColumn || !search.source.value_field.empty()) return false;
  std::vector<std::size_t> columns = search.free_columns();
  const auto heading_is_gauge_id = [&search](std::size_t i) { return search.heading_is_gauge_id(i); };
  // In a single gauge's table, headings 1, 2, 3... are time steps, even if a few of them equal numeric gauge ids.
  const bool counts_steps = columns.size() >= 12 && search.header.names[columns.front()] == "1" &&
                            search.header.names[columns[11]] == "12" && search.title_names_gauge();
  const bool matched = counts_steps ? std::ranges::all_of(columns, heading_is_gauge_id)
                                    : std::ranges::any_of(columns, heading_is_gauge_id);
  std::vector<std::string> unread;
  std::erase_if(columns, [&](std::size_t i) {
    // If no gauge ids are known from a GIS layer, headings such as "North" and "East" are taken as names of rainfall
    // series, not as coordinates.
    const bool compass_name = search.gauges.empty() && has_word("north east norte este", search.header.keys[i]);
    const bool is_unread = !search.heading_is_gauge_id(i) && !compass_name && !may_hold_readings(search, i);
    if (is_unread) unread.push_back(search.header.names[i]);
    return is_unread;
  });
  if (columns.empty() || (!matched && holds_one_gauge(search, columns))) return false;
  if (!unread.empty()) search.notes.emplace_back(formatted("columns not read as rain: {}.", listed(unread)));
  search.set_column(PlanField::kVariable, kNoColumn);
  return search.take_from_headings(PlanField::kGauge, columns);
}

/// The columns after the date that hold numbers but have no heading, other than row counters.
std::vector<std::size_t> unheaded_columns(const PlanSearch& search) {
  const std::vector<std::size_t> dates = search.dates.used();
  std::vector<std::size_t> columns;
  for (std::size_t i = dates.empty() ? 0 : dates.front() + 1; i < search.header.names.size(); ++i) {
    if (search.header.names[i].empty() && search.sample.share(i, looks_like_number) > 0.5 &&
        !search.sample.counts_rows(i))
      columns.push_back(i);
  }
  return columns;
}

void take_one_value_column(PlanSearch& search) {
  if (!search.source.value_field.empty()) {
    search.rain = {search.header.require(search.source.value_field, "value-field")};
    return;
  }
  std::vector<std::size_t> columns = search.free_columns();
  if (columns.empty()) columns = unheaded_columns(search);
  if (!columns.empty() || search.sample.rows().empty()) return choose_rain_column(search, columns);
  // A tipping-bucket log may hold only the time of each tip, and so needs no rain column.
  if (search.source.tip_mm > 0) return;
  throw StrayTable("{}: No column holds the rain. If each row is one tip of a bucket, give its depth, such as {}.",
                   search.header.table->place(search.header.line), setting("tip-depth", "0.2"));
}

[[noreturn]] void refuse_undated(const PlanSearch& search) {
  const Header& header = search.header;
  const std::string place = header.table->place(header.line);
  const std::string columns = search.sample.describe(search.free_columns());
  if (header.absent || std::ranges::all_of(header.names, is_reading_cell)) search.throw_missing_header();
  const bool has_months =
      header.find(Role::kMonth) != kNoColumn ||
      std::ranges::any_of(header.keys, [](const std::string& key) { return key == "12" || parse_month_name(key); });
  throw StrayTable(
      "{} was taken as the header. No column holds dates: {}. Name the date column with {}, or the columns of its "
      "parts as in {}.{}",
      place, columns, setting("date-field"), setting("columns", "year=Y,month=M"),
      has_months ? Message(" If the table covers a single year, give the year with {}.", setting("first-year")) : "");
}

}  // namespace

bool is_single_station_weather(const PlanSearch& search) {
  bool rain = false;
  bool other = false;
  for (std::size_t i = 0; i < std::min<std::size_t>(search.header.names.size(), 200); ++i) {
    const std::optional<Role> own = search.role(i);
    rain = rain || own == Role::kRain;
    // A heading that names another weather variable or a quality flag counts only in the table passed as --rain. In a
    // table of catchments, names such as Regen and Windach would be mistaken for rain and wind.
    const bool named_other = search.source.flag == "rain" && (own == Role::kOtherQuantity || own == Role::kQualifier);
    other = other || named_other || is_foreign_unit(search.header.units[i]);
  }
  return rain && other;
}

bool detect_dated_rows(PlanSearch& search) {
  find_dates(search);
  if (search.dates.used().empty()) refuse_undated(search);
  search.id_column = find_id_column(search);
  find_readings_of_rows(search);
  search.set_column(PlanField::kDuration, find_duration_column(search));
  return true;
}

bool detect_rain_heading_matching_gauge_id(PlanSearch& search) {
  const Header& header = search.header;
  std::vector<std::size_t> named = search.free_columns();
  std::erase_if(named, [&search](std::size_t i) { return !search.heading_is_gauge_id(i); });
  if (named.size() != 1 || search.role(named.front()) != Role::kRain || !search.source.value_field.empty() ||
      !search.title_names_gauge() ||
      search.gauges.find(gauge_of_table(header, search.gauges)) == search.gauges.find(header.names[named.front()]))
    return false;
  find_dates(search);
  search.rain = named;
  return !search.dates.used().empty() && search.source.id_field.empty();
}

void find_readings_of_rows(PlanSearch& search) {
  const Header& header = search.header;
  const SeriesSource& source = search.source;
  const auto unused = [&] {
    std::vector<std::size_t> columns = search.free_columns();
    std::erase_if(columns, [&](std::size_t i) {
      return search.heading_is_gauge_id(i) || i == search.column(PlanField::kVariable) ||
             header.names[i] == source.value_field;
    });
    return columns;
  };
  search.set_column(PlanField::kVariable, find_variable_column(search));
  if (!search.plan.holds_normals) add_finer_time_columns(search, unused());
  if (counts_hours_to_24(search.sample, search.dates)) search.plan.stamps = Stamps::kEnd;
  if (search.id_column == kNoColumn && search.gauges.empty()) search.id_column = find_row_label_column(search);
  if (!take_gauges_across(search)) take_one_value_column(search);
  if (source.repeats != Repeats::kAuto || source.readings != ReadingKind::kAuto || search.rain.empty()) return;
  std::vector<std::size_t> distinguishing = unused();
  std::erase_if(distinguishing, [&](std::size_t i) { return search.role(i) > Role::kName; });
  distinguishing = distinguishing_columns(search, distinguishing);
  if (distinguishing.empty()) return;
  throw InputError(
      "{} has several rows for one gauge and date, which differ in {}. If that column is the time of day, name it with "
      "{}. If it is the gauge, name it with {}. If it is another part of the date, name it as in {} day={}. If it says "
      "what was measured, give the value that means rain with {}. If the rows are versions of one reading, {} last.",
      header.table->name, search.sample.describe(distinguishing), setting("time-field"),
      setting(formatted("{}-id-field", source.flag)), setting("columns"), header.names[distinguishing.front()],
      setting("variable"), pass("repeats"));
}

}  // namespace isohyet
