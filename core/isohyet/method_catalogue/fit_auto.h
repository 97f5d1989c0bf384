#pragma once

#include "isohyet/calibration/complete_model.h"

namespace isohyet {

/// Fits the method `auto` to the record, and logs the chosen model with its leave-one-out RMSE and that of IDW. The two
/// RMSEs are also stored in the model, as the parameters "rmse" and "idw_rmse".
Model fit_auto(const Neighbourhood& neighbourhood, const Records& records, const CompletionOptions& options,
               Progress& progress);

}  // namespace isohyet
