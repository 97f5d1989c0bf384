#pragma once

#include <optional>
#include <string>
#include <vector>

#include "isohyet/calibration/error_profiles.h"
#include "isohyet/io/model_file.h"
#include "isohyet/validation/error_table.h"
#include "report/report.h"

namespace isohyet {

/// A model's errors on a period that it was not fitted to.
struct Verification {
  std::string period;
  Assessment errors;
};

/// The results of the `calibrate` command: the fitted interpolation model, its errors, and how the search went.
struct CalibrationFindings {
  ModelFile file;
  Objective objective = Objective::kRmse;
  Assessment errors;
  std::optional<Verification> verification;
  /// The optimiser's result. Unset for a method that has its own fitting procedure, such as kriging.
  std::optional<Calibration> search;
  std::vector<std::string> notes;  ///< the notes that fitting and scoring logged, for the report
  std::vector<ErrorProfile> profiles;
  /// If each gauge has its own fitted parameters: the leave-one-out error when each gauge uses its nearest neighbour's
  /// parameters instead, as an ungauged place would. Otherwise NaN.
  double ungauged_error = kMissing;
  KnownEstimates estimates;  ///< leave-one-out estimates from the fit, reused for scoring
};

/// Builds the HTML report of `calibrate`.
report::Report calibration_report(const Records& records, const CalibrationFindings& findings);

}  // namespace isohyet
