#pragma once

#include "isohyet/calibration/calibration_options.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// A faster alternative to `calibrate` that finds about as good a model but keeps no search history. Cross-validation
/// uses it, because it refits the model for every fold.
///
/// On a large record, a sample of the time steps has nearly the same error minima as the whole. So Nelder-Mead runs on
/// the sample from several starts, and the best result is refined on the whole. A small record is passed to
/// `calibrate`. Throws InputError as `calibrate` does.
Model quick_fit(const Records& records, const CalibrationOptions& options, Progress& progress);

}  // namespace isohyet
