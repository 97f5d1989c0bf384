#pragma once

#include <string>
#include <vector>

#include "isohyet/io/rain/layout.h"

namespace isohyet {

/// Handles the rows of a rain table that lack a valid date or gauge id. Notes and summary rows are skipped, and a row
/// that might hold readings is an error.
class OddRows {
 public:
  OddRows(const Header& header, const Layout& layout, const GaugeIds& gauges, Progress& progress)
      : header_(header), layout_(layout), table_(*header.table), gauges_(gauges), progress_(progress) {}

  /// Skips the row if it is a note or a summary, and otherwise throws InputError. `rest` is a cursor at the following
  /// row, and `after_readings` says whether any dated row came before.
  void skip_or_refuse(const Row& row, RowCursor rest, bool after_readings);
  /// Records a table row that holds no readings, so that the log lists it as skipped.
  void skip(const Row& row);

  /// Logs the table rows that were skipped as notes or summaries, if there are any.
  void report() const;

 private:
  bool has_other_delimiter(const Row& row) const;
  bool is_padding_day(const Row& row) const;
  void refuse_other_quantities(const Row& row) const;
  void refuse_second_table(const Row& row) const;

  const Header& header_;
  const Layout& layout_;
  const Table& table_;
  const GaugeIds& gauges_;
  Progress& progress_;
  std::vector<std::string> skipped_;
};

}  // namespace isohyet
