#pragma once

#include <optional>
#include <vector>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/layout.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/heading_words.h"

namespace isohyet {

/// A candidate layout for a rain table. While the layout is being detected, the date, gauge id and rain columns are
/// held in members of their own. PlanSearch::to_proposal then copies them into the member `plan`, which is what the
/// reader follows.
struct Proposal {
  DateColumns dates = DateColumns();
  std::size_t id_column = kNoColumn;
  std::vector<std::size_t> rain;
  ReadPlan plan = ReadPlan();
  std::vector<Message> notes;  ///< explanations of the guesses made, logged if this table layout is chosen
  std::vector<Message> warnings;

  /// Records that `field` (an item of each reading, such as its gauge or date) is read from the table's `column`. With
  /// kNoColumn, the item is removed from the proposed layout.
  void set_column(PlanField field, std::size_t column);
  std::size_t column(PlanField field) const;
};

/// The working state of layout detection for one table: its header, sampled rows, reading options and known gauges, and
/// the candidate layout built so far.
struct PlanSearch : Proposal {
  PlanSearch(const Header& header, const ColumnSample& sample, const SeriesSource& source, const GaugeIds& gauges)
      : header(header), sample(sample), source(source), gauges(gauges) {}

  const Header& header;
  const ColumnSample& sample;
  const SeriesSource& source;
  const GaugeIds& gauges;  ///< the known gauge ids; empty if there is no gauge layer

  std::optional<Role> role(std::size_t column) const { return role_of_heading(header.names[column]); }
  bool heading_is_gauge_id(std::size_t column) const;
  bool holds_years(std::size_t column) const { return sample.holds_integers(column, 1600, 2200); }

  /// Whether the table's file name, sheet name or notes above its header clearly identify a known gauge. A one- or
  /// two-digit number among other words is not enough.
  bool title_names_gauge() const;

  /// The named columns that have not yet been assigned as the date, the gauge id or the rain.
  std::vector<std::size_t> free_columns() const;

  /// Marks `columns` as the rain columns, whose headings give `field` (a gauge or a part of the time). Always returns
  /// true, so that a detector can return the result.
  bool take_from_headings(PlanField field, std::vector<std::size_t> columns);

  [[noreturn]] void throw_missing_header() const;

  /// Returns the finished candidate layout of the table. The detected date, gauge id and rain columns are written into
  /// its ReadPlan, and each setting there is marked as stated by the file or guessed.
  Proposal to_proposal() const;
};

}  // namespace isohyet
