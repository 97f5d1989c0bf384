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
  /// Takes a tile, and its row of estimates for each step. Called from any thread.
  using Batch = std::function<void(const TargetTile&, const Tile&, std::span<double* const> rain_mm)>;

  virtual ~StepCorrection() = default;
  /// For some steps of one method, in order. The targets outlive the result.
  virtual Batch prepare(const Method& method, std::span<const std::size_t> steps, const Targets& targets) const = 0;
  /// The same for zones' series, which come unclipped from exact weights. Each zone must have cells. `outlines` may be
  /// null; if not, they are the zones'.
  virtual void correct_zones(std::span<const Zone> /*zones*/, const CatchmentLayer* /*outlines*/,
                             Matrix<double>& /*rain_mm*/, Progress& /*progress*/) const {
    throw std::logic_error("this correction has no form for zones");
  }
};

/// Simulated readings, which are interpolated with the same weights as a step's own.
class SimulatedReadings {
 public:
  virtual ~SimulatedReadings() = default;
  /// Replaces each interpolated value, in tile rows, with its error: the simulated truth at the target less that value.
  virtual void turn_into_errors(const Tile& tile, std::span<double* const> rows) const = 0;

  /// A row for each member of each step, step after step.
  Matrix<float> at_gauges;
};

/// What a sweep must give beside the estimates.
struct StepNeeds {
  bool variance = false;
  bool variance_scale = false;
  std::size_t members = 0;
  std::function<bool(std::size_t step)> is_simulated;
  /// For some steps of one part of the interpolator.
  std::function<std::unique_ptr<SimulatedReadings>(std::size_t part, std::span<const std::size_t> steps)> simulate;
};

/// One step at one tile, as tile rows.
struct TileStep {
  std::size_t step;
  std::size_t part;  ///< of the interpolator
  const TargetTile& tile;
  const double* rain_mm;  ///< corrected, but not yet clipped at 0
  const double* variance;
  double variance_scale;
  const double* errors;  ///< a row for each member, if the step is simulated
};

/// What to make of every step, before the steps are summed.
struct StepRule {
  /// Writes to `out[layer * stride + column]`, with columns counted from the tile's first. Called from any thread.
  using Formula = std::function<void(const TileStep&, double* out, std::size_t stride)>;

  std::size_t layers = 1;
  StepNeeds needs;
  Formula apply;
};

/// The clipping stage. `least_mm` is the interpolator's least estimate. What is missing stays so.
inline double clipped(double rain_mm, double least_mm) { return rain_mm <= least_mm ? least_mm : rain_mm; }

/// Calls `body(first, count, stage)` for as many items at a time as keep their values to some tens of megabytes.
void for_each_chunk(std::size_t items, std::size_t values_each, Progress& progress,
                    const std::function<void(std::size_t, std::size_t, Progress&)>& body);

/// The pipeline's plain route: it estimates every step at every target, and applies the correction. Thread-safe.
class StepSweep {
 public:
  /// Both must outlive this. With a correction, steps at which no gauge reported are swept too.
  explicit StepSweep(const Interpolator& interpolator, const StepCorrection* correction = nullptr);

  /// Calls `visit`, from any thread, for each step at each tile.
  void each_step(const StepNeeds& needs, const Targets& targets, const std::function<void(const TileStep&)>& visit,
                 Progress& progress) const;
  /// The same for some of the steps.
  void each_step(const StepNeeds& needs, const Targets& targets, std::vector<std::size_t> steps,
                 const std::function<void(const TileStep&)>& visit, Progress& progress) const;
  /// The clipped estimates, as steps x targets.
  Matrix<double> series(const Targets& targets, Progress& progress) const;
  /// The rule's results, summed: a row for each layer of each period.
  Matrix<double> sum(const StepRule& rule, const Aggregation& aggregation, PeriodSpan periods, const Targets& targets,
                     Progress& progress) const;
  /// How many running totals `sum` keeps for each value of one period.
  std::size_t totals_per_period(const Aggregation& aggregation) const;

 private:
  struct Batch {
    std::size_t part;
    std::vector<std::size_t> steps;
  };
  /// Also takes the step's place in its batch.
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
