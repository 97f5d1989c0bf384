#pragma once

#include "isohyet/methods/method.h"

namespace isohyet {

/// A method whose weights are a positive function of target and gauge, scaled to sum to 1 over the gauges used.
class KernelMethod : public Method {
 public:
  using Method::Method;

  /// Fills a tile row of `out` for each of `gauges`, with values above 0.
  virtual void kernel(const Tile& tile, std::span<const std::size_t> gauges, double* out) const = 0;
  /// The rows of all gauges, each target's scaled so that floats hold its largest. Tiny values may come out as 0.
  virtual void scaled_kernel(const Tile& tile, float* out) const;
  /// A shortcut to `scaled_kernel` multiplied by a gap pattern and by one step's readings; false if there is none.
  virtual bool weigh_one_step(const Tile& /*tile*/, const float* /*pattern_and_readings*/, float* /*sums*/) const {
    return false;
  }

  /// The rows of all gauges, with 0 for a gauge that is left out of its own estimate.
  void full_kernel(const Tile& tile, double* out) const;

  std::vector<double> weights(const Location& target, const GapPattern& reported) const override;
  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override;
  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const override;
};

}  // namespace isohyet
