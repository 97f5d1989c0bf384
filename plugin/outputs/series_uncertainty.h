#pragma once

#include "inputs/uncertainty_inputs.h"
#include "outputs/series_outputs.h"

namespace isohyet {

/// Writes --standard-error, --lower, --upper and --ensemble, as far as they were asked for. `standard_error_mm` is the
/// method's own, steps x targets.
void write_uncertainty(const SeriesOutput& series, const UncertaintyRequest& request, const Interpolator& interpolator,
                       const TargetTiles& targets, std::span<const std::string> names,
                       const Matrix<double>& standard_error_mm, Progress& progress);

}  // namespace isohyet
