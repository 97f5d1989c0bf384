#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "isohyet/calibration/calibrate.h"

namespace isohyet {

/// The leave-one-out error as a function of one parameter, with the others held at their fitted values, as in Figs. 6
/// and 7 of Chang et al. 2005.
struct ErrorProfile {
  struct Curve {
    std::string fuzzy_operator;  ///< how distance and height weights combine in this curve; empty for `idw`
    std::vector<double> errors;
  };

  std::optional<std::size_t> gauge;  ///< the gauge whose error is profiled; nullopt for the whole network
  Gene gene;
  std::vector<double> values;
  std::vector<Curve> curves;
  double fitted_value = 0;
  double fitted_error = 0;
};

/// Computes the whole record's leave-one-out error as each calibrated parameter in turn is varied over its range: first
/// for the whole network, then for up to `most_gauges` gauges that have parameters of their own.
std::vector<ErrorProfile> error_profiles(const Records& records, const CalibrationOptions& options, const Model& fitted,
                                         std::size_t most_gauges, Progress& progress);

}  // namespace isohyet
