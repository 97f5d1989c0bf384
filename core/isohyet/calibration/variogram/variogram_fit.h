#pragma once

#include "isohyet/calibration/variogram/experimental.h"
#include "isohyet/methods/kriging/variogram.h"

namespace isohyet {

struct VariogramFit {
  Variogram variogram;
  /// The variogram fit's weighted residual sum of squares, divided by the weighted sum of the squared experimental
  /// semivariances.
  double misfit = 0;
};

/// The model's semivariance at each lag class. For omnidirectional classes, an anisotropic model is evaluated with the
/// geometric mean of its longest and shortest ranges.
std::vector<double> semivariances_at(std::span<const LagClass> classes, bool are_directional,
                                     const Variogram& variogram);

/// Fits variogram models by weighted least squares. As in gstat, a lag class's weight is its number of pairs divided by
/// its squared distance.
///
/// Values in `given`, a kriging model's parameters, are held fixed. Unless its "variogram" names a shape, every shape
/// is fitted, and the best comes first. Fitting anisotropy needs lag classes in three or more directions. The result is
/// empty if there are fewer than three classes.
std::vector<VariogramFit> fit_variograms(const ExperimentalVariogram& experimental, const Parameters& given);

/// Returns the kriging parameters `given`, with the missing ones filled in from `fitted`.
Parameters with_fitted_variogram(Parameters given, const Variogram& fitted);

}  // namespace isohyet
