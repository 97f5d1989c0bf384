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
  std::string use;       ///< "date", "gauge id", "rain"; empty if it is not read
  std::string examples;  ///< a few of its cells
};

/// Numbers that were not read, for one reason.
struct SkippedNumbers {
  std::string reason;  ///< completes "12 numbers ..."
  std::size_t count = 0;
  std::size_t first_line = 0;
};

/// What became of every row and every number of one table.
struct TableAccount {
  std::string name;
  std::string layout;
  ReadPlan plan = ReadPlan();
  std::string unit;
  Stamps stamps = Stamps::kStart;
  std::vector<ColumnUse> columns;
  std::size_t rows_read = 0;
  std::size_t rows_skipped = 0;  ///< that are not blank, with the header and what is above it
  std::vector<SkippedNumbers> skipped;

  bool unit_is_assumed() const { return plan.bases.contains("unit") && plan.bases.at("unit") == Basis::kGuessed; }
};

/// `blocks` are the surveys of one table. `series_of_id` has, for each of them, the series of each id or kNoColumn.
TableAccount account_for(std::span<const Survey> blocks, std::span<const std::vector<std::size_t>> series_of_id,
                         TimeSpan selected);

/// For a table that places its own gauges: its coordinates and heights were read too.
void account_for_places(TableAccount& account);

/// Warns of columns that the plan leaves out, though their headings or their numbers are those of rain.
void warn_of_unread_rain(std::span<const Survey> blocks, const ColumnSample& sample, Progress& progress);

}  // namespace isohyet
