#pragma once

#include "isohyet/methods/kernel_method.h"

/// Fast paths for a KernelMethod (such as IDW) with no neighbour limit. They normalise its raw weights for many gap
/// patterns at once, by a matrix product with 0/1 indicators of which gauges reported.
namespace isohyet {

/// Computes the gauges' area-averaged weights in each zone (Valent and Vyleta's method), for all sets of reporting
/// gauges at once. With raw weights K (cells x gauges), cell areas a, and 0/1 indicators M of which gauges reported
/// (gauges x sets), they are M .* (K' (a ./ (K M))).
void kernel_zone_weights(const KernelMethod& method, std::span<const Zone> zones, std::span<const StepGroup> groups,
                         const WeightSink& sink, Progress& progress);

std::unique_ptr<Estimator> kernel_estimator(const KernelMethod& method, const Matrix<double>& rain_mm,
                                            std::span<const StepGroup> groups, const EstimatorOptions& options);

}  // namespace isohyet
