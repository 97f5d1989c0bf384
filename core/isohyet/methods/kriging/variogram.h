#pragma once

#include <string>

#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/model.h"

namespace isohyet {

/// The names of the variogram models, in the order of VariogramShape.
std::vector<std::string> variogram_shape_names();

/// A semivariogram model with a nugget.
struct Variogram {
  Structure structure;
  double nugget = 0;
  /// Whether the sill and nugget are fractions of each time step's variance across gauges, instead of square
  /// millimetres.
  bool is_relative = true;

  /// Reads the variogram from a kriging model's parameters. Throws InputError if they are invalid.
  static Variogram from(const Parameters& parameters);
  Parameters parameters() const;

  struct Lag {
    double distance_m;
    double direction_deg;  ///< clockwise from north
  };
  std::vector<double> semivariances(std::span<const Lag> lags) const;
};

}  // namespace isohyet
