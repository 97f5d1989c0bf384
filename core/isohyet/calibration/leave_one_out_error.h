#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "isohyet/calibration/gauge_kernel.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/calibration/wet_steps.h"

namespace isohyet {

/// The objective as a function of the parameters of `idw` or `fuzzy`: a fast route to the figure that
/// `leave_one_out` would give.
class LeaveOneOutError {
 public:
  /// Scores the `targets`, each estimated from all the other gauges. `steps` must outlive this.
  LeaveOneOutError(const WetSteps& steps, const Network& network, std::span<const std::size_t> targets,
                   const Neighbourhood& neighbourhood, Objective objective);

  /// A value for each candidate; kMissing where the objective is undefined.
  std::vector<double> operator()(std::span<const Parameters> candidates) const;
  double operator()(const Parameters& candidate) const { return (*this)(std::span(&candidate, 1)).front(); }

 private:
  /// Row r is candidate r / targets at target r % targets. Fills `sums`, which starts at `first_row`.
  void score_rows(std::span<const GaugeKernel> candidates, std::size_t first_row, std::span<ErrorSums> sums) const;

  const WetSteps& steps_;
  std::size_t gauges_;
  std::size_t max_gauges_;
  Objective objective_;
  std::vector<GaugeNeighbours> targets_;
};

}  // namespace isohyet
