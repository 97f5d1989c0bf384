#pragma once

#include "outputs/calibrate/calibration_report.h"
#include "report/report.h"

namespace isohyet {

/// Adds the calibration report's charts of the optimiser's search: its convergence, the tuning of the genetic
/// algorithm, and the error against each parameter. Adds nothing if no optimiser was run.
void add_search_charts(report::Report& page, const Records& records, const CalibrationFindings& findings);

}  // namespace isohyet
