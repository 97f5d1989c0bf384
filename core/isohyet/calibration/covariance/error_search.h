#pragma once

#include <functional>

#include "isohyet/base/progress.h"
#include "isohyet/calibration/covariance/training_set.h"
#include "isohyet/methods/kriging/covariance.h"

namespace isohyet {

/// Departures from a usual covariance, each in standard deviations of its prior.
using Departures = std::vector<double>;
using CovarianceFamily = std::function<Covariance(std::span<const double>)>;

struct ErrorSearch {
  /// The mean of a normal prior on the departures, whose standard deviation is `freedom`.
  Departures centre;
  double freedom = 1;
  std::size_t evaluations = 20;
};

struct LeastError {
  Departures departures;
  /// The logarithm of the squared error, plus the penalty for departing.
  double score = 0;
};

/// The member of the family with the least leave-one-out error. The less evidence the set has, the nearer the
/// result stays to the centre.
LeastError least_error(const TrainingSet& set, const CovarianceFamily& family, const ErrorSearch& search,
                       Progress& progress);

}  // namespace isohyet
