#pragma once

#include "isohyet/calibration/complete_model.h"
#include "isohyet/uncertainty/error_model.h"

namespace isohyet {

class Merger;

/// Fits the distribution of an interpolation model's errors to its leave-one-out errors on `records`, by penalised
/// likelihood. With a short record, the coefficients stay near their prior means. The model's method must give a
/// variance.
ErrorModel fit_error_model(const Model& model, const Records& records, Progress& progress,
                           const Merger* merger = nullptr, const KnownEstimates& known = {});

}  // namespace isohyet
