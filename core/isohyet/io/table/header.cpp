#include "isohyet/io/table/header.h"

#include <algorithm>
#include <set>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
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
};

bool is_unit_row(const Row& row) {
  std::size_t units = 0;
  std::size_t others = 0;
  for (const std::string_view cell : row.cells) {
    if (is_missing_marker(cell) && cell != "m") continue;
    if (looks_like_number(cell) || parse_date(cell)) return false;
    ++(is_unit_word(cell) ? units : others);
  }
  return units > 0 && others <= units;
}

int weigh_header_row(const Row& row, const HeadingWeight& weight) {
  if (row.filled() == 2 && row.width() == 2 && !looks_like_number(row[1]) && parse_date(row[1]) &&
      !role_rank(heading_key(row[0]), Role::kId))
    return 0;  // "Date,2024-05-01"
  std::set<std::string> seen;
  int sum = 0;
  for (std::size_t i = 0; i < std::min(row.cells.size(), kHeaderSearchCells); ++i) {
    if (row[i].empty() || is_digit(row[i].front()) || row[i].size() > 80) continue;
    std::string key = heading_key(row[i]);
    const int value = weight(key);
    if (value > 0 && seen.insert(std::move(key)).second) sum += 2 * value;
  }
  return sum > 0 && is_unit_row(row) ? 1 : sum;
}

std::vector<HeaderCandidate> list_header_candidates(const Table& table, const HeadingWeight& weight) {
  std::vector<HeaderCandidate> candidates;
  RowCursor cursor(table);
  Row row;
  for (RowCursor start = cursor; candidates.size() < kHeaderSearchRows && cursor.next(row); start = cursor) {
    if (row.filled() == 0) continue;
    candidates.push_back({start, row.width(), row.filled(), weigh_header_row(row, weight), std::string(row[0])});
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
    const bool nothing_below = &row == &candidates.back() && candidates.size() > 1;
    if (row.weight == 0 || row.filled < 2 || 2 * row.width <= usual_width || nothing_below) continue;
    // Of equals the later wins, as notes come first, unless it is only the header again.
    if (best == nullptr || row.weight > best->weight ||
        (row.weight == best->weight && row.first_cell != best->first_cell && row.width >= best->width))
      best = &row;
  }
  if (best != nullptr) return best->start;
  const auto wide =
      std::ranges::find_if(candidates, [&](const HeaderCandidate& row) { return row.width >= usual_width; });
  return wide->start;
}

void read_unit_row(Header& header) {
  RowCursor cursor = header.body;
  Row row;
  while (cursor.next(row) && row.filled() == 0) {
  }
  if (!is_unit_row(row)) return;
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    if (!row[i].empty()) header.units[i] = row[i];
  }
  header.body = cursor;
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
  throw InputError(
      concat(table->name, " has no column ", shown(name), " (", flag, "). It has: ", listed(named, 20), "."));
}

bool Header::is_repeated_in(const Row& row) const { return std::ranges::equal(row.cells, names); }

void Header::check_width(const Row& row) const {
  const bool spaced = table->delimiter == ' ';
  if (row.cells.size() == names.size() || (!spaced && row.width() <= names.size())) return;
  throw InputError(concat(
      table->place(row.line), " has ", counted(row.width(), "cell"), ", but the header has ", names.size(), ". ",
      spaced
          ? "With spaces between cells, write NA for an empty one and put text with spaces in quotes."
          : "Give every column a heading, and put cells that hold the delimiter (such as a decimal comma) in quotes."));
}

Header find_header(const Table& table, const HeadingWeight& weight) {
  const std::vector<HeaderCandidate> candidates = list_header_candidates(table, weight);
  if (candidates.empty()) throw InputError(concat(table.name, " is empty."));
  Header header{&table, choose_header_row(candidates)};
  header.notes = table.text.substr(0, header.body.offset());
  Row row;
  header.body.next(row);
  header.line = row.line;
  if (table.delimiter == ' ' && row[0] == "#") row.cells.erase(row.cells.begin());
  for (const std::string_view cell : row.cells) {
    header.names.emplace_back(cell);
    header.keys.push_back(heading_key(cell));
    header.units.emplace_back(split_unit(cell).unit);
  }
  read_unit_row(header);
  return header;
}

bool is_remark(const Row& row) {
  const auto first = std::ranges::find_if(row.cells, [](std::string_view cell) { return !cell.empty(); });
  if (first == row.cells.end() || *first == "#" || first->starts_with("# ") || first->starts_with("//")) return true;
  if (is_digit(first->front())) return false;
  return row.filled() == 1 || std::ranges::none_of(row.cells, looks_like_number);
}

}  // namespace isohyet
