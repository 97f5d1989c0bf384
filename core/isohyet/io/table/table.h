#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/base/errors.h"
#include "isohyet/space/crs.h"

namespace isohyet {

inline constexpr std::size_t kNoColumn = static_cast<std::size_t>(-1);

/// Any table, held as delimited UTF-8 text, so that text files, workbooks and layers share one parser.
struct Table {
  enum class Origin { kText, kWorkbook, kLayer, kNetcdf };

  std::string name;      ///< how messages refer to the table: its path, and perhaps its sheet
  std::string stem;      ///< the file's name without folder or extension
  std::string text;      ///< the whole table as UTF-8; every line ends in '\n'
  char delimiter = ',';  ///< the cell separator; a space means any run of spaces and tabs
  Origin origin = Origin::kText;
  /// Whether the table came from a point layer. If so, its last three columns are each point's x, y and z.
  bool has_points = false;
  Crs crs;
  std::string sheet;                      ///< the sheet's name, if the workbook has several sheets
  bool counts_from_1904 = false;          ///< serial dates count from 1904, as in workbooks from old Macs
  std::string columns;                    ///< column names supplied by the user (see TableSource::columns)
  std::string columns_flag;               ///< the option that supplies `columns`, for messages
  std::string format;                     ///< the original format, such as "SWAT+", if the text was converted from one
  std::vector<std::uint32_t> file_lines;  ///< for converted text, each line's original number; 0 if added
  std::size_t added_lines = 0;            ///< the number of lines inserted, such as a generated header
  std::string unit;                       ///< the readings' unit, if metadata states it (see stated_unit.h)
  std::string only_sheet;                 ///< the sheet's name, if the workbook has only one sheet
  bool is_unpacked = false;               ///< the text was rewritten from a weather service's or model's format

  /// Describes a line's location in the original file, for messages: "rain.csv, line 214".
  std::string place(std::size_t line) const;
};

/// Thrown when a file is not the kind of table that is wanted. If it is one of several input files, it is skipped
/// instead of failing the run.
class StrayTable : public InputError {
 public:
  using InputError::InputError;
};

/// One row's cells, without padding or quotes. The views stay valid until the next row is read into this object.
struct Row {
  std::vector<std::string_view> cells;
  std::size_t line = 0;
  std::deque<std::string> unescaped;  ///< storage for the cells whose doubled quotes ("") had to be unescaped

  /// The cell in `column`, or an empty view if the row is too short.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
  /// The number of cells, not counting trailing empty ones.
  std::size_t width() const;
  /// The number of non-empty cells.
  std::size_t filled() const;
};

/// A position in a table, from which rows are read in order. Copy the cursor to return to that position later.
class RowCursor {
 public:
  explicit RowCursor(const Table& table) : RowCursor(table, table.delimiter) {}
  RowCursor(const Table& table, char delimiter) : table_(&table), delimiter_(delimiter) {}

  /// Reads the next row, and returns false at the end of the table. For speed, splitting may stop after the first
  /// `wanted` cells.
  bool next(Row& row, std::size_t wanted = kNoColumn);
  std::size_t offset() const { return offset_; }
  /// Moves the cursor forward to the table's first line that starts after byte `offset`. After a jump, Row::line is no
  /// longer correct.
  void skip_past(std::size_t offset);

 private:
  const char* split_plain(const char* at, const char* line_end, Row& row, std::size_t wanted) const;
  const char* split_quoted(const char* at, Row& row);
  const char* take_quoted_cell(const char* at, Row& row);
  bool is_padding(char letter) const { return letter == ' ' || (letter == '\t' && delimiter_ != '\t'); }
  bool ends_cell(char letter) const {
    return letter == delimiter_ || letter == '\n' || (delimiter_ == ' ' && letter == '\t');
  }

  const Table* table_;
  char delimiter_;
  std::size_t offset_ = 0;
  std::size_t line_ = 0;
};

/// Splits `text` at any of the characters in `separators`, trims the parts, and drops the empty ones.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separators);

/// Strips the escapes that make a spreadsheet treat a cell as text: `="007"` and `'007` both give `007`.
std::string_view unguarded(std::string_view cell);

/// Formats a cell for a message: in quotes, and truncated if it is long.
std::string shown(std::string_view cell);

}  // namespace isohyet
