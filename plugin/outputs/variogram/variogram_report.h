#pragma once

#include <span>
#include <string>

#include "isohyet/calibration/variogram/variogram_fit.h"
#include "report/report.h"

namespace isohyet {

/// Builds the HTML report of `variogram`, with the plot and the fitted models. `fits` has the best fit first.
report::Report variogram_report(const Records& records, const ExperimentalVariogram& experimental,
                                std::span<const VariogramFit> fits);

}  // namespace isohyet
