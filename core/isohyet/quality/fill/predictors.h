#pragma once

#include <vector>

#include "isohyet/quality/normals.h"

namespace isohyet {

/// What a gauge's readings are estimated from. Everything is in ratios to the normals.
struct Predictors {
  /// For each step, the weighted mean of the neighbours that reported; kNoReading if none did.
  std::vector<float> first_guess;
  /// Steps x terms. Each term is 0 where it has nothing to add to the first guess, so a gap in a neighbour needs
  /// no model of its own, and a gauge with no record keeps the first guess.
  Matrix<float> terms;
  /// How firmly each term's coefficient is held to 0, relative to the others.
  std::vector<double> stiffness;
};

/// `ratios` is gauges x steps.
Predictors predictors_of(std::size_t gauge, const Matrix<float>& ratios, const Neighbours& neighbours,
                         const Normals& normals);

}  // namespace isohyet
