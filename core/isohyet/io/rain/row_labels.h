#pragma once

#include <string>
#include <vector>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/survey.h"

namespace isohyet {

/// Follows the fields that a table writes once for several rows, such as a year in a merged cell or a line that names
/// the gauge of the rows below. It keeps the constants of the survey's dates up to date.
class RowLabels {
 public:
  /// Starts with the labels above the header.
  RowLabels(Survey& survey, const GaugeIds& gauges);

  bool empty() const { return labels_.empty(); }

  /// Returns whether the row holds only labels.
  bool take(const Row& row);

  /// Throws InputError if a field has had no label yet.
  void require_all(const Row& row) const;

  /// The latest label of a gauge, or else the gauge of the whole table.
  const std::string& gauge() const { return gauge_; }

 private:
  struct Label {
    PlanField field;
    std::size_t column;
    std::string* cell;
    bool shares_column;  ///< with the readings or their dates
    bool is_found = false;
  };

  const Survey& survey_;
  const GaugeIds& gauges_;
  std::string gauge_;
  std::vector<Label> labels_;
};

}  // namespace isohyet
