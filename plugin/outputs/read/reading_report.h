#pragma once

#include <string>
#include <vector>

#include "isohyet/io/plan/table_account.h"
#include "outputs/gauge_coverage.h"
#include "report/report.h"

namespace isohyet {

/// What was made of a source of rain.
struct Understanding {
  Records records;  ///< with no CRS and no positions, if nothing places the gauges
  std::vector<GaugeCoverage> coverage;
  std::vector<TableAccount> tables;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// "mm, as none is stated".
std::string unit_phrase(const TableAccount& table);

/// Over all tables, by reason.
std::vector<SkippedNumbers> skipped_numbers(std::span<const TableAccount> tables);

/// The columns, unit, stamps and first rows, a line each.
std::vector<std::string> understanding_lines(const Understanding& understanding);

/// An HTML page.
report::Report reading_report(const Understanding& understanding);

}  // namespace isohyet
