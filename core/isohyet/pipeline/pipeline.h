#pragma once

#include "isohyet/pipeline/step_sweep.h"

namespace isohyet {

/// A result that can be computed for each period at any targets: the rain, its standard error, its bounds or its
/// ensemble members.
struct Quantity {
  /// A function that computes the results for some periods. It returns a column for each target, and for each period a
  /// row for each layer (such as each bound or ensemble member).
  using Source = std::function<Matrix<double>(PeriodSpan, Progress&)>;

  std::size_t layers = 1;
  /// Prepares for a set of targets, and returns the function that computes the results there for any periods. The
  /// targets must outlive that function.
  std::function<Source(const Targets&, Progress&)> at;
  /// The number of values that the computation holds in memory for each target and period, so that callers can limit
  /// memory.
  std::size_t working_values = 1;
};

/// The optional stages between interpolation and summing over time.
struct Transforms {
  const StepCorrection* merge = nullptr;
  bool keep_dry = false;
};

/// The computation that the commands `areal`, `points` and `surface` share: interpolate to the targets, optionally
/// merge a rain grid, clip at 0, optionally zero the drizzle that interpolation adds at dry steps, and sum over time.
class Pipeline {
 public:
  /// The interpolator, aggregation and merge must outlive the pipeline, and the pipeline must outlive any Quantity that
  /// it returns.
  Pipeline(const Interpolator& interpolator, const Aggregation& aggregation, const Transforms& transforms)
      : interpolator_(interpolator),
        aggregation_(aggregation),
        transforms_(transforms),
        sweep_(interpolator, transforms.merge) {}

  const Interpolator& interpolator() const { return interpolator_; }
  const Aggregation& aggregation() const { return aggregation_; }
  const Transforms& transforms() const { return transforms_; }
  const StepSweep& sweep() const { return sweep_; }

  /// The rain at each step, not summed over time, as steps x points or cells. For zones, use `catchment_series`.
  Matrix<double> series(const Targets& targets, Progress& progress) const;
  Quantity rain() const;
  /// The interpolation method's own standard error, for single steps.
  Quantity standard_error() const;
  /// A Quantity that applies a formula to each step's rain estimates, after any rain grid is merged, and sums its
  /// `layers` results per target over time. `formula_at` returns the formula for a set of targets.
  Quantity summed(std::size_t layers, const StepNeeds& needs,
                  const std::function<StepRule::Formula(const Targets&, Progress&)>& formula_at) const;

 private:
  const Interpolator& interpolator_;
  const Aggregation& aggregation_;
  Transforms transforms_;
  StepSweep sweep_;
};

}  // namespace isohyet
