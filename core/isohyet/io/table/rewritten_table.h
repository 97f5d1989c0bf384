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

/// Builds a plain table from a file in another form. Messages about it still name the file's own lines.
class RewrittenTable {
 public:
  /// Takes the names and settings of `file`.
  RewrittenTable(const Table& file, std::string format);

  RewrittenTable& cell(std::string_view text);
  /// `line` is the file's, or 0 for a row that it does not have.
  void end_row(std::size_t line = 0);
  void add_row(std::initializer_list<std::string_view> cells, std::size_t line = 0);
  void forget_given_headings() { table_.columns.clear(); }
  Table finish() { return std::move(table_); }

 private:
  Table table_;
  std::vector<std::uint32_t> file_lines_;  ///< of a file that was itself rewritten
};

/// The lines of a table's text, one by one.
class LineCursor {
 public:
  explicit LineCursor(const Table& table) : rest_(table.text) {}

  /// Skips blank lines. False at the end.
  bool next(std::string_view& line);
  /// Of the line last read, from 1.
  std::size_t number() const { return number_; }

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// The trimmed characters from `first` to `last`, counted from 1 as formats' documents do.
std::string_view fixed_field(std::string_view line, std::size_t first, std::size_t last);

}  // namespace isohyet
