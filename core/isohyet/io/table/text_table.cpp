#include "isohyet/io/table/text_table.h"

#include <algorithm>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/decoding.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

struct DelimiterEvidence {
  char delimiter = ',';
  std::size_t clean_cells = 0;  ///< how many cells parse as numbers or dates; a wrong delimiter gives few
  std::size_t split_rows = 0;
  std::size_t rows = 0;
  bool headed = false;  ///< a row with a known heading is directly above a data row of the same width
};

bool is_number_or_date(std::string_view cell) { return looks_like_number(cell) || parse_date(cell); }

bool is_known_heading(std::string_view cell) {
  return !cell.empty() && cell.size() < 20 && !is_digit(cell.front()) &&
         cell.find_first_of(",;\t|") == std::string_view::npos &&
         has_any_role(heading_key(cell), {Role::kDate, Role::kYear, Role::kId, Role::kLatitude, Role::kY});
}

DelimiterEvidence weigh_delimiter(const Table& table, char delimiter, std::size_t sample_bytes) {
  DelimiterEvidence evidence{delimiter};
  if (std::string_view(table.text).substr(0, sample_bytes).find(delimiter) == std::string_view::npos) return evidence;
  constexpr std::size_t kCellsPerRow = 16;
  RowCursor cursor(table, delimiter);
  std::size_t header_width = 0;
  for (Row row; cursor.offset() < sample_bytes && cursor.next(row, kCellsPerRow);) {
    if (row.filled() == 0) continue;
    ++evidence.rows;
    const std::size_t width_above = std::exchange(header_width, 0);
    if (row.cells.size() < 2) continue;
    ++evidence.split_rows;
    row.cells.resize(std::min(row.cells.size(), kCellsPerRow));
    const auto clean = std::ranges::count_if(row.cells, is_number_or_date);
    evidence.clean_cells += static_cast<std::size_t>(clean);
    evidence.headed = evidence.headed || (clean > 0 && row.cells.size() == width_above);
    if (!evidence.headed && std::ranges::any_of(row.cells, is_known_heading)) header_width = row.cells.size();
  }
  // A header of four or more cells with no data rows below also counts as evidence for this delimiter, unless the
  // delimiter is a space.
  evidence.headed = evidence.headed || (header_width >= 4 && delimiter != ' ' && evidence.clean_cells == 0);
  return evidence;
}

char find_delimiter(const Table& table) {
  std::size_t sample_bytes = 0;
  for (int line = 0; line < 200 && sample_bytes < std::min<std::size_t>(table.text.size(), 4'000'000); ++line) {
    sample_bytes = table.text.find('\n', sample_bytes) + 1;
  }
  DelimiterEvidence best;
  for (const char delimiter : {'\t', ';', '|', ','}) {
    const DelimiterEvidence evidence = weigh_delimiter(table, delimiter, sample_bytes);
    if (std::pair(evidence.headed, evidence.clean_cells) > std::pair(best.headed, best.clean_cells) ||
        (best.split_rows == 0 && evidence.split_rows > 0 && best.clean_cells == 0))
      best = evidence;
  }
  // Spaces also occur inside names and dates, so a space is not tried as the delimiter if another one already splits
  // the text into a known header and matching data rows.
  if (best.headed) return best.delimiter;
  const DelimiterEvidence spaces = weigh_delimiter(table, ' ', sample_bytes);
  const bool splits_most = 2 * best.split_rows > best.rows;
  if (spaces.headed && 2 * spaces.clean_cells >= best.clean_cells) return ' ';
  if (splits_most && (best.delimiter != ',' || best.split_rows == best.rows)) return best.delimiter;
  return 2 * spaces.clean_cells > 3 * best.clean_cells ? ' ' : best.delimiter;
}

/// Returns the delimiter that Excel's `sep=;` first line declares, or '\0' if there is none. The line is emptied rather
/// than removed, to preserve line numbers.
char take_declared_delimiter(std::string& text) {
  const std::size_t start = text.starts_with('"') ? 1 : 0;
  if (text.size() < start + 6 || lowered(text.substr(start, 4)) != "sep=") return '\0';
  const char delimiter = text[start + 4];
  if (std::string_view(",;\t| :").find(delimiter) == std::string_view::npos) return '\0';
  text.erase(0, text.find('\n'));
  return delimiter;
}

/// If every line is wrapped in quotes, removes them. A spreadsheet saves a file like that after importing each line as
/// a single cell.
void unwrap_quoted_lines(Table& table) {
  if (!table.text.starts_with('"')) return;
  std::string text;
  RowCursor cursor(table, ',');
  Row row;
  for (std::size_t start = 0; cursor.next(row); start = cursor.offset()) {
    const bool wrapped = row.width() == 1 && table.text[start] == '"' && row[0].data() != table.text.data() + start;
    if (!wrapped && row.width() > 0) return;
    text.append(row[0]) += '\n';
  }
  table.text = std::move(text);
}

}  // namespace

Table make_text_table(std::string bytes, const std::string& name, const std::string& encoding, Progress& progress) {
  Table table{.name = name, .text = decode_text(std::move(bytes), name, encoding, progress)};
  unwrap_quoted_lines(table);
  const char declared = take_declared_delimiter(table.text);
  table.delimiter = declared != '\0' ? declared : find_delimiter(table);
  return table;
}

}  // namespace isohyet
