#pragma once

#include <string>
#include <vector>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/survey.h"

namespace isohyet {

/// Tracks values that a table writes once for several rows, such as a year in a merged cell, or a line that names the
/// gauge of the rows below. Date parts found in this way are stored in the survey's DateColumns::constants.
class RowLabels {
 public:
  /// Starts tracking the values that a table writes once for several rows, such as a year or a gauge's name. Any that
  /// stand above the header become the initial values.
  RowLabels(Survey& survey, const GaugeIds& gauges);

  bool empty() const { return labels_.empty(); }

  /// Takes from `row` any value that also applies to the rows below, such as a year or a gauge's name. Returns whether
  /// the row holds only such values and no readings.
  bool take(const Row& row);

  /// Throws InputError if `row` needs a value that the table writes once for several rows (a label, such as a year or a
  /// gauge's name), and no row so far has given it.
  void require_all(const Row& row) const;

  /// The current gauge's id: from the latest row that named the gauge of the rows below it, or else the id of the
  /// table's only gauge.
  const std::string& gauge() const { return gauge_; }

 private:
  struct Label {
    PlanField field;
    std::size_t column;
    std::string* cell;
    bool shares_column;  ///< this column of years, months or gauge names also holds readings, dates or ids
    bool is_found = false;
  };

  const Survey& survey_;
  const GaugeIds& gauges_;
  std::string gauge_;
  std::vector<Label> labels_;
};

}  // namespace isohyet
