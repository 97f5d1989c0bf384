#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <vector>

#include "isohyet/methods/interpolator.h"
#include "isohyet/pipeline/targets.h"
#include "isohyet/space/shape.h"
#include "isohyet/sums/aggregation.h"

namespace isohyet {

using PeriodSpan = std::span<const Aggregation::Period>;

/// Corrects the rain interpolated from gauges with another source of data, such as a radar grid.
class StepCorrection {
 public:
  /// A function that corrects, in place, the rain estimates at a tile of up to 64 targets. `rain_mm` has a pointer to
  /// those estimates for each step. Called from any thread.
  using Batch = std::function<void(const TargetTile&, const Tile&, std::span<double* const> rain_mm)>;

  virtual ~StepCorrection() = default;
  /// Returns the function that corrects the interpolated rain at `steps`, which are in time order and all use `method`.
  /// `targets` must outlive the result.
  virtual Batch prepare(const Method& method, std::span<const std::size_t> steps, const Targets& targets) const = 0;
  /// Corrects the zones' mean series in place. `rain_mm` is steps x zones, and is not yet clipped at 0. Each zone must
  /// have cells. `outlines` holds the zones' polygons, or is null.
  virtual void correct_zones(std::span<const Zone> /*zones*/, const CatchmentLayer* /*outlines*/,
                             Matrix<double>& /*rain_mm*/, Progress& /*progress*/) const {
    throw std::logic_error("this correction has no form for zones");
  }
};

/// Simulated gauge readings for ensemble members, which are interpolated with the same weights as the real readings.
class SimulatedReadings {
 public:
  virtual ~SimulatedReadings() = default;
  /// Replaces each interpolated value in `rows` with its error: the simulated true value at the target, minus the
  /// interpolated value.
  virtual void turn_into_errors(const Tile& tile, std::span<double* const> rows) const = 0;

  /// The simulated readings, with a column for each gauge and a row for each member of each step, ordered by step.
  Matrix<float> at_gauges;
};

/// What must be computed at each step besides the rain estimates: variances, or simulated errors for ensemble members.
struct StepNeeds {
  bool variance = false;
  bool variance_scale = false;
  std::size_t members = 0;
  std::function<bool(std::size_t step)> is_simulated;
  /// Returns the ensemble members' simulated gauge readings at `steps`. Those steps all use one set of model
  /// parameters, that of Interpolator::parts()[part].
  std::function<std::unique_ptr<SimulatedReadings>(std::size_t part, std::span<const std::size_t> steps)> simulate;
};

/// The results for one step at one tile of up to 64 targets. Each pointer is to a row with a value for each target.
struct TileStep {
  std::size_t step;
  std::size_t part;  ///< which of the model's parameter sets (Interpolator::parts) the step uses
  const TargetTile& tile;
  const double* rain_mm;  ///< the estimates after any rain grid is merged, not yet clipped at 0
  const double* variance;
  double variance_scale;
  const double* errors;  ///< the simulated errors, with a row for each member; null if the step is not simulated
};

/// A formula to apply to each step's estimates before the steps are summed, and the inputs that it needs.
struct StepRule {
  /// A function that turns one step's estimates at up to 64 targets into results, at `out[layer * stride + i]` for the
  /// i-th of those targets. A layer is one result per target, such as a bound or an ensemble member. Called from any
  /// thread.
  using Formula = std::function<void(const TileStep&, double* out, std::size_t stride)>;

  std::size_t layers = 1;
  StepNeeds needs;
  Formula apply;
};

/// Raises an estimate to `least_mm`, the lowest value that the interpolator allows. A missing estimate stays missing.
inline double clipped(double rain_mm, double least_mm) { return rain_mm <= least_mm ? least_mm : rain_mm; }

/// Splits `items` into chunks whose values fit in some tens of megabytes, and calls `body(first, count, stage)` for
/// each chunk.
void for_each_chunk(std::size_t items, std::size_t values_each, Progress& progress,
                    const std::function<void(std::size_t, std::size_t, Progress&)>& body);

/// Interpolates the rain at every step and target, and applies any correction from a rain grid. Unlike the fast paths
/// for zones and maps, it suits every option. Thread-safe.
class StepSweep {
 public:
  /// The interpolator and the correction must outlive this. If there is a correction, such as a merged rain grid, steps
  /// at which no gauge reported are estimated too.
  explicit StepSweep(const Interpolator& interpolator, const StepCorrection* correction = nullptr);

  /// Interpolates every step, and calls `visit`, from any thread, with each step's results at each tile of up to 64
  /// targets.
  void each_step(const StepNeeds& needs, const Targets& targets, const std::function<void(const TileStep&)>& visit,
                 Progress& progress) const;
  /// Interpolates only `steps`, and calls `visit`, from any thread, with each step's results at each tile of up to 64
  /// targets.
  void each_step(const StepNeeds& needs, const Targets& targets, std::vector<std::size_t> steps,
                 const std::function<void(const TileStep&)>& visit, Progress& progress) const;
  /// The rain estimates, as steps x targets, raised to the interpolator's lower limit (normally 0).
  Matrix<double> series(const Targets& targets, Progress& progress) const;
  /// Applies `rule` to each step's estimates, and sums the results over each period, such as a month. Returns
  /// `rule.layers` rows for each period, and a column for each target.
  Matrix<double> sum(const StepRule& rule, const Aggregation& aggregation, PeriodSpan periods, const Targets& targets,
                     Progress& progress) const;
  /// The most running totals that `sum` keeps for one target and output period. It is over 1 only for a mean over years
  /// when gaps can differ between targets, so that each year needs its own total.
  std::size_t totals_per_period(const Aggregation& aggregation) const;

 private:
  struct Batch {
    std::size_t part;
    std::vector<std::size_t> steps;
  };
  /// A callback that receives a step's index among the steps being estimated together, and its results at up to 64
  /// targets.
  using BatchVisitor = std::function<void(std::size_t, const TileStep&)>;

  bool gaps_differ_by_target() const;
  std::vector<TargetTile> tiles_for(const Targets& targets, const StepNeeds& needs) const;
  std::vector<Batch> batches_of(std::vector<std::size_t> steps, const StepNeeds& needs, const Targets& targets,
                                std::size_t values_per_step) const;
  void run_batch(const Batch& batch, const StepNeeds& needs, const Targets& targets, const BatchVisitor& visit,
                 ProgressCounter& counter) const;

  const Interpolator& interpolator_;
  const StepCorrection* correction_;
  std::vector<const StepGroup*> group_of_step_;  ///< each step's gap pattern; null where no gauge reported
  std::vector<std::size_t> part_of_step_;
  std::vector<bool> is_reported_;
};

}  // namespace isohyet
