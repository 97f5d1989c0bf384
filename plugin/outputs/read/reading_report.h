#pragma once

#include <string>
#include <vector>

#include "isohyet/io/plan/table_account.h"
#include "outputs/gauge_coverage.h"
#include "report/report.h"

namespace isohyet {

/// The outcome of reading a source of rain: the records, how each table was interpreted, and the messages logged.
struct ReadOutcome {
  Records records;  ///< has no CRS or positions if the gauges' coordinates are unknown
  std::vector<GaugeCoverage> coverage;
  std::vector<TableAccount> tables;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// The table's unit for display, or "mm, as none is stated" if the unit was assumed.
std::string unit_phrase(const TableAccount& table);

/// Counts of the numeric cells that were skipped in reading the rain tables, summed over the tables for each reason.
std::vector<SkippedNumbers> skipped_numbers(std::span<const TableAccount> tables);

/// Log lines that say how the table was interpreted: its columns, unit, timestamps and first rows.
std::vector<std::string> read_outcome_lines(const ReadOutcome& outcome);

/// Builds the HTML report of `read`.
report::Report reading_report(const ReadOutcome& outcome);

}  // namespace isohyet
