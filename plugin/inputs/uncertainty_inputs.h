#pragma once

#include "inputs/estimation_run.h"

/// The flags that request uncertainty outputs.
namespace isohyet {

/// Declares --standard-error, --lower, --upper, --ensemble, --confidence and --members. `kind` says whether these
/// outputs are tables or rasters, like the command's main output.
ParameterList uncertainty_parameters(Kind kind);
/// The number of ensemble members to simulate, or 0 if no ensemble is requested.
std::size_t ensemble_members(const Arguments& arguments);

/// The uncertainty outputs that one run must produce.
struct UncertaintyRequest {
  /// Throws InputError if the interpolation method cannot give the standard errors, bounds or ensemble that the flags
  /// ask for.
  UncertaintyRequest(const Arguments& arguments, const Estimation& estimation, Progress& progress);

  bool needs_error_model() const { return bounds || members > 0 || local_error; }

  bool standard_error;
  /// Whether the standard error is scaled to the rain estimated at each place, as it is for the method `auto`. The
  /// `kriging` method keeps the classical kriging standard error, unless a grid is merged.
  bool local_error;
  bool bounds;
  double confidence;    ///< the interval's confidence level, from 0 to 1
  std::size_t members;  ///< the number of ensemble members to simulate; 0 for no ensemble
  std::uint64_t seed;
};

}  // namespace isohyet
