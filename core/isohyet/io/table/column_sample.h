#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "isohyet/io/table/header.h"

namespace isohyet {

/// A sample of a table's rows, taken in short stretches of consecutive rows spread through the file. It is used to
/// infer what a column holds from its values.
class ColumnSample {
 public:
  explicit ColumnSample(const Header& header);

  const std::deque<Row>& rows() const { return rows_; }
  /// The fraction of the column's sampled cells that pass `test`, ignoring empty cells and missing-value markers.
  /// Returns 0 if no cells remain.
  double share(std::size_t column, const std::function<bool(std::string_view)>& test) const;
  /// Whether every sampled cell of the column is empty or a missing-value marker.
  bool is_blank(std::size_t column) const;

  /// The numbers in `column` of the rows sampled from the table, in row order. Values of -99 or less are dropped as
  /// missing-value codes, and a trace of rain counts as 0.
  std::vector<double> numbers(std::size_t column) const;
  /// Whether any rows were sampled from the table, and `column` holds an integer from `least` to `most` in every one.
  bool holds_integers(std::size_t column, int least, int most) const;
  /// The number of distinct combinations of values that these columns take in the rows sampled from the table.
  std::size_t distinct(std::span<const std::size_t> columns) const;
  std::size_t distinct(std::size_t column) const { return distinct(std::span(&column, 1)); }
  /// Whether the column is a row counter: its integers always increase, mostly by one.
  bool counts_rows(std::size_t column) const;
  /// Whether the column's values resemble rainfall: at least 20 numbers, none negative, and 30% or more of them zero.
  /// It must also have five distinct values, which rules out quality flags.
  bool looks_like_rain(std::size_t column) const;

  /// The columns' headings with example values, for a message: `"Rain" (0, 4.2, 11), "P" (1012, 1009)`.
  std::string describe(std::span<const std::size_t> columns) const;
  /// Up to three distinct values from the column, for a message: "0, 4.2, 11".
  std::string examples(std::size_t column) const;

 private:
  const Header& header_;
  std::deque<Row> rows_;
};

}  // namespace isohyet
