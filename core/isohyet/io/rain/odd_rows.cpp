#include "isohyet/io/rain/odd_rows.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool is_last(RowCursor rest) {
  for (Row row; rest.next(row);) {
    if (!is_remark(row)) return false;
  }
  return true;
}

}  // namespace

void OddRows::report() const {
  if (!skipped_.empty())
    progress_.note("{}: skipped rows that are not readings: {}.", table_.name, listed(skipped_, 4));
}

void OddRows::skip(const Row& row) {
  const auto label = std::ranges::find_if_not(row.cells, &std::string_view::empty);
  if (label != row.cells.end()) skipped_.push_back(formatted("{} (row {})", shown(*label), row.line));
}

void OddRows::skip_or_refuse(const Row& row, RowCursor rest, bool after_readings) {
  if (row.filled() == 0 || header_.is_repeated_in(row) || is_padding_day(row)) return;
  if (after_readings) {
    refuse_second_table(row);
  } else {
    refuse_other_quantities(row);
  }
  const std::string_view label = *std::ranges::find_if(row.cells, [](std::string_view cell) { return !cell.empty(); });
  const std::vector<std::size_t> date_columns = layout_.dates.used();
  const auto sums_up = [this](std::string_view cell) { return is_summary_label(cell) && !gauges_.contains(cell); };
  // A yearbook or a one-month sheet lists statistics below the days under arbitrary labels, so treat any text in the
  // day column there as a summary row.
  const std::string_view day = row[layout_.dates.day];
  const DateColumns& dates = layout_.dates;
  const bool has_only_days = dates.day < DateColumns::kFirstConstant && dates.month >= DateColumns::kFirstConstant;
  const bool below_days =
      after_readings && has_only_days && (day.empty() ? !skipped_.empty() : day.size() > 2 && !is_digit(day.front()));
  const bool summary = below_days || sums_up(label) || sums_up(row[layout_.id_column]) ||
                       std::ranges::any_of(date_columns, [&](std::size_t column) { return sums_up(row[column]); });
  if (summary || (is_remark(row) && !(after_readings && has_other_delimiter(row))) ||
      (!after_readings && describes_gauges(label))) {
    return skip(row);
  }
  const bool undated = std::ranges::all_of(date_columns, [&](std::size_t column) { return row[column].empty(); });
  if (undated && row[layout_.id_column].empty() && is_last(rest)) {
    progress_.warn("{} is the last row and has no date or id, so it was taken as a row of totals and left out.",
                   table_.place(row.line));
  } else if (has_other_delimiter(row)) {
    throw InputError("{} has another delimiter than the header. Use one throughout.", table_.place(row.line));
  } else if ((date_columns.empty() && layout_.id_column != kNoColumn) ||
             (layout_.id_column != kNoColumn && row[layout_.id_column].empty() && layout_.dates.read(row))) {
    throw InputError("{} has no gauge id in column {}. Fill it in.", table_.place(row.line),
                     shown(header_.names[layout_.id_column]));
  } else if (layout_.dates.read(row)) {
    throw InputError("{}: {} is not a day of the calendar. Correct it.", table_.place(row.line),
                     layout_.dates.quote(row));
  } else {
    throw InputError("{}: {}. Write dates like 1990-06-15 or 1990-06-15 06:00, or name their column with {}.",
                     table_.place(row.line),
                     undated ? "the date is empty" : layout_.dates.quote(row) + " is not a date",
                     setting("date-field"));
  }
}

bool OddRows::has_other_delimiter(const Row& row) const {
  const std::vector<std::string_view> cells = split_at(row[0], ",;\t");
  return row.width() == 1 && cells.size() > 1 && cells.size() == header_.names.size() &&
         looks_like_number(cells.back());
}

/// Throws InputError if a second row of headings shows that a rain column holds another quantity, such as temperature.
void OddRows::refuse_other_quantities(const Row& row) const {
  if (!is_remark(row)) return;
  for (const std::size_t column : layout_.value_columns) {
    if (row[column].empty() || !role_rank(heading_key(row[column]), Role::kOtherQuantity)) continue;
    throw InputError("{}: the column {} holds {}. Keep only the columns of rain, under one row of headings.",
                     table_.place(row.line), shown(header_.names[column]), shown(row[column]));
  }
}

/// Whether the row is padding for a date that does not exist, such as 31 April, and has no rain. Some archives give
/// every month 31 rows.
bool OddRows::is_padding_day(const Row& row) const {
  const std::optional<Stamp> stamp = layout_.dates.read(row);
  return stamp && stamp->is_off_calendar() && std::ranges::all_of(layout_.value_columns, [&](std::size_t column) {
           return is_missing_marker(row[column]) || parse_typed_number(row[column]).value_or(1) <= 0;
         });
}

/// Throws InputError if the row starts a second table in the same file, with a new header or a new gauge. Its rows
/// would otherwise be read under the first table's headings, or as the first gauge's.
void OddRows::refuse_second_table(const Row& row) const {
  if (layout_.dates.used().empty()) return;
  const std::size_t column = layout_.dates.used().front();
  const bool heads_dates =
      row.filled() > 1 && !is_unit_word(row[1]) && std::ranges::any_of(row.cells, [&](std::string_view cell) {
        return !cell.empty() && column < header_.names.size() && cell == header_.names[column];
      });
  const std::string gauge = layout_.only_id.empty() ? "" : gauge_in_note(formatted("{},{}", row[0], row[1]), gauges_);
  if (!heads_dates && (gauge.empty() || gauges_.find(gauge) == gauges_.find(layout_.only_id))) return;
  throw InputError("{} {}. Put each table in a file of its own, and pass their folder.", table_.place(row.line),
                   heads_dates ? "is another header" : "starts another gauge");
}

}  // namespace isohyet
