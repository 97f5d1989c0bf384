#pragma once

#include <string>

#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/model.h"

namespace isohyet {

/// In the order of VariogramShape.
std::vector<std::string> variogram_shape_names();

/// A semivariogram model with a nugget.
struct Variogram {
  Structure structure;
  double nugget = 0;
  /// Whether the sill and nugget are shares of each step's variance, and not square millimetres.
  bool is_relative = true;

  /// From the parameters of a kriging model. Throws InputError.
  static Variogram from(const Parameters& parameters);
  Parameters parameters() const;

  struct Lag {
    double distance_m;
    double direction_deg;  ///< clockwise from north
  };
  std::vector<double> semivariances(std::span<const Lag> lags) const;
};

}  // namespace isohyet
