#include "isohyet/io/rain/layout.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/rain/durations.h"
#include "isohyet/io/rain/rain_header.h"
#include "isohyet/io/rain/services.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool is_reading_cell(std::string_view cell) {
  return looks_like_number(split_unit(unguarded(cell)).name) || is_missing_marker(cell) || is_trace_marker(cell);
}

/// "Chuva07", "d7" and "7" are all day 7; 0 for any other heading.
int day_of_heading(std::string_view key) {
  const std::size_t digits = std::min(key.find_first_of("0123456789"), key.size());
  const std::string_view word = key.substr(0, digits);
  const bool fits =
      word.empty() || word == "d" || word == "x" || word == "v" || has_any_role(word, {Role::kDay, Role::kRain});
  return fits ? parse_count(key.substr(digits)).value_or(0) : 0;
}

bool is_not_a_depth(std::string_view key) {
  constexpr std::array kSigns{"cumul", "accum", "intens", "rate", "quality", "flag", "status", "days"};
  return std::ranges::any_of(kSigns, [key](const char* sign) { return key.find(sign) != std::string_view::npos; });
}

class LayoutFinder {
 public:
  LayoutFinder(const Header& header, const SeriesSource& source, const GaugeIds& gauges)
      : header_(header), source_(source), gauges_(gauges), sample_(header) {}

  Layout find() {
    if (try_table_of_series()) return layout_;
    if (!try_dates_across()) {
      layout_.dates = find_date_columns(header_, sample_, source_, gauges_);
      if (layout_.dates.used().empty()) refuse("No column holds dates", "--date-field");
      layout_.id_column = find_id_column();
      if (!try_calendar_across() && !try_gauges_across()) take_one_value_column();
      if (layout_.across == Across::kGauges || layout_.across == Across::kNothing)
        judge_by_duration(header_, sample_, layout_);
    }
    find_neighbouring_columns();
    if (layout_.id_column == kNoColumn && layout_.across != Across::kGauges)
      layout_.only_id = gauge_of_table(header_, gauges_);
    if (layout_.across != Across::kGauges) {
      layout_.unit_column = header_.find(Role::kUnit);
      // Reshaping tools head the gauges "variable".
      if (header_.find(Role::kVariable) != layout_.id_column) layout_.variable_column = header_.find(Role::kVariable);
    }
    return layout_;
  }

