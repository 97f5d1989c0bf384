#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "isohyet/io/table/header.h"

namespace isohyet {

/// Runs of rows from all through a table, from which a column is known by what it holds.
class ColumnSample {
 public:
  explicit ColumnSample(const Header& header);

  const std::deque<Row>& rows() const { return rows_; }
  /// Of the cells that are not empty or missing, the share that pass `test`; 0 if there are none.
  double share(std::size_t column, const std::function<bool(std::string_view)>& test) const;
  /// Whether all its cells are empty or missing.
  bool is_blank(std::size_t column) const;

  /// The column's numbers in the order of the rows, without the usual markers of a missing one. A trace is 0.
  std::vector<double> numbers(std::size_t column) const;
  /// Whether it has cells, and all are whole numbers from `least` to `most`.
  bool holds_whole_numbers(std::size_t column, int least, int most) const;
  /// How many different combinations of cells these columns have.
  std::size_t distinct(std::span<const std::size_t> columns) const;
  std::size_t distinct(std::size_t column) const { return distinct(std::span(&column, 1)); }
  /// Whether it counts the rows: its numbers never repeat, and mostly go up by one.
  bool counts_rows(std::size_t column) const;
  /// Whether it has many numbers, a good part of them 0. A flag is mostly 0 too, but has few values.
  bool looks_like_rain(std::size_t column) const;

  /// For a message: `"Rain" (0, 4.2, 11), "P" (1012, 1009)`.
  std::string describe(std::span<const std::size_t> columns) const;
  /// A few of its different cells: "0, 4.2, 11".
  std::string examples(std::size_t column) const;

 private:
  const Header& header_;
  std::deque<Row> rows_;
};

}  // namespace isohyet
