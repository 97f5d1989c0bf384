#pragma once

#include "isohyet/calibration/variogram/experimental.h"
#include "isohyet/methods/kriging/variogram.h"

namespace isohyet {

struct VariogramFit {
  Variogram variogram;
  /// The weighted sum of squares that is left, over that of the semivariances themselves.
  double misfit = 0;
};

/// A class of all directions is set against the geometric mean of the longest and shortest ranges.
std::vector<double> semivariances_at(std::span<const LagClass> classes, bool are_directional,
                                     const Variogram& variogram);

/// Fits by least squares, with each class weighed by its pairs over its squared distance, as gstat does.
///
/// `given` are a kriging model's parameters: what they fix is kept. Without "variogram" every shape is fitted, and the
/// best comes first. "anisotropy" needs classes in three or more directions. Empty with fewer than three classes.
std::vector<VariogramFit> fit_variograms(const ExperimentalVariogram& experimental, const Parameters& given);

/// The parameters of a kriging model: `given`, with what they leave open taken from `fitted`.
Parameters with_fitted_variogram(Parameters given, const Variogram& fitted);

}  // namespace isohyet
