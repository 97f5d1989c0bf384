#pragma once

#include "isohyet/calibration/calibration_options.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// A model about as good as that of `calibrate`, with no record of the search: for the many fits of a comparison.
///
/// Over many readings, a sample of the steps has its minima where the whole has. So simplexes from several starts find
/// them on the sample, and settle the best on the whole. A record of few readings goes to `calibrate`. Throws
/// InputError.
Model quick_fit(const Records& records, const CalibrationOptions& options, Progress& progress);

}  // namespace isohyet
