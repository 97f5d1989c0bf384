#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "isohyet/io/rain/layout.h"
#include "isohyet/io/rain/step_grid.h"

namespace isohyet {

/// The first of two passes over a rain table: which gauges and times it holds. Knowing those before any reading is
/// parsed lets the record be checked against the limits, and allocated once.
struct Survey {
  static constexpr std::uint32_t kNotData = UINT32_MAX;
  static constexpr std::uint32_t kSuperseded = UINT32_MAX - 1;

  Header header;
  Layout layout;
  /// With a column per gauge, one for each value column.
  std::vector<std::string> ids;
  /// For every row below the header: an index into `ids`, or one of the marks above.
  std::vector<std::uint32_t> row_ids;
  /// For each row that is data; or, with a column per date, for each value column.
  std::vector<Time> times;
  TimesSeen seen;
  /// The table that `header` is of, if the file's own had to be reshaped.
  std::shared_ptr<const Table> reshaped;

  /// The time of the `index`th value column in a row of that time. Empty for the 31st of April.
  std::optional<Time> cell_time(Time row_time, std::size_t index) const;
};

/// Only the header and the layout. Throws StrayTable for a table that holds no rain.
Survey find_header_and_layout(const Table& table, const SeriesSource& source, const GaugeIds& gauges);

Survey survey_table(const Table& table, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

}  // namespace isohyet
