#pragma once

#include "isohyet/methods/method.h"

namespace isohyet {

/// A method whose weights are a positive function of target and gauge, scaled to sum to 1 over the gauges used.
class KernelMethod : public Method {
 public:
  using Method::Method;

  /// For each of `gauges`, fills a row of `out` with its unnormalised weights at the tile's 64 targets, all above 0.
  virtual void kernel(const Tile& tile, std::span<const std::size_t> gauges, double* out) const = 0;
  /// The unnormalised weights of all gauges in single precision, rescaled for each target so that its largest weight
  /// fits in a float. Tiny weights may underflow to 0.
  virtual void scaled_kernel(const Tile& tile, float* out) const;
  /// Optional fast path for one time step: multiplies two rows over the gauges (1 or 0 for whether each reported, then
  /// the readings) by the gauges' unnormalised weights. `sums` gets each of the 64 targets' sum of weights, then its
  /// weighted sum of readings. Returns false if no fast path applies.
  virtual bool weigh_one_step(const Tile& /*tile*/, const float* /*pattern_and_readings*/, float* /*sums*/) const {
    return false;
  }

  /// Fills a row of `out` for every gauge with its unnormalised weights at the tile's 64 targets. For leave-one-out,
  /// each gauge's weight in its own estimate is set to 0.
  void full_kernel(const Tile& tile, double* out) const;

  std::vector<double> weights(const Location& target, const GapPattern& reported) const override;
  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override;
  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const override;
};

}  // namespace isohyet
