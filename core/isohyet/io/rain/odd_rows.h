#pragma once

#include <string>
#include <vector>

#include "isohyet/io/rain/layout.h"

namespace isohyet {

/// Decides on the rows of a rain table that lack a date or an id: notes and totals are skipped, and whatever may be a
/// reading is refused.
class OddRows {
 public:
  OddRows(const Header& header, const Layout& layout, const GaugeIds& gauges, Progress& progress)
      : header_(header), layout_(layout), table_(*header.table), gauges_(gauges), progress_(progress) {}

  /// `rest` is at the next row. Throws InputError.
  void skip_or_refuse(const Row& row, RowCursor rest, bool after_readings);
  /// For a row that the plan says to skip.
  void skip(const Row& row);

  /// Logs what was skipped.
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
