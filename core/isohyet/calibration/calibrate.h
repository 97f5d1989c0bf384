#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "isohyet/calibration/calibration_options.h"
#include "isohyet/optimizers/tuning.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The result of one optimiser run. Calibrating `fuzzy` makes one run for each operator (such as product or minimum)
/// that can combine its distance and height weights.
struct Trial {
  Parameters parameters;
  double error = 0;
  std::vector<double> history;  ///< the lowest error after each generation, before the Nelder-Mead refinement
  std::size_t evaluations = 0;
};

struct Calibration {
  /// The calibrated model. Its `parameters` are always fitted to all gauges and the whole record, and apply wherever it
  /// has no parameters for a particular gauge or period.
  Model model;
  std::vector<Gene> genes;
  std::vector<Trial> trials;  ///< the optimiser runs from which `model.parameters` were chosen
  std::optional<Tuning> tuning;
};

/// Whether `calibrate` optimises this interpolation method's parameters, as it does for IDW and fuzzy IDW. Other
/// methods have their own fit, or nothing to fit.
bool is_searched_method(const std::string& method);

/// A message that says why the record cannot be calibrated (too few gauges or no rain) and what to do about it. Empty
/// if it can be calibrated.
Message obstacle_to_calibration(const Records& records);
/// Why the record cannot be calibrated, as plain text with settings written as command-line flags. Empty if it can be.
std::string calibration_obstacle(const Records& records);

/// Finds the parameters of `idw` or `fuzzy` with the least leave-one-out error. Throws InputError.
Calibration calibrate(const Records& records, const CalibrationOptions& options, Progress& progress);

}  // namespace isohyet
