#include "isohyet/io/rain/layout.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/io/rain/durations.h"
#include "isohyet/io/rain/notes.h"
#include "isohyet/io/rain/rain_column.h"
#include "isohyet/io/rain/rain_header.h"
#include "isohyet/io/rain/repeated_times.h"
#include "isohyet/io/rain/services.h"
#include "isohyet/io/services/service_layouts.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// "Chuva07", "d7" and "7" are all day 7; 0 for any other heading.
int day_of_heading(std::string_view key) {
  const std::size_t digits = std::min(key.find_first_of("0123456789"), key.size());
  const std::string_view word = key.substr(0, digits);
  const bool fits =
      word.empty() || word == "d" || word == "x" || word == "v" || has_any_role(word, {Role::kDay, Role::kRain});
  return fits ? parse_count(key.substr(digits)).value_or(0) : 0;
}

class LayoutFinder {
 public:
  LayoutFinder(const Header& header, const SeriesSource& source, const GaugeIds& gauges)
      : header_(header), source_(source), gauges_(gauges), sample_(header), spread_(header) {}

  Layout find() {
    if (try_table_of_series()) return layout_;
    if (!try_dates_across()) {
      layout_.dates = find_date_columns(header_, sample_, source_, gauges_);
      if (layout_.dates.used().empty()) refuse_undated();
      layout_.id_column = find_id_column();
      if (!try_calendar_across()) find_readings_of_rows();
      if (layout_.across == Across::kGauges || layout_.across == Across::kNothing)
        judge_by_duration(header_, sample_, layout_);
    }
    find_neighbouring_columns();
    if (layout_.id_column == kNoColumn && layout_.across != Across::kGauges)
      layout_.only_id = gauge_of_table(header_, gauges_);
    if (layout_.across != Across::kGauges) {
      layout_.unit_column = header_.find(Role::kUnit);
      layout_.variable_column = find_variable_column();
    }
    return layout_;
  }

