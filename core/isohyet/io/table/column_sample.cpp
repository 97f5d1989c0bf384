#include "isohyet/io/table/column_sample.h"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {

ColumnSample::ColumnSample(const Header& header) : header_(header) {
  constexpr std::size_t kRuns = 8;
  const std::size_t run_rows = std::clamp<std::size_t>(5000 / (header.names.size() + 1), 3, 60);
  const std::size_t first = header.body.offset();
  const std::size_t size = header.table->text.size() - first;
  // If the first column holds gauge ids, find the date column too. A row that starts with "Max" and has a date then
  // belongs to a gauge of that name, and is not a summary row.
  const std::size_t date = header.find(Role::kId) == 0 ? header.find(Role::kDate) : kNoColumn;
  RowCursor cursor = header.body;
  for (std::size_t run = 0; run < kRuns; ++run) {
    // Jump to the next stretch of rows to sample. The stretches are spaced unevenly through the file, so that they do
    // not all fall on the same gauge or season.
    if (run > 0) cursor.skip_past(first + size / (kRuns * kRuns + kRuns) * (run * run + run + run % 3));
    for (std::size_t kept = 0, seen = 0; kept < run_rows && seen < 10 * run_rows; ++seen) {
      Row& row = rows_.emplace_back();
      const bool read = cursor.next(row);
      const bool is_dated = !row[date].empty() && is_digit(row[date].front());
      const bool labelled = !is_dated && row[0].size() > 1 && !is_digit(row[0].front()) &&
                            (is_summary_label(row[0]) || (run == 0 && kept == 0 && describes_gauges(row[0]) &&
                                                          !has_word("north east norte este", heading_key(row[0]))));
      const bool prose = is_remark(row) && !(row.filled() > 1 && row.cells.size() == header.names.size() &&
                                             std::ranges::any_of(row.cells, [](std::string_view cell) {
                                               return cell.size() > 5 && is_digit(cell.front());
                                             }));
      if (read && !prose && !labelled && !header.is_repeated_in(row)) {
        ++kept;
        continue;
      }
      rows_.pop_back();
      if (!read) return;
    }
  }
}

double ColumnSample::share(std::size_t column, const std::function<bool(std::string_view)>& test) const {
  double filled = 0;
  double passed = 0;
  for (const Row& row : rows_) {
    const std::string_view cell = unguarded(row[column]);
    if (is_missing_marker(cell)) continue;
    ++filled;
    passed += test(cell) ? 1 : 0;
  }
  return filled > 0 ? passed / filled : 0;
}

bool ColumnSample::is_blank(std::size_t column) const {
  return std::ranges::all_of(rows_, [column](const Row& row) { return is_missing_marker(unguarded(row[column])); });
}

bool ColumnSample::looks_like_rain(std::size_t column) const {
  const std::vector<double> values = numbers(column);
  return values.size() >= 20 && 10 * std::ranges::count(values, 0.0) >= 3 * std::ssize(values) &&
         std::ranges::min(values) >= 0 && std::set(values.begin(), values.end()).size() >= 5;
}

std::vector<double> ColumnSample::numbers(std::size_t column) const {
  std::vector<double> numbers;
  for (const Row& row : rows_) {
    const std::optional<double> number = parse_typed_number(unguarded(row[column]));
    if (number ? *number > -99 : is_trace_marker(row[column])) numbers.push_back(number.value_or(0));
  }
  return numbers;
}

bool ColumnSample::holds_integers(std::size_t column, int least, int most) const {
  return !rows_.empty() && std::ranges::all_of(rows_, [&](const Row& row) {
    const int number = parse_count(unguarded(row[column])).value_or(-1);
    return number >= least && number <= most;
  });
}

std::size_t ColumnSample::distinct(std::span<const std::size_t> columns) const {
  std::unordered_set<std::string> seen;
  for (const Row& row : rows_) {
    std::string key;
    for (const std::size_t column : columns) key.append(row[column]) += '\n';
    seen.insert(std::move(key));
  }
  return seen.size();
}

bool ColumnSample::counts_rows(std::size_t column) const {
  if (rows_.size() < 3 || !holds_integers(column, 0, 999'999'999)) return false;
  const std::vector<double> values = numbers(column);
  std::size_t by_one = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (values[i] <= values[i - 1]) return false;
    by_one += values[i] == values[i - 1] + 1 ? 1 : 0;
  }
  return 2 * by_one >= values.size();
}

std::string ColumnSample::examples(std::size_t column) const {
  std::vector<std::string_view> cells;
  for (const Row& row : rows_) {
    if (cells.size() < 3 && !row[column].empty() && std::ranges::find(cells, row[column]) == cells.end())
      cells.push_back(row[column]);
  }
  std::string text;
  for (const std::string_view cell : cells) {
    const std::string quoted = shown(cell);
    text += formatted("{}{}", text.empty() ? "" : ", ", quoted.substr(1, quoted.size() - 2));
  }
  return text.empty() ? "empty" : text;
}

std::string ColumnSample::describe(std::span<const std::size_t> columns) const {
  constexpr std::size_t kMost = 10;
  std::vector<std::string> items(columns.size());
  for (std::size_t i = 0; i < std::min(columns.size(), kMost); ++i)
    items[i] = formatted("\"{}\" ({})", header_.names[columns[i]], examples(columns[i]));
  return listed(items, kMost);
}

}  // namespace isohyet
