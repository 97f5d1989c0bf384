#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/space/raster.h"

namespace isohyet {

enum class SumOver { kStep, kMonth, kYear, kRecord };

/// How the steps of a record are summed.
class Aggregation {
 public:
  struct Period {
    BandLabel label;
    std::size_t first_step = 0;
    std::size_t steps = 0;
  };

  /// A sum is empty if more than `tolerance`, a share of its steps, is. Throws InputError if the steps are longer
  /// than the period.
  Aggregation(const TimeAxis& time, SumOver over, double tolerance = 0);

  std::span<const Period> periods() const { return periods_; }
  std::vector<BandLabel> labels() const;
  bool sums() const { return over_ != SumOver::kStep; }
  /// How many steps must have a value for the period to have one.
  std::size_t steps_needed(const Period& period) const;
  /// From steps x columns to periods x columns.
  Matrix<double> sum(const Matrix<double>& series) const;
  /// Warns if the record starts or ends inside a period.
  void report_partial_periods(Progress& progress) const;

 private:
  SumOver over_;
  double tolerance_;
  std::vector<Period> periods_;
  std::vector<std::string> partial_;
};

}  // namespace isohyet
