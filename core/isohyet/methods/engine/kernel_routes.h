#pragma once

#include "isohyet/methods/kernel_method.h"

/// The fast routes of a KernelMethod that uses every gauge: matrix products of its kernel with the gap patterns.
namespace isohyet {

/// Valent and Vyleta's weights for all patterns at once. With kernel K, areas a and patterns M they are
/// M .* (K' (a ./ (K M))).
void kernel_zone_weights(const KernelMethod& method, std::span<const Zone> zones, std::span<const StepGroup> groups,
                         const WeightSink& sink, Progress& progress);

std::unique_ptr<Estimator> kernel_estimator(const KernelMethod& method, const Matrix<double>& rain_mm,
                                            std::span<const StepGroup> groups, const EstimatorOptions& options);

}  // namespace isohyet
