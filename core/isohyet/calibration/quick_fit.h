#pragma once

#include "isohyet/calibration/calibration_options.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The model that `calibrate` would find, all but, with no record of the search: for the many fits of a comparison.
///
/// An error summed over many readings is smooth and has one minimum, so simplexes find it on a small sample and then
/// settle it on the whole. A record of few readings goes to `calibrate`. Throws InputError.
Model quick_fit(const Records& records, const CalibrationOptions& options, Progress& progress);

}  // namespace isohyet
