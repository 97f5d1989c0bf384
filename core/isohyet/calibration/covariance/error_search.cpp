#include "isohyet/calibration/covariance/error_search.h"

#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/calibration/covariance/squared_error.h"
#include "isohyet/optimizers/bfgs.h"

namespace isohyet {
namespace {

std::vector<Matrix<double>> patch_covariances(const Covariance& covariance, const TrainingSet& set) {
  std::vector<Matrix<double>> matrices;
  for (const std::vector<Location>& places : set.patches) {
    matrices.push_back(covariance.matrix(places));
    for (std::size_t i = 0; i < places.size(); ++i)
      matrices.back()(i, i) += covariance.nugget_at(places[i].elevation_m);
  }
  return matrices;
}

double change_in(const SquaredError& error, std::span<const Matrix<double>> from, std::span<const Matrix<double>> to) {
  double change = 0;
  for (std::size_t patch = 0; patch < from.size(); ++patch) {
    const std::span<const double> gradient = error.gradients[patch].values();
    for (std::size_t i = 0; i < gradient.size(); ++i)
      change += gradient[i] * (to[patch].values()[i] - from[patch].values()[i]);
  }
  return change;
}

}  // namespace

LeastError least_error(const TrainingSet& set, const CovarianceFamily& family, const ErrorSearch& search,
                       Progress& progress) {
  LeastError best{search.centre, std::numeric_limits<double>::infinity()};
  if (set.blocks.empty()) return best;
  // The minimised score is log(sum of squared errors) plus this penalty times each coefficient's squared distance from
  // its prior mean. That is the negative log posterior under normal errors, divided by half the effective sample size
  // (`evidence`).
  const double ridge_penalty = 1 / (search.freedom * search.freedom * set.evidence);
  ProgressCounter counter(progress, search.evaluations);
  const SmoothFunction score_at = [&](std::span<const double> point, std::span<double> gradient) {
    constexpr double kFiniteDifferenceStep = 1e-6;
    const std::vector<Matrix<double>> matrices = patch_covariances(family(point), set);
    const SquaredError error = squared_error(set, matrices);
    counter.add();
    if (!std::isfinite(error.sum) || error.sum <= 0) return std::numeric_limits<double>::infinity();
    // The leave-one-out error's gradient with respect to the covariance matrices is analytic, so only the matrices are
    // differenced numerically. Each coefficient of the covariance model then costs one more set of matrices, but no
    // more inversions.
    parallel_for(point.size(), [&](std::size_t i) {
      Departures shifted(point.begin(), point.end());
      shifted[i] += kFiniteDifferenceStep;
      gradient[i] =
          change_in(error, matrices, patch_covariances(family(shifted), set)) / (kFiniteDifferenceStep * error.sum) +
          2 * ridge_penalty * (point[i] - search.centre[i]);
    });
    double score = std::log(error.sum);
    for (std::size_t i = 0; i < point.size(); ++i) score += ridge_penalty * std::pow(point[i] - search.centre[i], 2);
    best.score = std::min(best.score, score);
    return score;
  };
  best.departures = bfgs(score_at, search.centre,
                         {.evaluations = search.evaluations, .least_gain = 5e-5, .longest_step = 1.5 * search.freedom});
  return best;
}

}  // namespace isohyet
