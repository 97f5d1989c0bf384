#include "isohyet/io/detect/key_columns.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/rain_column.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// Whether a column could hold gauge ids, in that it has no numbers below 1000. Small numbers, such as readings or
/// heights, could match gauges numbered 1, 2, 3 by chance.
bool may_be_id(const PlanSearch& search, std::size_t column) {
  return search.sample.share(column, [](std::string_view cell) {
    return std::abs(parse_typed_number(cell).value_or(1000)) < 1000;
  }) == 0;
}

double score_as_id(const PlanSearch& search, std::size_t column) {
  const Header& header = search.header;
  if (search.heading_is_gauge_id(column) || search.sample.is_blank(column)) return 0;
  const std::string& key = header.keys[column];
  const bool as_id = role_rank(key, Role::kId).has_value();
  const bool named = as_id || role_rank(key, Role::kName);
  if (column > 100 && !named) return 0;
  const Role suggested = search.role(column).value_or(Role::kVariable);  // melt() heads its gauge column "variable"
  const bool worded = !named && (suggested == Role::kId || suggested == Role::kName);
  if (!named && !worded &&
      (header.names.size() < 3 || column > 12 || suggested != Role::kVariable || !may_be_id(search, column)))
    return 0;
  const std::vector<std::size_t> dates = search.dates.used();
  if (search.sample.counts_rows(column) && !dates.empty() &&
      2 * search.sample.distinct(dates) > search.sample.rows().size())
    return 0;
  const auto is_gauge = [&](std::string_view cell) { return search.gauges.contains(unguarded(cell)); };
  const double matched = search.sample.share(column, is_gauge);
  if (!named && !worded && matched < 0.9) return 0;
  // Spanish "estación" means season as well as station, so a column of season names is rejected as the column of gauge
  // ids.
  const auto is_season = [](std::string_view cell) {
    return has_word("primavera verano verao otono outono invierno inverno", heading_key(cell));
  };
  if (matched == 0 && search.sample.share(column, is_season) == 1) return 0;
  // A mostly empty column that matches no gauge is probably notes beside the table, not gauge ids.
  const auto filled =
      std::ranges::count_if(search.sample.rows(), [column](const Row& row) { return !row[column].empty(); });
  if (matched == 0 && 4 * filled < std::ssize(search.sample.rows())) return 0;
  // If the file is named after a gauge, a constant column that matches no gauge is a logger or product code, not an id.
  const bool known_by_file =
      search.gauges.contains(header.table->sheet.empty() ? header.table->stem : header.table->sheet);
  if (matched == 0 && known_by_file && search.sample.distinct(column) == 1) return 0;
  if (worded && matched == 0 && search.gauges.contains(gauge_of_table(header, search.gauges))) return 0;
  return matched + (key == "id" ? 0.1 : 0) + (as_id && key != "id" ? 0.2 : 0) + (named ? 0.05 : 0) +
         (worded ? 0.01 : 0);
}

/// Whether the column only describes the weather ("rain", "snow") rather than naming each row's variable. It does if
/// the sampled rows have just one value in it for each gauge and time, and the user named no variable to read.
bool is_remarks_column(const PlanSearch& search, std::size_t column) {
  std::vector<std::size_t> key = search.dates.used();
  key.push_back(search.id_column);
  const std::size_t times = search.sample.distinct(key);
  key.push_back(column);
  return search.source.variable.empty() && search.sample.distinct(key) == times;
}

/// Whether many rows share a time, but almost none share both a time and a value in column `label`. It reads
/// consecutive rows, because a scattered sample of rows would seldom contain the same time twice.
bool distinguishes_rows(const PlanSearch& search, std::size_t label) {
  constexpr std::size_t kMostRows = 100'000;
  const std::vector<std::size_t> dates = search.dates.used();
  std::unordered_set<std::string> times;
  std::unordered_set<std::string> labelled;
  std::size_t rows = 0;
  RowCursor cursor = search.header.body;
  for (Row row; rows < kMostRows && cursor.next(row);) {
    if (!search.dates.read(row)) continue;
    std::string key;
    for (const std::size_t column : dates) key.append(row[column]) += '\n';
    times.insert(key);
    labelled.insert(key.append(row[label]));
    ++rows;
  }
  return 4 * times.size() <= 3 * rows && 10 * labelled.size() >= 9 * rows;
}

/// Uses each row's coordinates as its gauge id, if they match a known gauge. Returns whether they do.
bool use_coordinates_as_ids(PlanSearch& search) {
  if (search.gauges.empty() || search.sample.rows().empty() || !has_coordinate_columns(search.header, {})) return false;
  const SiteColumns place = find_site_columns(search.header, {});
  const auto is_gauge = [&](const Row& row) {
    return search.gauges.contains(formatted("{} {}", row[place.x], row[place.y]));
  };
  if (place.x == kNoColumn || std::ranges::none_of(search.sample.rows(), is_gauge)) return false;
  search.id_column = place.x;
  search.set_column(PlanField::kGaugeEnd, place.y);
  return true;
}

}  // namespace

std::size_t find_id_column(PlanSearch& search) {
  if (!search.source.id_field.empty())
    return search.header.require(search.source.id_field, formatted("{}-id-field", search.source.flag));
  const std::vector<std::size_t> columns = search.free_columns();
  const bool gauges_head_columns = std::ranges::any_of(columns, [&](std::size_t i) {
    return search.heading_is_gauge_id(i) && day_of_heading(search.header.keys[i]) == 0 &&
           !parse_date(search.header.names[i]);
  });
  if (gauges_head_columns) return kNoColumn;  // with a column per gauge, an "id" column only numbers the rows
  const auto best = std::ranges::max_element(columns, {}, [&](std::size_t i) { return score_as_id(search, i); });
  if (best != columns.end() && score_as_id(search, *best) >= 0.5) return *best;
  if (use_coordinates_as_ids(search)) return search.id_column;
  return best != columns.end() && score_as_id(search, *best) > 0 ? *best : kNoColumn;
}

std::size_t find_variable_column(const PlanSearch& search) {
  // Reshaping tools such as pandas' melt() head the column of gauges "variable", so a column with that heading names
  // the measured quantity only if it is not already the gauge id column.
  const std::size_t named = search.header.find(Role::kVariable);
  if (named != kNoColumn) return named == search.id_column ? kNoColumn : named;
  const auto is_wanted = [&](std::string_view cell) {
    return search.source.variable.empty() ? cell.size() > 2 && role_of_heading(cell) == Role::kRain
                                          : lowered(cell) == lowered(search.source.variable);
  };
  const auto is_other = [](std::string_view cell) { return role_of_heading(cell) == Role::kOtherQuantity; };
  for (const std::size_t i : search.free_columns()) {
    if (i > 40 || search.sample.share(i, looks_like_number) > 0 || search.sample.distinct(i) > 40 ||
        search.role(i) == Role::kName)
      continue;
    if (search.sample.share(i, is_wanted) > 0 &&
        (!search.source.variable.empty() || search.sample.share(i, is_other) > 0) && !is_remarks_column(search, i))
      return i;
  }
  return kNoColumn;
}

std::size_t find_row_label_column(const PlanSearch& search) {
  for (const std::size_t i : search.free_columns()) {
    const bool is_text = search.sample.share(i, is_reading_cell) == 0 && search.sample.distinct(i) > 1;
    if (is_text && i != search.column(PlanField::kVariable) && !search.role(i) && distinguishes_rows(search, i))
      return i;
  }
  return kNoColumn;
}

}  // namespace isohyet
