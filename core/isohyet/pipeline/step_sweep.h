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

/// The stage that corrects the gauges' estimates with another source, as a merge does with a rain grid.
class StepCorrection {
 public:
  /// A function that corrects a tile's estimates in place. `rain_mm` points to a tile row for each step. Called from
  /// any thread.
  using Batch = std::function<void(const TargetTile&, const Tile&, std::span<double* const> rain_mm)>;

  virtual ~StepCorrection() = default;
  /// Returns the function that corrects these steps, which are in time order and all use `method`. `targets` must
  /// outlive the result.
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

/// The extra results that a StepSweep must compute besides the estimates.
struct StepNeeds {
  bool variance = false;
  bool variance_scale = false;
  std::size_t members = 0;
  std::function<bool(std::size_t step)> is_simulated;
  /// Returns the simulated readings for the given steps, which all belong to one part of the interpolator.
  std::function<std::unique_ptr<SimulatedReadings>(std::size_t part, std::span<const std::size_t> steps)> simulate;
};

/// The results for one step at one tile of targets. Each pointer is to a row with a value for each target.
struct TileStep {
  std::size_t step;
  std::size_t part;  ///< an index into Interpolator::parts
  const TargetTile& tile;
  const double* rain_mm;  ///< the estimates after any correction, not yet clipped at 0
  const double* variance;
  double variance_scale;
  const double* errors;  ///< the simulated errors, with a row for each member; null if the step is not simulated
};

/// A formula to apply to each step's estimates before the steps are summed, and the inputs that it needs.
struct StepRule {
  /// Writes to `out[layer * stride + column]`, with columns counted from the tile's first. Called from any thread.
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

/// Estimates every step at every target, and applies the correction. It is the pipeline's general route, with no
/// shortcuts. Thread-safe.
class StepSweep {
 public:
  /// The interpolator and the correction must outlive this. With a correction, steps at which no gauge reported are
  /// visited too.
  explicit StepSweep(const Interpolator& interpolator, const StepCorrection* correction = nullptr);

  /// Calls `visit`, from any thread, for each step at each tile.
  void each_step(const StepNeeds& needs, const Targets& targets, const std::function<void(const TileStep&)>& visit,
                 Progress& progress) const;
  /// Calls `visit`, from any thread, for each of the given steps at each tile.
  void each_step(const StepNeeds& needs, const Targets& targets, std::vector<std::size_t> steps,
                 const std::function<void(const TileStep&)>& visit, Progress& progress) const;
  /// The clipped estimates, as steps x targets.
  Matrix<double> series(const Targets& targets, Progress& progress) const;
  /// Applies `rule` to each step and sums the results over each period. Returns a row for each layer of each period.
  Matrix<double> sum(const StepRule& rule, const Aggregation& aggregation, PeriodSpan periods, const Targets& targets,
                     Progress& progress) const;
  /// How many running totals `sum` keeps for each value of one period.
  std::size_t totals_per_period(const Aggregation& aggregation) const;

 private:
  struct Batch {
    std::size_t part;
    std::vector<std::size_t> steps;
  };
  /// A callback that receives a step's index within its batch, and the step's results at one tile.
  using BatchVisitor = std::function<void(std::size_t, const TileStep&)>;

  bool gaps_differ_by_target() const;
  std::vector<TargetTile> tiles_for(const Targets& targets, const StepNeeds& needs) const;
  std::vector<Batch> batches_of(std::vector<std::size_t> steps, const StepNeeds& needs, const Targets& targets,
                                std::size_t values_per_step) const;
  void run_batch(const Batch& batch, const StepNeeds& needs, const Targets& targets, const BatchVisitor& visit,
                 ProgressCounter& counter) const;

  const Interpolator& interpolator_;
  const StepCorrection* correction_;
  std::vector<const StepGroup*> group_of_step_;  ///< null where no gauge reported
  std::vector<std::size_t> part_of_step_;
  std::vector<bool> is_reported_;
};

}  // namespace isohyet
