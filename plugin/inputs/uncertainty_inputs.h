#pragma once

#include <memory>

#include "framework/arguments.h"
#include "isohyet/merging/merger.h"
#include "isohyet/uncertainty/ensemble.h"

/// The flags by which algorithms are asked how far to trust their estimates.
namespace isohyet {

/// --standard-error, --lower, --upper, --ensemble and their settings. `kind` is that of the main output.
ParameterList uncertainty_parameters(Kind kind);
Parameter keep_dry_parameter();
/// 0 if no ensemble is asked for.
std::size_t ensemble_members(const Arguments& arguments);

/// What one run is to say of its errors.
struct UncertaintyRequest {
  /// Throws InputError if the method cannot give what the flags ask for.
  UncertaintyRequest(const Arguments& arguments, const Interpolator& interpolator, const Merger* grid_merger,
                     const Aggregation& aggregation, Progress& progress);

  bool needs_error_model() const { return bounds || members > 0 || local_error; }

  const Merger* merger;  ///< null without a grid
  bool standard_error;
  /// The standard error is to follow the local rain. That of `kriging` stays the textbook's, unless there is a grid.
  bool local_error;
  bool bounds;
  double confidence;    ///< a share
  std::size_t members;  ///< 0 for no ensemble
  std::uint64_t seed;
};

/// Fitted to the whole record, whatever --from and --to select, so that every slice gets the same.
ErrorModel load_error_model(const Arguments& arguments, const Interpolator& interpolator, const Merger* merger,
                            Progress& progress);

/// Whether --keep-dry is on and can have an effect.
bool keeps_dry(const Arguments& arguments, const Records& records, Progress& progress);

}  // namespace isohyet
