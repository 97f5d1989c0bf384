#include "isohyet/io/detect/normals.h"

#include <algorithm>
#include <set>

#include "isohyet/io/detect/date_columns.h"
#include "isohyet/io/detect/dated_rows.h"
#include "isohyet/io/detect/key_columns.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool detect_normals_across(PlanSearch& search) {
  const Header& header = search.header;
  std::vector<std::string> headings;
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < std::min<std::size_t>(header.names.size(), 400); ++i) {
    if (!month_of_heading(header.names[i])) continue;
    columns.push_back(i);
    headings.push_back(header.names[i]);
  }
  if (columns.size() >= 9 && columns.size() < 12 && header.find(Role::kId) != kNoColumn) {
    throw InputError("{} names {} months and no year. Normals need all twelve; or add a column of years.",
                     header.table->place(header.line), columns.size());
  }
  if (months_of_normals(headings).empty()) return false;
  search.take_from_headings(PlanField::kMonth, columns);
  search.id_column = find_id_column(search);
  const std::size_t first = header.names[0].empty() && search.sample.counts_rows(0) ? 1 : 0;
  if (search.id_column == kNoColumn && columns.front() > first &&
      search.role(first).value_or(Role::kId) > Role::kMinute)
    search.id_column = first;
  return search.id_column != kNoColumn;
}

bool detect_normals_down(PlanSearch& search) {
  const std::size_t named = search.header.find(Role::kMonth);
  const std::size_t column = named == kNoColumn ? 0 : named;
  std::set<int> months;
  for (const Row& row : search.sample.rows()) {
    const std::string_view label = row[column];
    if (is_summary_label(label)) continue;
    if (role_rank(heading_key(label), Role::kYear)) {
      search.plan.skipped_labels = {std::string(label)};  // a row labelled "Year" holds the annual total
      continue;
    }
    months.insert(named != kNoColumn && parse_count(label) ? parse_count(label).value_or(0)
                                                           : month_of_heading(label).value_or(0));
  }
  if (months.size() != 12 || *months.begin() != 1 || *months.rbegin() != 12) return false;
  search.dates.month = column;
  search.id_column = find_id_column(search);
  find_readings_of_rows(search);
  return true;
}

}  // namespace

std::vector<int> months_of_normals(std::span<const std::string> headings) {
  std::vector<int> months(headings.size());
  std::ranges::transform(headings, months.begin(),
                         [](const std::string& own) { return month_of_heading(own).value_or(0); });
  return std::ranges::is_permutation(months, std::array{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}) ? months
                                                                                                : std::vector<int>();
}

bool detect_normals(PlanSearch& search) {
  const Header& header = search.header;
  const std::size_t year = header.find(Role::kYear);
  const bool has_years = year != kNoColumn && (year + 1 < header.names.size() || search.holds_years(year));
  // A top-left heading such as "Day/Month" or "Year/Month" means that the rows are dates, so these are not normals.
  if (has_years || header.find(Role::kDay) != kNoColumn || !search.source.date_field.empty() ||
      HeadingWords(header.names.front()).has("day dia giorno jour tag dag year ano anno annee jahr jaar"))
    return false;
  PlanSearch dated = search;
  find_dates(dated);
  const auto is_dated = [&dated](const Row& row) { return dated.dates.read(row).has_value(); };
  if (dated.dates.year != year && dated.dates.year != kNoColumn) return false;
  const bool has_dates = dated.dates.date != kNoColumn && std::ranges::any_of(search.sample.rows(), is_dated);
  search.plan.holds_normals = true;
  return detect_normals_across(search) || (search.rain.empty() && !has_dates && detect_normals_down(search));
}

}  // namespace isohyet
