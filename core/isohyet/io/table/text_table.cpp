#include "isohyet/io/table/text_table.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/decoding.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

struct DelimiterEvidence {
  char delimiter = ',';
  std::size_t clean_cells = 0;  ///< numbers and dates, which only the true delimiter leaves whole
  std::size_t split_rows = 0;
  std::size_t rows = 0;
};

DelimiterEvidence weigh_delimiter(const Table& table, char delimiter, std::size_t sample_bytes) {
  DelimiterEvidence evidence{delimiter};
  if (std::string_view(table.text).substr(0, sample_bytes).find(delimiter) == std::string_view::npos) return evidence;
  constexpr std::size_t kCellsPerRow = 16;
  RowCursor cursor(table, delimiter);
  for (Row row; cursor.offset() < sample_bytes && cursor.next(row, kCellsPerRow);) {
    if (row.filled() > 0) ++evidence.rows;
    if (row.cells.size() < 2) continue;
    ++evidence.split_rows;
    for (std::size_t i = 0; i < kCellsPerRow; ++i) {
      if (looks_like_number(row[i]) || parse_date(row[i])) ++evidence.clean_cells;
    }
  }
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
    if (evidence.clean_cells > best.clean_cells ||
        (best.split_rows == 0 && evidence.split_rows > 0 && best.clean_cells == 0))
      best = evidence;
  }
  // Spaces also occur inside names and dates, so they must win clearly.
  const bool splits_most = 2 * best.split_rows > best.rows;
  if (splits_most && (best.delimiter != ',' || best.split_rows == best.rows)) return best.delimiter;
  const DelimiterEvidence spaces = weigh_delimiter(table, ' ', sample_bytes);
  return 2 * spaces.clean_cells > 3 * best.clean_cells ? ' ' : best.delimiter;
}

/// Excel's `sep=;` line. It is blanked, which keeps the line numbers.
char take_declared_delimiter(std::string& text) {
  const std::size_t start = text.starts_with('"') ? 1 : 0;
  if (text.size() < start + 6 || lowered(text.substr(start, 4)) != "sep=") return '\0';
  const char delimiter = text[start + 4];
  if (std::string_view(",;\t| :").find(delimiter) == std::string_view::npos) return '\0';
  text.erase(0, text.find('\n'));
  return delimiter;
}

}  // namespace

Table make_text_table(std::string bytes, const std::string& name, const std::string& encoding, Progress& progress) {
  Table table{.name = name, .text = decode_text(std::move(bytes), name, encoding, progress)};
  const char declared = take_declared_delimiter(table.text);
  table.delimiter = declared != '\0' ? declared : find_delimiter(table);
  return table;
}

}  // namespace isohyet