 private:
  [[noreturn]] void refuse(std::string_view problem, std::string_view flag) const {
    if (std::ranges::all_of(header_.names,
                            [](std::string_view name) { return is_reading_cell(name) || parse_date(name); }))
      refuse_headless();
    throw InputError(concat(header_.table->place(header_.line), " was taken as the header: ", listed(header_.names),
                            ". ", problem, ". Name it with ", flag, "."));
  }
  [[noreturn]] void refuse_headless() const {
    throw InputError(concat(header_.table->place(header_.line),
                            " holds readings, but no header comes before it. Add a row that names the columns."));
  }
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
    return !has_any_role(header_.keys[column], {Role::kDate, Role::kYear, Role::kMonth, Role::kDay, Role::kDayOfYear,
                                                Role::kX, Role::kY, Role::kLongitude, Role::kLatitude, Role::kElevation,
                                                Role::kRowNumber, Role::kOtherQuantity}) &&
           (sample_.is_blank(column) || sample_.share(column, is_reading_cell) >= 0.5);
  }

  /// Of the columns named like an id, the one that best matches the gauges; or else any that does.
  std::size_t find_id_column() const {
    if (!source_.id_field.empty()) return header_.require(source_.id_field, concat("--", source_.flag, "-id-field"));
    const std::vector<std::size_t> columns = free_columns();
    const bool gauges_head_columns = std::ranges::any_of(columns, [this](std::size_t i) {
      return names_gauge(i) && day_of_heading(header_.keys[i]) == 0 && !parse_date(header_.names[i]);
    });
    const auto is_gauge = [this](std::string_view cell) { return gauges_.contains(unguarded(cell)); };
    std::size_t best = kNoColumn;
    double best_score = 0;
    for (const std::size_t i : columns) {
      if (names_gauge(i)) continue;
      const std::optional<std::size_t> rank = role_rank(header_.keys[i], Role::kId);
      const bool named = rank || role_rank(header_.keys[i], Role::kName) || lowered(header_.names[i]).ends_with(" id");
      if (!named && (gauges_head_columns || header_.names.size() < 3 || i > 12 ||
                     role_rank(header_.keys[i], Role::kRain) || !may_be_id(i)))
        continue;
      const double matched = sample_.share(i, is_gauge);
      // Beside a column per gauge, an "id" numbers the rows.
      if (gauges_head_columns || (!named && matched < 0.9) || sample_.is_blank(i)) continue;
      const double score = matched + (header_.keys[i] == "id" ? 0.1 : 0) + (rank && header_.keys[i] != "id" ? 0.2 : 0) +
                           (named ? 0.05 : 0);
      if (score > best_score) {
        best = i;
        best_score = score;
      }
    }
    return best;
  }
  /// Small whole readings would match gauges numbered 1, 2, 3.
  bool may_be_id(std::size_t column) const {
    return sample_.share(column, [](std::string_view cell) { return cell.size() < 4 && looks_like_number(cell); }) == 0;
  }

  /// With no gauge layer to tell, every column after a leading "date" is a series, even "North" or "Basin".
  bool try_table_of_series() {
    const auto is_structural = [](const std::string& key) {
      return has_any_role(key, {Role::kTime, Role::kHour, Role::kYear, Role::kMonth, Role::kDay}) ||
             has_word("rain rainfall value", key);
    };
    if (!gauges_.empty() || header_.keys.front() != "date" || !source_.id_field.empty() ||
        !source_.value_field.empty() || !source_.date_field.empty() || std::ranges::any_of(header_.keys, is_structural))
      return false;
    std::vector<std::size_t> columns;
    for (std::size_t i = 1; i < header_.names.size(); ++i) {
      if (!sample_.is_blank(i) && sample_.share(i, is_reading_cell) < 0.5) return false;
      if (i == 1 && header_.names.size() == 3 && role_rank(header_.keys[2], Role::kRain))
        return false;  // date, id, rain
      if (!header_.names[i].empty()) columns.push_back(i);
    }
    layout_.dates.date = 0;
    layout_.value_columns = columns;
    return !columns.empty() && take(Across::kGauges, "a column per series");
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
    if (layout_.id_column == kNoColumn)
      refuse("No column holds the gauges' ids", concat("--", source_.flag, "-id-field"));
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
      const int number = by_year ? parse_month_name(header_.keys[i]).value_or(0) : day_of_heading(header_.keys[i]);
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
    return by_year ? take(Across::kMonthsOfYear, "a column per month") : take(Across::kDaysOfMonth, "a row per month");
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
    if (!matched) {
      const bool named_rain = std::ranges::any_of(
          columns, [this](std::size_t i) { return role_rank(header_.keys[i], Role::kRain).has_value(); });
      if (!gauges_.empty() && (named_rain || gauges_.contains(gauge_of_table(header_, gauges_)))) return false;
    }
    layout_.value_columns = columns;
    return take(Across::kGauges, gauges_.empty() ? "a column per series" : "a column per gauge");
  }

  void take_one_value_column() {
    const std::string flag = "--value-field";
    std::vector<std::size_t> columns = free_columns();
    std::vector<std::size_t> named;
    for (const std::size_t i : columns) {
      if (role_rank(header_.keys[i], Role::kRain)) named.push_back(i);
    }
    std::erase_if(columns, [this](std::size_t i) {
      return !may_hold_readings(i) || sample_.is_blank(i) || role_rank(header_.keys[i], Role::kId) ||
             is_not_a_depth(header_.keys[i]);
    });
    if (!named.empty()) columns = named;
    if (!source_.value_field.empty()) columns = {header_.require(source_.value_field, flag)};
    if (columns.size() != 1)
      refuse(columns.empty() ? "No column holds the rain" : "More than one column may hold the rain", flag);
    layout_.value_columns = columns;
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
  Layout layout_;
};

}  // namespace

Layout find_layout(const Header& header, const SeriesSource& source, const GaugeIds& gauges) {
  if (std::optional<Layout> layout = find_service_layout(header, source)) return std::move(*layout);
  return LayoutFinder(header, source, gauges).find();
}

}  // namespace isohyet
