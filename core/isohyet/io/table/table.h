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

  std::string name;      ///< for messages
  std::string stem;      ///< the file's name without folder or extension
  std::string text;      ///< every line ends in '\n'
  char delimiter = ',';  ///< a space stands for any run of spaces and tabs
  Origin origin = Origin::kText;
  /// A layer with geometry has it in the last three columns: x, y and z.
  bool has_points = false;
  Crs crs;
  std::string sheet;              ///< its name, if it is one of several in a workbook
  bool counts_from_1904 = false;  ///< its serial dates do, as in workbooks from old Macs
  std::string columns;            ///< the user's names for its columns: see TableSource
  std::string columns_flag;       ///< the flag that gives them, for messages
  std::string format;             ///< "SWAT+", if the text was rewritten from a format that is not a plain table
  std::vector<std::uint32_t> file_lines;  ///< and then, for each line of the text, the file's own; 0 for none
  std::size_t added_lines = 0;            ///< or else, how many were put before the file's first
  std::string unit;                       ///< of its readings, if that is stated outside its cells: see stated_unit.h
  std::string only_sheet;                 ///< the name of the sheet, if the workbook has no other
  bool is_unpacked = false;               ///< by a known format, from a file that is not rows of cells

  /// "rain.csv, line 214".
  std::string place(std::size_t line) const;
};

/// The file holds nothing of what is sought. Among several, it is skipped.
class StrayTable : public InputError {
 public:
  using InputError::InputError;
};

/// Cells without their padding or quotes. They last until the row is read into again.
struct Row {
  std::vector<std::string_view> cells;
  std::size_t line = 0;
  std::deque<std::string> unescaped;  ///< owns the cells that held doubled quotes

  /// Empty beyond the row's end.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
  /// Up to the last cell that is not empty.
  std::size_t width() const;
  std::size_t filled() const;
};

/// A place in a table, from which rows are read. Copy it to come back.
class RowCursor {
 public:
  explicit RowCursor(const Table& table) : RowCursor(table, table.delimiter) {}
  RowCursor(const Table& table, char delimiter) : table_(&table), delimiter_(delimiter) {}

  /// False at the end. Splitting only the first `wanted` cells is faster; the row may still get more.
  bool next(Row& row, std::size_t wanted = kNoColumn);
  std::size_t offset() const { return offset_; }
  /// Moves on to the first line that starts after `offset`. Rows no longer know their line.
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

/// The parts of `text` between any of `separators`, trimmed, without the empty ones.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separators);

/// A cell without the guards that keep it text in a spreadsheet: `="007"` and `'007` are `007`.
std::string_view unguarded(std::string_view cell);

/// A cell as a message shows it: in quotes, and cut short if it is long.
std::string shown(std::string_view cell);

}  // namespace isohyet
