#include "isohyet/io/table/header.h"

#include <algorithm>
#include <set>
#include <span>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/given_headings.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

constexpr std::size_t kHeaderSearchRows = 200;
constexpr std::size_t kHeaderSearchCells = 40;

struct HeaderCandidate {
  RowCursor start;
  std::size_t width = 0;
  std::size_t filled = 0;
  int weight = 0;
  std::string first_cell;
  bool like_data = false;
  bool dated = false;  ///< the row has a date and a number, so it is data even if a cell says "rain"
  bool wordy = false;  ///< no cell starts with a digit
};

bool starts_with_digit(std::string_view cell) { return !cell.empty() && is_digit(cell.front()); }

bool is_unit_row(const Row& row) {
  std::size_t units = 0;
  std::size_t others = 0;
  for (const std::string_view cell : row.cells) {
    if (is_missing_marker(cell) && cell != "m") continue;
    if (looks_like_number(cell) || parse_date(cell)) return false;
    if (!is_foreign_unit(cell)) ++(is_unit_word(cell) ? units : others);
  }
  return units > 0 && others <= units;
}

/// Whether the row is metadata about the headings: tags such as "#date", or data types such as "float".
bool describes_headings(const Row& row) {
  const auto is_type = [](std::string_view cell) { return has_word("double float integer string", lowered(cell)); };
  return row.cells.size() > 1 && ((row[0].starts_with('#') && row[1].starts_with('#')) || is_type(row.cells.back()));
}

bool holds_dated_reading(const Row& row) {
  const std::span cells = std::span(row.cells).first(std::min(row.cells.size(), kHeaderSearchCells));
  const auto is_month = [](std::string_view cell) { return parse_month_name(cell).has_value(); };
  const auto is_heading = [](std::string_view cell) {
    return has_any_role(heading_key(cell), {Role::kDate, Role::kYear, Role::kId});
  };
  if (std::ranges::any_of(cells, looks_like_number) && std::ranges::any_of(cells, is_month) &&
      std::ranges::count_if(cells, is_month) < 9 && std::ranges::none_of(cells, is_heading))
    return true;
  const auto is_date = [](std::string_view cell) {
    return cell.size() > 7 && !looks_like_number(cell) && parse_date(cell);
  };
  return std::ranges::count_if(cells, is_date) == 1 &&
         std::ranges::any_of(cells, [](std::string_view cell) { return cell.size() < 6 && looks_like_number(cell); });
}

int weigh_header_row(const Row& row, const HeadingWeight& weight) {
  if (row.filled() == 2 && row.width() == 2 && !looks_like_number(row[1]) && parse_date(row[1]) &&
      !role_rank(heading_key(row[0]), Role::kId))
    return 0;                                                        // a note such as "Date,2024-05-01"
  if (row[0].ends_with(':') && looks_like_number(row[1])) return 0;  // a note such as "Year:,2019"
  std::set<std::string> seen;
  int sum = 0;
  for (std::size_t i = 0; i < std::min(row.cells.size(), kHeaderSearchCells); ++i) {
    if (row[i].empty() || is_digit(row[i].front()) || row[i].size() > 80) continue;
    std::string key = heading_key(row[i]);
    const int value = weight(key);
    if (value > 0 && seen.insert(std::move(key)).second) sum += 2 * value;
  }
  return sum > 0 && (is_unit_row(row) || describes_headings(row)) ? 1 : sum;
}

std::vector<HeaderCandidate> list_header_candidates(const Table& table, const HeadingWeight& weight) {
  std::vector<HeaderCandidate> candidates;
  RowCursor cursor(table);
  Row row;
  for (RowCursor start = cursor; candidates.size() < kHeaderSearchRows && cursor.next(row); start = cursor) {
    if (row.filled() == 0) continue;
    candidates.push_back({start, row.width(), row.filled(), weigh_header_row(row, weight), std::string(row[0]),
                          starts_with_digit(row[0]) && row.width() > 1 &&
                              (looks_like_number(row[1]) || looks_like_number(row[row.width() - 1])),
                          holds_dated_reading(row), std::ranges::none_of(row.cells, starts_with_digit)});
    if (table.origin == Table::Origin::kLayer || (cursor.offset() > 1'000'000 && candidates.size() > 20)) break;
  }
  return candidates;
}

