#pragma once

#include <functional>

#include "isohyet/base/progress.h"
#include "isohyet/calibration/covariance/training_set.h"
#include "isohyet/methods/kriging/covariance.h"

namespace isohyet {

/// The coefficients of a covariance model, each as its departure from the prior's centre, in prior standard deviations.
using Departures = std::vector<double>;
using CovarianceFamily = std::function<Covariance(std::span<const double>)>;

struct ErrorSearch {
  /// The mean of a normal prior on the covariance model's standardised coefficients, and the search's starting point.
  /// The prior's standard deviation is `freedom`.
  Departures centre;
  double freedom = 1;
  std::size_t evaluations = 20;
};

struct LeastError {
  Departures departures;
  /// The minimised value: the logarithm of the sum of squared leave-one-out errors, plus a ridge penalty on the
  /// distance of `departures` from ErrorSearch::centre.
  double score = 0;
};

/// Finds the coefficients whose covariance model has the least leave-one-out error, with a ridge penalty toward
/// `search.centre`. The smaller the training set's effective sample size, the stronger the penalty.
LeastError least_error(const TrainingSet& set, const CovarianceFamily& family, const ErrorSearch& search,
                       Progress& progress);

}  // namespace isohyet
