#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "isohyet/io/table/table.h"
#include "isohyet/io/table/units.h"
#include "isohyet/io/table/words.h"

namespace isohyet {

/// A table's headings, and where its rows begin.
struct Header {
  const Table* table = nullptr;
  RowCursor start;  ///< positioned at the header row
  RowCursor body;
  std::size_t line = 0;
  std::vector<std::string> as_written;
  std::vector<std::string> names;
  std::vector<std::string> keys;   ///< each name normalised by heading_key, for matching
  std::vector<std::string> units;  ///< each column's unit, from its heading or a row of units; empty if none is stated
  std::string notes;               ///< the text above the header
  bool absent = false;             ///< the file has no header row, so the names are generated or come from the user
  bool ends_in_numbers = false;    ///< the last column is numeric, so extra text after it is a remark
  std::size_t ids_line = 0;        ///< the line whose gauge ids replaced the headings; 0 if none did

  /// The index of the column whose heading best matches `role` (date, gauge id, rain and so on), or kNoColumn.
  std::size_t find(Role role) const;
  /// The column called `name`, preferring an exact match to a case-insensitive one; or kNoColumn.
  std::size_t find(std::string_view name) const;
  /// The index of the column called `name`. If there is none, throws InputError, naming the command-line option `flag`
  /// and listing the table's columns.
  std::size_t require(std::string_view name, std::string_view flag) const;
  /// Whether `row` is a repeat of the header row, as happens when files are concatenated.
  bool is_repeated_in(const Row& row) const;
  /// Throws InputError if the row has more cells than the header, or fewer in a space-delimited table. A trailing
  /// remark is allowed.
  void check_width(const Row& row) const;
};

/// Scores a cell's text (in lower case, without unit or punctuation) as evidence that its row is the header. 0 means no
/// evidence.
using HeadingWeight = std::function<int(std::string_view key)>;

/// Finds the table's header row, skipping any titles and notes above it. Throws StrayTable if the table is empty.
Header find_header(const Table& table, const HeadingWeight& weight);

/// Reads the header from the given line, then applies the user's column names in `headings` (see Table::columns). If
/// `absent` is true, the file has no header and that line is the first row of data. Throws StrayTable if the table has
/// no such line.
Header header_at(const Table& table, std::size_t line, bool absent, const std::string& headings);

/// Whether the row looks like something other than data: a blank row, a comment, a separator line or a line of prose.
bool is_remark(const Row& row);

}  // namespace isohyet