 private:
  [[noreturn]] void refuse_undated() const {
    const std::string place = header_.table->place(header_.line);
    const std::string columns = spread_.describe(free_columns());
    if (header_.absent || std::ranges::all_of(header_.names, is_reading_cell)) refuse_headless();
    const bool has_months =
        header_.find(Role::kMonth) != kNoColumn ||
        std::ranges::any_of(header_.keys, [](const std::string& key) { return key == "12" || parse_month_name(key); });
    throw StrayTable(concat(place, " was taken as the header. No column holds dates: ", columns,
                            ". Name it with --date-field, or its parts as in --columns year=Y,month=M.",
                            has_months ? " If the table is of one year, give that with --first-year." : ""));
  }
  [[noreturn]] void refuse_headless() const {
    throw StrayTable(concat(header_.table->place(header_.line),
                            " holds readings, but no header comes before it. Name the columns in order, as in "
                            "--columns year,month,day,rain."));
  }
  std::optional<Role> role(std::size_t column) const { return role_of_heading(header_.names[column]); }
  bool names_gauge(std::size_t column) const {
    const std::string_view name = unguarded(header_.names[column]);
    return gauges_.contains(name) || gauges_.contains(split_unit(name).name);
  }
  /// Columns that are neither the date nor the id.
  std::vector<std::size_t> free_columns() const {
    std::vector<std::size_t> taken = layout_.dates.used();
    taken.push_back(layout_.id_column);
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < header_.names.size(); ++i) {
      if (!header_.names[i].empty() && std::ranges::find(taken, i) == taken.end()) columns.push_back(i);
    }
    return columns;
  }
  bool may_hold_readings(std::size_t column) const {
    return !is_foreign_unit(header_.units[column]) &&
           !has_any_role(header_.keys[column], {Role::kDate, Role::kYear, Role::kMonth, Role::kDay, Role::kDayOfYear,
                                                Role::kX, Role::kY, Role::kLongitude, Role::kLatitude, Role::kElevation,
                                                Role::kRowNumber, Role::kOtherQuantity, Role::kQualifier}) &&
           (sample_.is_blank(column) || sample_.share(column, is_reading_cell) >= 0.5);
  }

  /// Of the columns named like an id, the one that best matches the gauges; or else any that does.
  std::size_t find_id_column() const {
    if (!source_.id_field.empty()) return header_.require(source_.id_field, concat("--", source_.flag, "-id-field"));
    const std::vector<std::size_t> columns = free_columns();
    const bool gauges_head_columns = std::ranges::any_of(columns, [this](std::size_t i) {
      return names_gauge(i) && day_of_heading(header_.keys[i]) == 0 && !parse_date(header_.names[i]);
    });
    if (gauges_head_columns) return kNoColumn;  // beside a column per gauge, an "id" numbers the rows
    const auto best = std::ranges::max_element(columns, {}, [this](std::size_t i) { return score_as_id(i); });
    return best != columns.end() && score_as_id(*best) > 0 ? *best : kNoColumn;
  }
  double score_as_id(std::size_t column) const {
    if (names_gauge(column) || sample_.is_blank(column)) return 0;
    const std::string& key = header_.keys[column];
    const bool as_id = role_rank(key, Role::kId).has_value();
    const bool named = as_id || role_rank(key, Role::kName);
    if (column > 100 && !named) return 0;
    const Role suggested = role(column).value_or(Role::kVariable);  // reshaping tools head the gauges so
    const bool worded = !named && (suggested == Role::kId || suggested == Role::kName);
    if (!named && !worded &&
        (header_.names.size() < 3 || column > 12 || suggested != Role::kVariable || !may_be_id(column)))
      return 0;
    const std::vector<std::size_t> dates = layout_.dates.used();
    if (spread_.counts_rows(column) && !dates.empty() && 2 * spread_.distinct(dates) > spread_.rows().size()) return 0;
    const auto is_gauge = [this](std::string_view cell) { return gauges_.contains(unguarded(cell)); };
    const double matched = std::max(sample_.share(column, is_gauge), spread_.share(column, is_gauge));
    if (!named && !worded && matched < 0.9) return 0;
    // Notes may stand to the right of the table.
    const auto filled =
        std::ranges::count_if(spread_.rows(), [column](const Row& row) { return !row[column].empty(); });
    if (matched == 0 && 4 * filled < std::ssize(spread_.rows())) return 0;
    // The file may be named after its gauge, and hold a logger's or a product's code.
    const bool known_by_file =
        gauges_.contains(header_.table->sheet.empty() ? header_.table->stem : header_.table->sheet);
    if (matched == 0 && known_by_file && spread_.distinct(column) == 1) return 0;
    if (worded && matched == 0 && gauges_.contains(gauge_of_table(header_, gauges_))) return 0;
    return matched + (key == "id" ? 0.1 : 0) + (as_id && key != "id" ? 0.2 : 0) + (named ? 0.05 : 0) +
           (worded ? 0.01 : 0);
  }
  /// Small numbers, such as readings and heights, would match gauges numbered 1, 2, 3.
  bool may_be_id(std::size_t column) const {
    return sample_.share(column, [](std::string_view cell) {
      return std::abs(parse_typed_number(cell).value_or(1000)) < 1000;
    }) == 0;
  }

  std::size_t find_variable_column() const {
    // Reshaping tools head the gauges "variable".
    const std::size_t named = header_.find(Role::kVariable);
    if (named != kNoColumn) return named == layout_.id_column ? kNoColumn : named;
    const auto is_wanted = [this](std::string_view cell) {
      return source_.variable.empty() ? cell.size() > 2 && role_of_heading(cell) == Role::kRain
                                      : lowered(cell) == lowered(source_.variable);
    };
    const auto is_other = [](std::string_view cell) { return role_of_heading(cell) == Role::kOtherQuantity; };
    for (const std::size_t i : free_columns()) {
      if (i > 40 || sample_.share(i, looks_like_number) > 0 || spread_.distinct(i) > 40 || role(i) == Role::kName)
        continue;
      if (spread_.share(i, is_wanted) > 0 && (!source_.variable.empty() || spread_.share(i, is_other) > 0) &&
          !is_remarks_column(i))
        return i;
    }
    return kNoColumn;
  }
  /// A column of weather, with "rain" and "snow" in it, has one row for each time.
  bool is_remarks_column(std::size_t column) const {
    std::vector<std::size_t> key = layout_.dates.used();
    key.push_back(layout_.id_column);
    const std::size_t times = spread_.distinct(key);
    key.push_back(column);
    return source_.variable.empty() && spread_.distinct(key) == times;
  }

  /// With a column per gauge, or a row per reading.
  void find_readings_of_rows() {
    const auto unused = [this] {
      std::vector<std::size_t> columns = free_columns();
      std::erase_if(columns, [this](std::size_t i) {
        return names_gauge(i) || i == layout_.variable_column || header_.names[i] == source_.value_field ||
               std::ranges::binary_search(layout_.value_columns, i);
      });
      return columns;
    };
    layout_.variable_column = find_variable_column();
    add_finer_time_columns(header_, spread_, unused(), layout_);
    if (counts_hours_to_24(spread_, layout_.dates)) layout_.stamps = Stamps::kEnd;
    if (try_gauges_across()) {
      layout_.variable_column = kNoColumn;
    } else {
      take_one_value_column();
    }
    if (source_.repeats != Repeats::kAuto || source_.readings != ReadingKind::kAuto) return;
    std::vector<std::size_t> telling = unused();
    std::erase_if(telling, [this](std::size_t i) { return role(i) > Role::kName; });
    telling = columns_that_tell_apart(spread_, telling, layout_);
    if (telling.empty()) return;
    throw InputError(concat(
        header_.table->name, " has several rows for one gauge and date, which differ in ", spread_.describe(telling),
        ". If that is the time of day, name it with --time-field; if the gauge, with --", source_.flag,
        "-id-field; if another part of the date, as in --columns day=", header_.names[telling.front()],
        "; if what was measured, name the rain's with --variable. If they are versions of one reading, pass --repeats "
        "last."));
  }

  /// With no gauge layer to tell, every column after a leading "date" is a series, even "North" or "Basin".
  bool try_table_of_series() {
    const auto is_structural = [](const std::string& key) {
      return has_any_role(key, {Role::kTime, Role::kHour, Role::kYear, Role::kMonth, Role::kDay}) ||
             has_word("rain rainfall value", key);
    };
    if (!gauges_.empty() || header_.keys.front() != "date" || !source_.id_field.empty() ||
        !source_.value_field.empty() || !source_.date_field.empty() ||
        std::ranges::any_of(header_.keys, is_structural) || is_weather_of_one_gauge())
      return false;
    std::vector<std::size_t> columns;
    for (std::size_t i = 1; i < header_.names.size(); ++i) {
      if (header_.names[i] == "skipped") continue;
      if (!sample_.is_blank(i) && sample_.share(i, is_reading_cell) < 0.5) return false;
      if (i == 1 && header_.names.size() == 3 && role_rank(header_.keys[2], Role::kRain))
        return false;  // date, id, rain
      if (!header_.names[i].empty()) columns.push_back(i);
    }
    layout_.dates.date = 0;
    layout_.value_columns = columns;
    return !columns.empty() && take(Across::kGauges, "a column per series");
  }

  /// Whether rain stands beside other quantities, or beside its flags.
  bool is_weather_of_one_gauge() const {
    bool rain = false;
    bool other = false;
    for (std::size_t i = 0; i < std::min<std::size_t>(header_.names.size(), 200); ++i) {
      const std::optional<Role> own = role(i);
      rain = rain || own == Role::kRain;
      // Catchments may be called Regen and Windach.
      const bool named_other = source_.flag == "rain" && (own == Role::kOtherQuantity || own == Role::kQualifier);
      other = other || named_other || is_foreign_unit(header_.units[i]);
    }
    return rain && other;
  }

  void find_neighbouring_columns() {
    const std::vector<std::size_t>& values = layout_.value_columns;
    const std::size_t date = layout_.dates.date;
    for (std::size_t i = values.front() + 1; i < header_.names.size(); ++i) {
      if (i == date || i == layout_.id_column || std::ranges::binary_search(values, i)) continue;
      const bool like_date = date != kNoColumn && i < values.back() && sample_.share(i, [](std::string_view cell) {
        return cell.size() > 6 && parse_date(cell);
      }) > 0.5;
      if (like_date && layout_.across == Across::kGauges && date < values.front()) {
        layout_.further_dates.push_back(i);
      } else if (header_.names[i].empty() && sample_.share(i, looks_like_number) > 0.5) {
        layout_.unheaded_numbers = std::min(layout_.unheaded_numbers, i);
      }
    }
  }

  bool try_dates_across() {
    if (!source_.date_field.empty() || !source_.value_field.empty()) return false;
    std::vector<std::size_t> dated;
    for (std::size_t i = 0; i < header_.names.size(); ++i) {
      if (parse_date(header_.names[i]) && !gauges_.contains(header_.names[i])) dated.push_back(i);
    }
    if (dated.empty()) return false;
    if (dated.front() == 0 && !all_digits(header_.names[0])) refuse_headless();
    // Ids such as 2001 or 199001 look like dates too, and then the rows have the dates.
    const bool only_numbers =
        std::ranges::all_of(dated, [this](std::size_t i) { return looks_like_number(header_.names[i]); });
    const bool rows_are_gauges =
        sample_.share(0, [this](std::string_view cell) { return gauges_.contains(cell); }) > 0.5;
    if (only_numbers && !rows_are_gauges && !find_date_columns(header_, sample_, source_, gauges_).used().empty())
      return false;
    layout_.id_column = find_id_column();
    if (layout_.id_column == kNoColumn && dated.front() > 0) layout_.id_column = 0;
    if (layout_.id_column == kNoColumn) {
      throw InputError(concat(header_.table->place(header_.line),
                              " has dates for headings, but no column holds the gauges' ids. Name it with --",
                              source_.flag, "-id-field."));
    }
    // A mistyped date among the others is kept, to be refused by name.
    for (std::size_t i = 0; i < header_.names.size(); ++i) {
      const std::string& name = header_.names[i];
      if (parse_date(name) || (!name.empty() && is_digit(name.front()) && i <= dated.back() + 1))
        layout_.value_columns.push_back(i);
    }
    return take(Across::kDates, "a row per gauge");
  }

  bool try_calendar_across() {
    const DateColumns& dates = layout_.dates;
    if (dates.day != kNoColumn || dates.clock != kNoColumn) return false;
    const bool by_year = dates.year != kNoColumn && dates.month == kNoColumn;
    std::vector<std::size_t> columns;
    for (const std::size_t i : free_columns()) {
      const int counted = day_of_heading(header_.keys[i]);
      const int number = by_year ? month_of_heading(header_.names[i]).value_or(counted) : counted;
      if (number == static_cast<int>(columns.size()) + 1) columns.push_back(i);
    }
    if (by_year && !columns.empty() && columns.size() < 12) refuse_months_out_of_order();
    if (columns.size() != (by_year ? 12U : 31U)) return false;
    if (layout_.id_column == kNoColumn &&
        std::ranges::all_of(columns, [this](std::size_t i) { return names_gauge(i); }))
      return false;
    const auto within_month = [](std::string_view cell) {
      const std::optional<Stamp> stamp = parse_date(cell);
      return stamp && stamp->day != 1 && (stamp->month != 1 || stamp->form == Stamp::Form::kCertain);
    };
    if (sample_.share(dates.date, within_month) > 0) return false;
    layout_.value_columns = columns;
    if (layout_.id_column == kNoColumn) layout_.id_column = column_of_row_labels(columns.front());
    return by_year ? take(Across::kMonthsOfYear, "a column per month") : take(Across::kDaysOfMonth, "a row per month");
  }
  /// A column of text before the readings, if it tells apart the rows of one date.
  std::size_t column_of_row_labels(std::size_t first_reading) const {
    std::vector<std::size_t> key = layout_.dates.used();
    const std::size_t times = spread_.distinct(key);
    key.push_back(kNoColumn);
    for (const std::size_t i : free_columns()) {
      key.back() = i;
      if (i < first_reading && !role(i) && sample_.share(i, looks_like_number) == 0 && spread_.distinct(key) > times)
        return i;
    }
    return kNoColumn;
  }
  void refuse_months_out_of_order() const {
    if (std::ranges::count_if(header_.keys, [](const std::string& key) { return parse_month_name(key).has_value(); }) !=
        12)
      return;
    throw InputError(concat(header_.table->place(header_.line),
                            ": the months do not run from January to December, and a water "
                            "year may be named after either end. Rearrange the table into calendar years."));
  }

  bool try_gauges_across() {
    if (layout_.id_column != kNoColumn || !source_.value_field.empty()) return false;
    std::vector<std::size_t> columns = free_columns();
    const bool matched = std::ranges::any_of(columns, [this](std::size_t i) { return names_gauge(i); });
    std::erase_if(columns, [this](std::size_t i) {
      // With no gauges to place, "North" and "East" are names.
      const bool compass_name = gauges_.empty() && has_word("north east norte este", header_.keys[i]);
      const bool unread = !names_gauge(i) && !compass_name && !may_hold_readings(i);
      if (unread) layout_.unread_columns.push_back(header_.names[i]);
      return unread;
    });
    if (columns.empty()) return false;
    if (!matched && holds_one_gauge(columns)) {
      layout_.unread_columns.clear();
      return false;
    }
    layout_.value_columns = columns;
    return take(Across::kGauges, gauges_.empty() ? "a column per series" : "a column per gauge");
  }

  bool holds_one_gauge(const std::vector<std::size_t>& columns) const {
    if (header_.absent) return true;
    if (gauges_.empty()) {
      const bool described =
          !header_.table->format.empty() || !header_.table->sheet.empty() || !noted_value(header_, Role::kId).empty();
      return is_weather_of_one_gauge() || (described && columns.size() == 1 && role(columns.front()) == Role::kRain);
    }
    return gauges_.contains(gauge_of_table(header_, gauges_)) ||
           std::ranges::any_of(columns, [this](std::size_t i) { return role(i) == Role::kRain; });
  }

  /// A log may have nothing but the time of each tip.
  void take_rows_as_tips() {
    if (source_.tip_mm == 0) {
      throw StrayTable(concat(header_.table->place(header_.line),
                              ": No column holds the rain. If each row is one tip of a bucket, give its depth, such as "
                              "--tip-depth 0.2."));
    }
    layout_.value_columns = {layout_.dates.used().front()};
    layout_.counts_rows = true;
    take(Across::kNothing, "a row per tip");
  }

  void take_one_value_column() {
    if (source_.value_field.empty() && free_columns().empty() && !sample_.rows().empty()) return take_rows_as_tips();
    if (source_.value_field.empty()) {
      choose_rain_column(header_, spread_, free_columns(), layout_);
    } else {
      layout_.value_columns = {header_.require(source_.value_field, "--value-field")};
    }
    take(Across::kNothing, "a row per reading");
  }

  bool take(Across across, std::string description) {
    layout_.across = across;
    layout_.description = std::move(description);
    return true;
  }

  const Header& header_;
  const SeriesSource& source_;
  const GaugeIds& gauges_;
  RowSample sample_;
  ColumnSample spread_;
  Layout layout_;
};

}  // namespace

Layout find_layout(const Header& header, const SeriesSource& source, const GaugeIds& gauges) {
  if (std::optional<Layout> layout = find_service_layout(header, source, gauges)) return std::move(*layout);
  Layout layout = LayoutFinder(header, source, gauges).find();
  add_service_conventions(header, layout);
  for (std::string& marker : missing_markers_in_notes(header)) layout.markers.missing.push_back(std::move(marker));
  return layout;
}

}  // namespace isohyet