RowCursor choose_header_row(const std::vector<HeaderCandidate>& candidates) {
  std::vector<std::size_t> widths;
  for (std::size_t i = candidates.size() / 2; i < candidates.size(); ++i) widths.push_back(candidates[i].width);
  std::ranges::sort(widths);
  const std::size_t usual_width = widths[widths.size() / 2];
  const HeaderCandidate* best = nullptr;
  for (const HeaderCandidate& row : candidates) {
    // The last of several rows can be the header only if it has more cells than any other, as in a download for a
    // station that has no data.
    const bool widest =
        std::ranges::count_if(candidates, [&](const HeaderCandidate& other) { return other.width >= row.width; }) == 1;
    const bool nothing_below = &row == &candidates.back() && candidates.size() > 1 && !widest;
    if (row.weight == 0 || row.dated || row.filled < 2 || 2 * row.width <= usual_width || nothing_below) continue;
    // Take as the header the row with the highest score for known heading words. On a tie the later row wins, because
    // notes precede the header, unless it starts with a digit or the same cell, or has fewer cells.
    if (best == nullptr || row.weight > best->weight ||
        (row.weight == best->weight && row.first_cell != best->first_cell && row.width >= best->width &&
         !starts_with_digit(row.first_cell)))
      best = &row;
  }
  if (best != nullptr) return best->start;
  const auto wide =
      std::ranges::find_if(candidates, [&](const HeaderCandidate& row) { return row.width >= usual_width; });
  // The notes above the header may themselves be small tables, so look further down for a row with more cells, which
  // may be the real header.
  const auto own =
      std::find_if(wide, candidates.end(), [&](const HeaderCandidate& row) { return row.width > wide->width; });
  if (own != candidates.end() && own->wordy && !own[-1].wordy &&
      2 * (own - candidates.begin()) < std::ssize(candidates))
    return own->start;
  const bool short_header =
      wide != candidates.begin() && wide[-1].width + 1 == wide->width && wide[-1].filled > 1 && wide->like_data;
  return short_header ? wide[-1].start : wide->start;
}

/// Inserts a heading if the data rows have one more cell than the header. That happens when a date and its time are
/// split at the space between them, or when R writes row names without a heading.
void add_implied_heading(Row& headings, const Header& header) {
  const std::string& text = header.table->text;
  RowCursor rows = header.body;
  Row row;
  if (!rows.next(row) || row.cells.size() != headings.cells.size() + 1) return;
  for (std::size_t i = 0; i < headings.cells.size(); ++i) {
    Stamp clock;
    if (parse_date(row[i]) && row[i + 1].find(':') != std::string_view::npos && parse_clock(row[i + 1], clock)) {
      headings.cells.insert(headings.cells.begin() + static_cast<std::ptrdiff_t>(i) + 1, "time");
      return;
    }
  }
  const bool like_r =
      text[header.start.offset()] == '"' && text[header.body.offset()] == '"' && !row.cells.back().empty();
  if (like_r) headings.cells.insert(headings.cells.begin(), "");
}

/// Whether each data row starts with an extra date cell that has no heading, as when R or pandas writes its row index.
bool has_unheaded_date_index(const Row& headings, const Header& header) {
  if (headings.filled() < 2 || headings[0].empty() || role_of_heading(headings[0]) || starts_with_digit(headings[0]))
    return false;
  RowCursor cursor = header.body;
  bool has_points = false;  // without decimal points, the extra cell may come from a decimal comma
  Row row;
  for (int rows = 0; rows < 20 && cursor.next(row) && row.filled() > 0; ++rows) {
    if (row.cells.size() != headings.cells.size() + 1 || !parse_date(row[0])) return false;
    has_points = has_points || row.cells.back().find('.') != std::string_view::npos;
  }
  return has_points;
}

