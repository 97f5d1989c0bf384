#pragma once

#include "isohyet/io/rain/layout.h"
#include "isohyet/io/table/column_sample.h"

namespace isohyet {

/// A table whose layout is being sought, and what has been found so far.
struct LayoutSearch {
  const Header& header;
  const SeriesSource& source;
  const GaugeIds& gauges;
  RowSample sample{header};
  ColumnSample spread{header};
  Layout layout{};

  std::optional<Role> role(std::size_t column) const;
  bool names_gauge(std::size_t column) const;
  bool holds_years(std::size_t column) const { return spread.holds_whole_numbers(column, 1600, 2200); }
  /// Columns that are neither the date nor the id.
  std::vector<std::size_t> free_columns() const;
  /// Settles the kind of layout, and returns true.
  bool take(Across across, std::string description);
  [[noreturn]] void refuse_headless() const;
};

/// "Chuva07", "d7" and "7" are all day 7; 0 for any other heading.
int day_of_heading(std::string_view key);

}  // namespace isohyet
