#include "isohyet/io/table/fixed_width.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {
namespace {

constexpr std::size_t kMaxFixedWidthLine = 10'000;

/// Whether a byte starts a UTF-8 character. Column positions count characters, not bytes.
bool starts_utf8_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

/// Sets `occupied` at each character position where `line` has something other than a space.
void mark_occupied_positions(std::string_view line, std::vector<bool>& occupied) {
  std::size_t place = 0;
  for (const char byte : line) {
    if (!starts_utf8_character(byte)) continue;
    if (place == occupied.size()) occupied.push_back(false);
    if (byte != ' ') occupied[place] = true;
    ++place;
  }
}

/// The start position of each column of a fixed-width table. A column is a stretch of character positions, each
/// non-blank in some row, under one heading. Returns an empty list if such a stretch has two headings, or has digits
/// but no heading.
std::vector<std::size_t> column_starts(const std::vector<bool>& occupied, const std::vector<bool>& headings,
                                       const std::vector<bool>& digits) {
  std::vector<std::size_t> starts;
  for (std::size_t start = 0, end = 0; start < occupied.size(); start = end + 1) {
    std::size_t count = 0;
    bool numeric = false;
    for (end = start; end < occupied.size() && occupied[end]; ++end) {
      count += end < headings.size() && headings[end] && (end == 0 || !headings[end - 1]) ? 1 : 0;
      numeric = numeric || (end < digits.size() && digits[end]);
    }
    if (count > 1 || (count == 0 && numeric)) return {};
    if (count == 1) starts.push_back(start);
  }
  return starts;
}

void add_fixed_width_row(RewrittenTable& table, std::string_view line, const std::vector<std::size_t>& starts) {
  std::size_t first = 0;
  std::size_t next = 1;
  for (std::size_t byte = 0, place = 0; byte < line.size() && next < starts.size(); ++byte) {
    if (!starts_utf8_character(line[byte]) || place++ != starts[next]) continue;
    table.cell(line.substr(first, byte - first));
    first = byte;
    ++next;
  }
  table.cell(line.substr(first));
  for (; next < starts.size(); ++next) table.cell("");
}

}  // namespace

std::optional<Table> split_fixed_width(const Header& header) {
  const Table& file = *header.table;
  if (file.delimiter != ' ' || header.absent || header.as_written.size() != header.names.size() ||
      file.text.find_first_of("\t\"", header.start.offset()) != std::string::npos)
    return std::nullopt;
  const auto line_at = [&file](const RowCursor& cursor) {
    return std::string_view(file.text).substr(cursor.offset(), file.text.find('\n', cursor.offset()) - cursor.offset());
  };
  const auto is_uneven = [&header](const Row& row) {
    const std::size_t count = header.names.size();
    return !is_remark(row) &&
           (row.cells.size() < count || (row.cells.size() > count && looks_like_number(row.cells.back())));
  };
  Row row;
  RowCursor cursor = header.body;
  bool uneven = false;
  while (!uneven && cursor.next(row)) uneven = is_uneven(row);
  if (!uneven) return std::nullopt;

  std::vector<bool> headings;
  mark_occupied_positions(line_at(header.start), headings);
  std::vector<bool> occupied = headings;
  std::vector<bool> digits;
  cursor = header.body;
  for (RowCursor start = cursor; cursor.next(row); start = cursor) {
    std::string line(line_at(start));
    if (line.size() > kMaxFixedWidthLine) return std::nullopt;
    if (is_remark(row) || is_summary_label(row[0])) continue;
    mark_occupied_positions(line, occupied);
    std::ranges::replace_if(
        line, [](char letter) { return static_cast<unsigned char>(letter) < 0x80 && !is_digit(letter); }, ' ');
    mark_occupied_positions(line, digits);
  }
  const std::vector<std::size_t> starts = column_starts(occupied, headings, digits);
  if (starts.size() != header.names.size()) return std::nullopt;

  RewrittenTable table(file, "");
  LineCursor lines(file);
  for (std::string_view line; lines.next(line); table.end_row(lines.number())) {
    const bool prose = lines.number() > header.line + 1 && std::ranges::none_of(line, is_digit);
    if (lines.number() < header.line || prose) {
      table.cell(line);
    } else {
      add_fixed_width_row(table, line, starts);
    }
  }
  return table.finish();
}

}  // namespace isohyet