/// The column whose heading is directly above `cell`, by character position; or kNoColumn. In a space-delimited table,
/// a row of units omits the columns that have none, so cells cannot be matched by counting.
std::size_t column_above(std::string_view cell, const Header& header, RowCursor row_start) {
  const char* const text = header.table->text.data();
  const std::ptrdiff_t left = cell.data() - (text + row_start.offset());
  Row headings;
  RowCursor(header.start).next(headings);
  if (headings.cells.size() != header.names.size() || !headings.unescaped.empty()) return kNoColumn;
  for (std::size_t i = 0; i < headings.cells.size(); ++i) {
    const std::ptrdiff_t start = headings[i].data() - (text + header.start.offset());
    if (start < left + std::ssize(cell) && left < start + std::ssize(headings[i])) return i;
  }
  return kNoColumn;
}

void take_units(Header& header, const Row& row, RowCursor row_start) {
  const bool by_place =
      header.table->delimiter == ' ' && row.cells.size() < header.names.size() && row.unescaped.empty();
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const std::size_t column = by_place ? column_above(row[i], header, row_start) : i;
    if (column < header.names.size() && !row[i].empty()) header.units[column] = row[i];
  }
}

/// Whether the row names a unit of rain depth, such as mm, and has no numbers or dates. Directly below the header that
/// is enough to identify a row of units, since the other columns may have units that are not recognised.
bool has_depth_unit(const Row& row) {
  return std::ranges::any_of(row.cells,
                             [](std::string_view cell) { return cell.size() > 1 && parse_depth_unit(cell); }) &&
         std::ranges::none_of(row.cells,
                              [](std::string_view cell) { return looks_like_number(cell) || parse_date(cell); }) &&
         !role_rank(heading_key(row[0]), Role::kName);
}

/// Looks for a row of units anywhere above the first row of data, and copies its units into `header`.
void read_unit_row(Header& header) {
  RowCursor cursor(*header.table);
  bool next_to_header = false;
  Row row;
  for (RowCursor start = cursor; cursor.next(row) && row.line < header.line + 10; start = cursor) {
    if (row.filled() == 0) continue;
    const bool below = row.line > header.line;
    const bool of_units = is_unit_row(row) || (next_to_header && has_depth_unit(row));
    if (row.line != header.line && of_units && (below || row.cells.size() == header.names.size())) {
      take_units(header, row, start);
      if (below && next_to_header) header.body = cursor;
    } else if (below && !is_remark(row) && !describes_gauges(row[0])) {
      return;
    }
    next_to_header = row.line == header.line;
  }
}

bool ends_in_numbers(const Header& header) {
  RowCursor cursor = header.body;
  std::size_t numbers = 0;
  Row row;
  for (int rows = 0; rows < 20 && cursor.next(row); ++rows) {
    const std::string_view last = row[header.names.size() - 1];
    if (is_remark(row) || is_missing_marker(last)) continue;
    if (!starts_with_digit(last) && !looks_like_number(last)) return false;
    ++numbers;
  }
  return numbers > 0 || header.table->delimiter == ' ';
}

/// Whether an extra cell at the end of a row is a harmless remark, such as "Provisional". Values such as "5", "NA" and
/// "T" are not: they suggest that the row's cells have shifted.
bool is_trailing_remark(std::string_view cell) {
  return !cell.empty() && !starts_with_digit(cell) && !looks_like_number(cell) && !is_missing_marker(cell) &&
         !is_trace_marker(cell) && !is_accumulation_marker(cell);
}

