#include "isohyet/io/table/given_headings.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

enum class CellForm { kBlank, kYear, kDate, kNumber, kText };

CellForm form_of(std::string_view cell) {
  cell = unguarded(cell);
  if (is_missing_marker(cell) || is_trace_marker(cell)) return CellForm::kBlank;
  const int count = parse_count(cell).value_or(0);
  if (count >= 1700 && count <= 2200) return CellForm::kYear;
  const std::optional<Stamp> stamp = cell.size() > 5 ? parse_date(cell) : std::nullopt;
  if (stamp && stamp->form != Stamp::Form::kSerial) return CellForm::kDate;
  return looks_like_number(cell) || (cell.size() > 3 && cell[cell.size() - 3] == ':') ? CellForm::kNumber
                                                                                      : CellForm::kText;
}

/// Splits a comma-separated list into trimmed names, keeping empty entries.
std::vector<std::string_view> names_in(std::string_view list) {
  std::vector<std::string_view> names;
  for (std::size_t start = 0, end = 0; start <= list.size(); start = end + 1) {
    end = std::min(list.find(',', start), list.size());
    names.push_back(trimmed(list.substr(start, end - start)));
  }
  return names;
}

/// Renames a table's column, or marks it as one to ignore if `name` is empty or "-". The column keeps the unit from the
/// file unless `name` includes one.
void give_name(Header& header, std::size_t column, std::string_view name) {
  rename_column(header, column, name.empty() || name == "-" ? kSkippedHeading : name);
  if (!split_unit(name).unit.empty()) header.units[column] = split_unit(name).unit;
}

/// Applies one rename of the form "hour=ObsTime" (by the original heading) or "hour=6" (by column number).
void apply_pair(Header& header, const Header& original, std::string_view pair) {
  const std::size_t cut = pair.find('=');
  const std::string& flag = header.table->columns_flag;
  if (cut == std::string_view::npos) {
    throw InputError(
        "{}: {} has no \"=\". Either name every column in order, as in year,month,day,rain, or write each like "
        "hour=ObsTime.",
        setting(flag), shown(pair));
  }
  const std::string_view name = trimmed(pair.substr(0, cut));
  const std::string_view heading = trimmed(pair.substr(cut + 1));
  const auto number = static_cast<std::size_t>(parse_count(heading).value_or(0));
  const bool by_number = original.find(heading) == kNoColumn && number >= 1 && number <= header.names.size();
  const std::size_t column = by_number ? number - 1 : original.require(heading, flag);
  const std::optional<Role> role = role_of_heading(name);
  for (std::size_t i = 0; role && i < header.names.size(); ++i) {
    if (role_of_heading(header.names[i]) == role) rename_column(header, i, kSkippedHeading);
  }
  give_name(header, column, name);
}

/// Whether a table's first row is data rather than a header, by a lenient test for when the user has named the columns.
/// The row must hold a number, and have no text where the next row has a number or a date.
bool is_like_next_row(const Header& header, const Row& next) {
  for (std::size_t i = 0; i < header.as_written.size(); ++i) {
    const CellForm below = form_of(next[i]);
    const bool worded = form_of(header.as_written[i]) == CellForm::kText;
    if (worded && below != CellForm::kText && below != CellForm::kBlank) return false;
  }
  return std::ranges::any_of(header.as_written, looks_like_number) && !header.as_written.front().empty();
}

}  // namespace

void rename_column(Header& header, std::size_t column, std::string_view name) {
  header.names[column] = name;
  header.keys[column] = heading_key(name);
}

bool is_row_of_data(const Header& header) {
  const std::vector<std::string>& cells = header.as_written;
  if (header.table->origin == Table::Origin::kLayer || cells.size() < 2) return false;
  Row next;
  RowCursor cursor = header.body;
  while (cursor.next(next) && is_remark(next)) continue;
  if (!header.table->columns.empty() && is_like_next_row(header, next)) return true;
  std::size_t times = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const CellForm own = form_of(cells[i]);
    const CellForm below = form_of(next[i]);
    const bool timed = own == CellForm::kDate || own == CellForm::kYear;
    if (own == CellForm::kText &&
        has_any_role(heading_key(cells[i]), {Role::kId, Role::kName, Role::kDate, Role::kYear}))
      return false;
    const bool both_numbers = looks_like_number(cells[i]) && looks_like_number(next[i]) && times > 0;
    if (own != below && (timed || own != CellForm::kBlank) && below != CellForm::kBlank && !both_numbers) return false;
    if (cells[i].empty() && i == 0 && !next[0].empty()) return false;
    times += timed && own == below ? 1 : 0;
  }
  return times == 1 || times == 2;
}

void generate_headings(Header& header) {
  header.absent = true;
  header.body = header.start;
  header.names.resize(header.as_written.size());
  header.keys.resize(header.names.size());
  header.units.assign(header.names.size(), "");
  for (std::size_t i = 0; i < header.names.size(); ++i) rename_column(header, i, formatted("column {}", i + 1));
}

void apply_given_headings(Header& header, const std::string& headings) {
  const Table& table = *header.table;
  if (headings.empty()) return;
  const std::vector<std::string_view> names = names_in(headings);
  if (headings.find('=') != std::string::npos) {
    const Header original = header;
    for (const std::string_view pair : names) apply_pair(header, original, pair);
    return;
  }
  const std::size_t count = header.names.size() - (table.has_points ? 3 : 0);
  if (names.size() > count) {
    throw StrayTable("{} names {}, but {} has {}.", setting(table.columns_flag), counted(names.size(), "column"),
                     table.place(header.line), count);
  }
  for (std::size_t i = 0; i < count; ++i) give_name(header, i, i < names.size() ? names[i] : "");
}

}  // namespace isohyet
