#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "isohyet/io/table/table.h"

namespace isohyet {

/// Builds a tab-delimited table from a file in another format. It records the original line numbers, so that messages
/// still point into the user's file.
class RewrittenTable {
 public:
  /// Starts an empty tab-delimited table with the name, CRS and reading options of `file`, the table being converted.
  /// `format` names the original format, for the log.
  RewrittenTable(const Table& file, std::string format);

  RewrittenTable& cell(std::string_view text);
  /// Ends the current row. `line` is its line number in the original file, or 0 for a generated row.
  void end_row(std::size_t line = 0);
  void add_row(std::initializer_list<std::string_view> cells, std::size_t line = 0);
  void forget_given_headings() { table_.columns.clear(); }
  Table finish() { return std::move(table_); }

 private:
  Table table_;
  std::vector<std::uint32_t> file_lines_;  ///< the source's line-number map, if it too was rewritten
};

/// Iterates over the lines of a table's text.
class LineCursor {
 public:
  explicit LineCursor(const Table& table) : rest_(table.text) {}

  /// Reads the next non-blank line. Returns false at the end of the text.
  bool next(std::string_view& line);
  /// The 1-based line number of the line last read.
  std::size_t number() const { return number_; }

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// Extracts and trims a fixed-width field. `first` and `last` are inclusive and 1-based, as in format specifications.
std::string_view fixed_field(std::string_view line, std::size_t first, std::size_t last);

}  // namespace isohyet
