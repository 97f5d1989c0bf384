#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "isohyet/calibration/gauge_kernel.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/calibration/wet_steps.h"

namespace isohyet {

/// The calibration objective: the leave-one-out error as a function of the parameters of `idw` or `fuzzy`. It gives the
/// same value as scoring the estimates of `leave_one_out`, but faster.
class LeaveOneOutError {
 public:
  /// `targets` are the gauges to score, each estimated from all the other gauges. `steps` must outlive this object.
  LeaveOneOutError(const WetSteps& steps, const Network& network, std::span<const std::size_t> targets,
                   const Neighbourhood& neighbourhood, Objective objective);

  /// The leave-one-out error, by the chosen measure (such as RMSE), for each candidate set of parameters, or kMissing
  /// where it is undefined.
  std::vector<double> operator()(std::span<const Parameters> candidates) const;
  double operator()(const Parameters& candidate) const { return (*this)(std::span(&candidate, 1)).front(); }

 private:
  /// Sums the leave-one-out errors for a range of (candidate parameter set, gauge) pairs. Pair r is candidate r / n at
  /// gauge r % n, where n is the number of scored gauges, and sums[i] receives pair `first_row` + i.
  void score_rows(std::span<const GaugeKernel> candidates, std::size_t first_row, std::span<ErrorSums> sums) const;

  const WetSteps& steps_;
  std::size_t gauges_;
  std::size_t max_gauges_;
  Objective objective_;
  std::vector<GaugeNeighbours> targets_;
};

}  // namespace isohyet
