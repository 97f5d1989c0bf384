#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "isohyet/io/rain/layout.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/records/timing/step_grid.h"

namespace isohyet {

/// The parts of a date and time that a column's heading gives, as in a table with a column per day of the month. They
/// replace the corresponding parts of each row's time, which are only placeholders.
struct HeadingTime {
  std::optional<Time> date;
  int year = 0;  ///< `year`, `month`, `day` and `day_of_year` are 0 if the heading does not give them
  int month = 0;
  int day = 0;
  int day_of_year = 0;
  int seconds = 0;  ///< added to the row's time of day
};

/// A range of columns, for a table in which the same layout is repeated side by side. By default it is all the columns.
struct ColumnBlock {
  std::size_t first = 0;
  std::size_t end = kNoColumn;

  /// Maps a column of the first block, which begins at `start`, to the corresponding column of this block. Columns
  /// before `start` are shared by all blocks, and are returned unchanged.
  std::size_t shifted(std::size_t column, std::size_t start) const {
    return end == kNoColumn || column < start ? column : column + first - start;
  }
};

/// The result of the first of two passes over a rain table: which gauges and times the table holds. Knowing those
/// before any reading is parsed lets the record be checked against the size limits, and allocated once.
struct Survey {
  static constexpr std::uint32_t kNotData = UINT32_MAX;
  static constexpr std::uint32_t kSuperseded = UINT32_MAX - 1;

  Header header;
  Layout layout;
  /// The gauge ids in the table. In a table with a column per gauge, there is one for each rain column.
  std::vector<std::string> ids;
  /// For every row below the header: the index of its gauge in `ids`, or kNotData if it holds no readings, or
  /// kSuperseded if a row with a higher revision number replaces it.
  std::vector<std::uint32_t> row_ids;
  /// The time of each data row; or, in a table with a column per date, the time of each rain column.
  std::vector<Time> times;
  TimesSeen seen;
  /// This member is unused and always null. It remains so that programs written against earlier releases still compile.
  std::shared_ptr<const Table> reshaped;
  std::shared_ptr<ReadPlan> plan;  ///< the description of the table's layout, with column indices resolved
  ColumnBlock block;
  std::vector<HeadingTime> heading_times;  ///< one for each rain column, or empty if the headings give no times
  int first_year = 0;                      ///< the year of the first row, if dates are written without a year
  bool is_in_utc = false;                  ///< whether the times were converted to UTC from the source's time zone
  std::chrono::seconds heading_offset{0};  ///< the UTC offset of the times that the headings give

  /// The time of the cell in rain column number `index`, from the row's time `row_time` and any date parts in the
  /// column's heading. Returns nothing if that date does not exist, such as 31 April.
  std::optional<Time> cell_time(Time row_time, std::size_t index) const;

  /// The indices of the columns that identify or describe each reading, such as the gauge id, the parts of the date and
  /// the unit.
  std::vector<std::size_t> columns_of_fields() const;

  /// Whether `row` lies between the first and last rows of data that the description of the table's layout (`plan`)
  /// gives.
  bool is_in_range(const Row& row) const;

  /// Calls `visit(row, index in ids, time, cell)` for each non-empty rain cell. It is slow, as it parses the table
  /// again.
  void for_each_cell(const std::function<void(const Row&, std::size_t, Time, std::string_view)>& visit) const;
};

/// Scans a rain table's rows, without parsing the readings, and stores each row's gauge and time in `survey`, whose
/// columns bind_plan has already identified. Throws InputError for a row that is neither data nor a recognisable note
/// or summary.
void survey_rows(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

}  // namespace isohyet
