#pragma once

#include "isohyet/pipeline/step_sweep.h"

namespace isohyet {

/// Something that a run gives for each period at any targets: the rain, its error, its bounds or its members.
struct Quantity {
  /// Gives a row for each layer of each period.
  using Source = std::function<Matrix<double>(PeriodSpan, Progress&)>;

  std::size_t layers = 1;
  /// Prepares for some targets, which must outlive the source.
  std::function<Source(const Targets&, Progress&)> at;
  /// How many values a source holds for each target while it works on one period.
  std::size_t working_values = 1;
};

/// The stages that a run may add between the estimate and the sums.
struct Transforms {
  const StepCorrection* merge = nullptr;
  bool keep_dry = false;
};

/// Targets, estimate, merge, clip, keep dry, sums over time: the one path of `areal`, `points` and `surface`.
class Pipeline {
 public:
  /// The interpolator, the aggregation and the merge must outlive this, and this its quantities.
  Pipeline(const Interpolator& interpolator, const Aggregation& aggregation, const Transforms& transforms)
      : interpolator_(interpolator),
        aggregation_(aggregation),
        transforms_(transforms),
        sweep_(interpolator, transforms.merge) {}

  const Interpolator& interpolator() const { return interpolator_; }
  const Aggregation& aggregation() const { return aggregation_; }
  const Transforms& transforms() const { return transforms_; }
  const StepSweep& sweep() const { return sweep_; }

  /// The rain before the sums, as steps x points or cells. Zones have theirs from `catchment_series`.
  Matrix<double> series(const Targets& targets, Progress& progress) const;
  Quantity rain() const;
  /// The method's own, of single steps.
  Quantity standard_error() const;
  /// The sums of what a formula makes of the merged estimates. `formula_at` prepares it for some targets.
  Quantity summed(std::size_t layers, const StepNeeds& needs,
                  const std::function<StepRule::Formula(const Targets&, Progress&)>& formula_at) const;

 private:
  const Interpolator& interpolator_;
  const Aggregation& aggregation_;
  Transforms transforms_;
  StepSweep sweep_;
};

}  // namespace isohyet
