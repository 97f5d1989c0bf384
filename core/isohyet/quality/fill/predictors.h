#pragma once

#include <vector>

#include "isohyet/quality/normals.h"

namespace isohyet {

/// The regression predictors for one gauge's readings. All values are ratios to the gauges' normals (their mean rain in
/// that calendar month).
struct Predictors {
  /// For each step, the weighted mean of the reporting neighbours' readings, each as a ratio to its own mean for the
  /// month; NaN if none reported.
  std::vector<float> first_guess;
  /// The gap-filling regression's predictors, with a row for each step. A neighbour's column holds its departure from
  /// the mean of the neighbours (the first guess), or 0 if it did not report, so its gaps need no separate model. With
  /// all coefficients 0, the estimate is the first guess.
  Matrix<float> terms;
  /// The relative ridge penalty of each predictor in the regression.
  std::vector<double> stiffness;
};

/// Builds the predictors of the regression that fills one gauge's gaps. `ratios` is gauges x steps, and holds each
/// reading divided by its gauge's mean for that calendar month.
Predictors predictors_of(std::size_t gauge, const Matrix<float>& ratios, const Neighbours& neighbours,
                         const Normals& normals);

}  // namespace isohyet