Header header_as_written(const Table& table, RowCursor start) {
  Header header{&table, start, start};
  header.notes = table.text.substr(0, header.body.offset());
  Row row;
  header.body.next(row);
  header.line = row.line;
  header.as_written.assign(row.cells.begin(), row.cells.end());
  if (table.delimiter == ' ' && row[0] == "#") row.cells.erase(row.cells.begin());
  if (table.origin == Table::Origin::kText && (table.delimiter == ' ' || table.delimiter == '\t'))
    add_implied_heading(row, header);
  if (table.origin == Table::Origin::kText && has_unheaded_date_index(row, header))
    row.cells.insert(row.cells.begin(), "");
  for (const std::string_view cell : row.cells) {
    header.names.emplace_back(cell);
    header.keys.push_back(heading_key(cell));
    header.units.emplace_back(split_unit(cell).unit);
  }
  return header;
}

Header completed(Header header, bool absent, const std::string& headings) {
  if (absent) {
    generate_headings(header);
  } else {
    read_unit_row(header);
  }
  apply_given_headings(header, headings);
  header.ends_in_numbers = ends_in_numbers(header);
  return header;
}

}  // namespace

std::size_t Header::find(Role role) const {
  std::size_t best = kNoColumn;
  std::size_t best_rank = kNoColumn;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::size_t rank = role_rank(keys[i], role).value_or(kNoColumn);
    if (rank < best_rank) {
      best = i;
      best_rank = rank;
    }
  }
  return best;
}

std::size_t Header::find(std::string_view name) const {
  if (name.empty()) return kNoColumn;
  auto found = std::ranges::find(names, name);
  if (found == names.end()) found = std::ranges::find(names, lowered(trimmed(name)), lowered);
  return found == names.end() ? kNoColumn : static_cast<std::size_t>(found - names.begin());
}

std::size_t Header::require(std::string_view name, std::string_view flag) const {
  const std::size_t column = find(name);
  if (column != kNoColumn) return column;
  std::vector<std::string> named = names;
  std::erase(named, "");
  throw InputError("{} has no column {} ({}). It has: {}.", table->name, shown(name), setting(flag), listed(named, 20));
}

bool Header::is_repeated_in(const Row& row) const { return !absent && std::ranges::equal(row.cells, as_written); }

void Header::check_width(const Row& row) const {
  const bool spaced = table->delimiter == ' ';
  if (row.cells.size() == names.size() || (!spaced && row.width() <= names.size())) return;
  if (ends_in_numbers && is_trailing_remark(row[names.size()])) return;
  throw InputError(
      "{} has {}, but the header has {}. {}", table->place(row.line), counted(row.width(), "cell"), names.size(),
      spaced
          ? "With spaces between cells, write NA for an empty one and put text with spaces in quotes."
          : "Give every column a heading, and put cells that hold the delimiter (such as a decimal comma) in quotes.");
}

Header find_header(const Table& table, const HeadingWeight& weight) {
  const std::vector<HeaderCandidate> candidates = list_header_candidates(table, weight);
  if (candidates.empty()) throw StrayTable("{} is empty.", table.name);
  Header header = header_as_written(table, choose_header_row(candidates));
  const bool absent = is_row_of_data(header);
  return completed(std::move(header), absent, table.columns);
}

Header header_at(const Table& table, std::size_t line, bool absent, const std::string& headings) {
  RowCursor cursor(table);
  Row row;
  for (RowCursor start = cursor; cursor.next(row); start = cursor) {
    if (row.line >= line && row.filled() > 0) return completed(header_as_written(table, start), absent, headings);
  }
  throw StrayTable("{} has no row {}.", table.name, line);
}

bool is_remark(const Row& row) {
  const auto first = std::ranges::find_if(row.cells, [](std::string_view cell) { return !cell.empty(); });
  if (first == row.cells.end() || *first == "#" || first->starts_with("# ") || first->starts_with("//")) return true;
  if (starts_with_digit(*first)) {  // a footer such as "3 rows selected"
    const std::size_t space = first->find(' ');
    return row.filled() == 1 && space != std::string_view::npos && all_digits(first->substr(0, space)) &&
           std::ranges::none_of(first->substr(space), is_digit);
  }
  return row.filled() == 1 || std::ranges::none_of(row.cells, looks_like_number);
}

}  // namespace isohyet
