#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "isohyet/io/rain/layout.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/records/timing/step_grid.h"

namespace isohyet {

/// The parts of a time that the heading of a column gives. They replace those of its rows, which have stand-ins.
struct HeadingTime {
  std::optional<Time> date;
  int year = 0;  ///< this and the next three are 0 if the heading does not give them
  int month = 0;
  int day = 0;
  int day_of_year = 0;
  int seconds = 0;  ///< added to the row's time of day
};

/// One of the blocks of columns that stand side by side, or else all columns.
struct ColumnBlock {
  std::size_t first = 0;
  std::size_t end = kNoColumn;

  /// Where this block has a column of the first block, which begins at `start`. All blocks share the columns before.
  std::size_t shifted(std::size_t column, std::size_t start) const {
    return end == kNoColumn || column < start ? column : column + first - start;
  }
};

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
  /// No longer set: `header` is always of the file's own table.
  std::shared_ptr<const Table> reshaped;
  std::shared_ptr<ReadPlan> plan;  ///< with the indices of its columns; all blocks of a table share it
  ColumnBlock block;
  std::vector<HeadingTime> heading_times;  ///< for each value column, or none
  int first_year = 0;                      ///< that dates without a year run on from
  bool is_in_utc = false;                  ///< its times were converted from the source's time zone
  std::chrono::seconds heading_offset{0};  ///< from UTC, of times that the headings give

  /// The time of the `index`th value column in a row of that time. Empty for the 31st of April.
  std::optional<Time> cell_time(Time row_time, std::size_t index) const;

  /// The columns that give a reading its gauge, its time and the like.
  std::vector<std::size_t> columns_of_fields() const;

  /// Whether the plan's first and last row enclose it.
  bool is_in_range(const Row& row) const;

  /// Calls `visit(row, index in ids, time, cell)` for each cell of rain that is not empty. Slow.
  void for_each_cell(const std::function<void(const Row&, std::size_t, Time, std::string_view)>& visit) const;
};

/// Fills in the ids, rows and times of a survey from bind_plan. Throws InputError for a row that it cannot account for.
void survey_rows(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

}  // namespace isohyet
