#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "isohyet/calibration/calibrate.h"

namespace isohyet {

/// The error along one parameter with the others as fitted, as in Figs. 6 and 7 of Chang et al. 2005.
struct ErrorProfile {
  struct Curve {
    std::string fuzzy_operator;  ///< empty for `idw`
    std::vector<double> errors;
  };

  std::optional<std::size_t> gauge;  ///< none for the whole network
  Gene gene;
  std::vector<double> values;
  std::vector<Curve> curves;
  double fitted_value = 0;
  double fitted_error = 0;
};

/// Over the whole record: a profile for each gene for the network, then for the first `most_gauges` that have
/// parameters of their own.
std::vector<ErrorProfile> error_profiles(const Records& records, const CalibrationOptions& options, const Model& fitted,
                                         std::size_t most_gauges, Progress& progress);

}  // namespace isohyet
