#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/survey.h"
#include "isohyet/io/table/column_sample.h"

namespace isohyet {

struct ColumnUse {
  std::string heading;
  std::string use;       ///< what the column is read as, such as "date" or "rain"; empty if it is not read
  std::string examples;  ///< a few sample values from the column
};

/// A count of a rain table's numeric cells that were skipped for one particular reason.
struct SkippedNumbers {
  std::string reason;  ///< a phrase that follows "12 numbers", such as "outside the chosen dates"
  std::size_t count = 0;
  std::size_t first_line = 0;
};

/// A report on how one table was read: what each column was used for, and which rows and numbers were skipped.
struct TableAccount {
  std::string name;
  std::string layout;
  ReadPlan plan = ReadPlan();
  std::string unit;
  Stamps stamps = Stamps::kStart;
  std::vector<ColumnUse> columns;
  std::size_t rows_read = 0;
  std::size_t rows_skipped = 0;  ///< non-blank rows not read as data, including the header and the notes
  std::vector<SkippedNumbers> skipped;

  bool unit_is_assumed() const { return plan.bases.contains("unit") && plan.bases.at("unit") == Basis::kGuessed; }
};

/// Builds the report on how one table was read. `blocks` holds the scan of the table's gauges and times, or one scan
/// for each block of columns that it repeats side by side. For each scan, `series_of_id` maps each gauge id to its
/// output series, or to kNoColumn if it is unused.
TableAccount account_for(std::span<const Survey> blocks, std::span<const std::vector<std::size_t>> series_of_id,
                         TimeSpan selected);

/// Marks the coordinate and height columns as used in `account`, the report on how a table was read. This is for a rain
/// table that also supplies its gauges' positions.
void account_for_places(TableAccount& account);

/// Warns about a table's numeric columns that are not read, but whose headings or values suggest that they hold rain.
void warn_of_unread_rain(std::span<const Survey> blocks, const ColumnSample& sample, Progress& progress);

}  // namespace isohyet
