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
  RowCursor start;  ///< of the header's own row
  RowCursor body;
  std::size_t line = 0;
  std::vector<std::string> as_written;
  std::vector<std::string> names;
  std::vector<std::string> keys;   ///< see heading_key
  std::vector<std::string> units;  ///< from the heading or a row of units; else empty
  std::string notes;               ///< the text above the header
  bool absent = false;             ///< the file has none, so the names are made up or the user's
  bool ends_in_numbers = false;    ///< so words after a row's last cell are a remark
  std::size_t ids_line = 0;        ///< of the row that `names` were taken from, if that is not the header's own

  /// The column best named for that role, or kNoColumn.
  std::size_t find(Role role) const;
  /// The column of that name, exactly or else in any letter case; or kNoColumn.
  std::size_t find(std::string_view name) const;
  /// As `find`, but throws InputError naming `flag` and the columns there are.
  std::size_t require(std::string_view name, std::string_view flag) const;
  /// As when files have been joined end to end.
  bool is_repeated_in(const Row& row) const;
  /// Throws InputError if the row's cells cannot be under their headings.
  void check_width(const Row& row) const;
};

/// How surely a cell with this key marks its row as the header: 0 for not at all.
using HeadingWeight = std::function<int(std::string_view key)>;

/// Skips titles and notes. Throws StrayTable if the table is empty.
Header find_header(const Table& table, const HeadingWeight& weight);

/// The header at that line, with `headings` applied as Table::columns is. If it is `absent`, the line is the first row.
/// Throws StrayTable if the table has no such line.
Header header_at(const Table& table, std::size_t line, bool absent, const std::string& headings);

/// A blank row, a comment, a rule, or a line of prose.
bool is_remark(const Row& row);

}  // namespace isohyet
