#pragma once

#include <vector>

#include "isohyet/quality/normals.h"

namespace isohyet {

/// The regression predictors for one gauge's readings. All values are ratios to the gauges' normals.
struct Predictors {
  /// For each step, the weighted mean of the neighbours that reported; kNoReading if none did.
  std::vector<float> first_guess;
  /// The predictors, as steps x terms. A neighbour's term is its departure from the first guess, or 0 if it did not
  /// report, so gaps need no separate model. With all coefficients 0, the estimate is the first guess.
  Matrix<float> terms;
  /// Each term's relative ridge penalty.
  std::vector<double> stiffness;
};

/// `ratios` is gauges x steps.
Predictors predictors_of(std::size_t gauge, const Matrix<float>& ratios, const Neighbours& neighbours,
                         const Normals& normals);

}  // namespace isohyet
