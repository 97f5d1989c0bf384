#pragma once

#include <optional>
#include <vector>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/layout.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/heading_words.h"

namespace isohyet {

/// One way to read a table. The columns are kept apart from the rest of the plan while they are being sought.
struct Proposal {
  DateColumns dates = DateColumns();
  std::size_t id_column = kNoColumn;
  std::vector<std::size_t> rain;
  ReadPlan plan = ReadPlan();
  std::vector<Message> notes;  ///< for the log, if it is chosen: the choices that the headings alone did not make
  std::vector<Message> warnings;

  /// kNoColumn for none.
  void set_column(PlanField field, std::size_t column);
  std::size_t column(PlanField field) const;
};

/// A table whose plan is being sought, and what has been found so far.
struct PlanSearch : Proposal {
  PlanSearch(const Header& header, const ColumnSample& sample, const SeriesSource& source, const GaugeIds& gauges)
      : header(header), sample(sample), source(source), gauges(gauges) {}

  const Header& header;
  const ColumnSample& sample;
  const SeriesSource& source;
  const GaugeIds& gauges;  ///< empty if there is no gauge layer

  std::optional<Role> role(std::size_t column) const { return role_of_heading(header.names[column]); }
  bool names_gauge(std::size_t column) const;
  bool holds_years(std::size_t column) const { return sample.holds_whole_numbers(column, 1600, 2200); }

  /// Whether the table's name or notes clearly name a gauge. A short number among other words does not.
  bool is_titled_by_gauge() const;

  /// Columns that are not yet the date, the id or the rain.
  std::vector<std::size_t> free_columns() const;

  /// Makes these the columns of rain, whose headings give that field. Returns true.
  bool take_from_headings(PlanField field, std::vector<std::size_t> columns);

  [[noreturn]] void refuse_headless() const;

  /// Writes the columns into the plan, and says of each item where it came from.
  Proposal finished() const;
};

}  // namespace isohyet
