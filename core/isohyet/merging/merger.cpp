#include "isohyet/merging/merger.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/merging/grid_means.h"
#include "isohyet/merging/step_adjustments.h"
#include "isohyet/methods/method.h"

namespace isohyet {
namespace {

Records record_at_gauges(const MergeModel& merge, const Records& records, const Matrix<double>& grid_mm,
                         const StepAdjustments& adjustments) {
  Records values = records;
  for (std::size_t step = 0; step < grid_mm.rows(); ++step) {
    const StepAdjustment adjustment = adjustments.at(step);
    std::ranges::transform(records.rain_mm.row(step), grid_mm.row(step), values.rain_mm.row(step).begin(),
                           [&](double reading_mm, double mm) { return merge.at_gauge(reading_mm, mm, adjustment); });
  }
  return values;
}

/// Interpolates, for the given steps, the rain grid's values at the gauges (or the gauge/grid ratios) as if they were
/// readings.
struct GridInterpolation {
  GridInterpolation(const Records& at_gauges, const Method& method, std::span<const std::size_t> steps)
      : groups(group_by_gap_pattern(at_gauges.rain_mm, steps)),
        estimator(groups.empty() ? nullptr : method.estimator(at_gauges.rain_mm, groups, {})),
        row_of_step(steps.size(), count_steps(groups)) {
    std::size_t row = 0;
    for (const StepGroup& group : groups) {
      for (const std::size_t step : group.steps)
        row_of_step[std::ranges::lower_bound(steps, step) - steps.begin()] = row++;
    }
  }

  /// Interpolates to a tile of up to 64 targets. Returns a row for each step at which some gauge has a value, and a
  /// last row of kMissing that the other steps share.
  AlignedVector<double> over(const Tile& tile) const {
    AlignedVector<double> rows((count_steps(groups) + 1) * kTileSize, kMissing);
    if (estimator) estimator->estimate(tile, rows.data(), nullptr);
    return rows;
  }

  std::vector<StepGroup> groups;
  std::unique_ptr<Estimator> estimator;
  std::vector<std::size_t> row_of_step;
};

}  // namespace

void check_merge(const MergeModel& merge, const Interpolator& interpolator, const GridSteps& grid) {
  if (merge.climatology != grid.is_climatology()) {
    throw InputError(
        merge.climatology
            ? "The model was calibrated with a climatology, but this grid is a time series. Pass the climatology, or "
              "calibrate again."
            : Message(
                  "The model was calibrated with a series of grids, but this one has no dates. {}, or calibrate again.",
                  pass("grid-start")));
  }
  if (merge.climatology && !suits_climatology(merge.merge)) {
    throw InputError(
        "{} needs a grid of each step's rain, and this is a climatology. Use auto, drift, ratio or bias, or date the "
        "grid with {}.",
        setting("merge", name_of(merge.merge)), setting("grid-start"));
  }
  if (merge.merge == Merge::kDrift && !interpolator.gives_standard_error()) {
    throw InputError("{} is a form of kriging, and the method is {}. Use {} or auto, or {}.", setting("merge", "drift"),
                     interpolator.model().method, setting("method", "kriging"), setting("merge", "additive"));
  }
}

GriddedRecords GriddedRecords::read(const Records& records, const GridSteps& grid, Progress& progress) {
  const Space space(records.gauges, records.crs);
  const Footprints gauges = Footprints::of_points(grid.grid(), space, space.locate(records.gauges, records.crs));
  return {records, grid, {grid, records.time, all_indices(records.time.size()), gauges, kAllTerms, progress}};
}

Merger::Merger(const MergeModel& model, const Interpolator& interpolator, const GriddedRecords& data,
               Progress& progress)
    : interpolator_(interpolator), model_(model), grid_(data.grid) {
  check_merge(model, interpolator, grid_);
  const Matrix<double> grid_mm = data.at_gauges.weighed(model.weights);
  const StepAdjustments adjustments(model, interpolator.model(), data.records, grid_mm, progress);
  for (std::size_t step = 0; step < grid_mm.rows(); ++step) adjustments_.push_back(adjustments.at(step));
  at_gauges_ = record_at_gauges(model, data.records, grid_mm, adjustments);
}

double Merger::merged_mm(std::size_t step, const MergeTerms& terms, double cover) const {
  const double rain_mm = model_.rain_mm(terms, adjustments_[step]);
  if (is_missing(rain_mm)) return terms.gauges_mm;
  return cover >= kWholeCover || is_missing(terms.gauges_mm) ? rain_mm : std::lerp(terms.gauges_mm, rain_mm, cover);
}

Footprints Merger::footprints_of(const Targets& targets) const {
  return Footprints::of_points(grid_.grid(), interpolator_.network().space(), targets.places, targets.cell_size_m);
}

GridSamples Merger::sample_grid(std::span<const std::size_t> steps, const Footprints& places) const {
  Progress unreported;
  return {grid_, at_gauges_.time, steps, places, model_.weights, unreported};
}

StepCorrection::Batch Merger::prepare(const Method& method, std::span<const std::size_t> steps, GridValues grid_mm,
                                      TileRule rule) const {
  return [interpolation = std::make_shared<const GridInterpolation>(at_gauges_, method, steps),
          grid_mm = std::move(grid_mm),
          rule = std::move(rule)](const TargetTile& at, const Tile& tile, std::span<double* const> rain_mm) {
    const AlignedVector<double> interpolated = interpolation->over(tile);
    std::vector<MergeTerms> lanes(at.size);
    for (std::size_t row = 0; row < rain_mm.size(); ++row) {
      for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        lanes[lane] = {rain_mm[row][lane], (*grid_mm)(row, at.first_place + lane),
                       interpolated[interpolation->row_of_step[row] * kTileSize + lane]};
      }
      rule(row, at, lanes, rain_mm[row]);
    }
  };
}

StepCorrection::Batch Merger::prepare_places(const Method& method, std::span<const std::size_t> steps,
                                             const GridSamples& samples) const {
  const auto merge = [this, steps](std::size_t row, const TargetTile& /*tile*/, std::span<const MergeTerms> lanes,
                                   double* rain_mm) {
    std::size_t without_grid = 0;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
      const double mm = model_.rain_mm(lanes[lane], adjustments_[steps[row]]);
      without_grid += is_missing(mm) && !is_missing(rain_mm[lane]) ? 1 : 0;
      if (!is_missing(mm)) rain_mm[lane] = mm;
    }
    count(lanes.size(), without_grid);
  };
  return prepare(method, steps, std::make_shared<const Matrix<double>>(samples.weighed(model_.weights)), merge);
}

StepCorrection::Batch Merger::prepare(const Method& method, std::span<const std::size_t> steps,
                                      const Targets& targets) const {
  return prepare_places(method, steps, sample_grid(steps, footprints_of(targets)));
}

/// Merges a rain grid with the gauges at points where the grid's values are already in memory, so that cross-validation
/// does not read it again.
class Merger::AtSampledPoints : public StepCorrection {
 public:
  AtSampledPoints(const Merger& merger, const GridSamples& samples) : merger_(merger), samples_(samples) {}

  Batch prepare(const Method& method, std::span<const std::size_t> steps, const Targets& /*targets*/) const override {
    return merger_.prepare_places(method, steps, samples_.with_steps(steps));
  }

 private:
  const Merger& merger_;
  const GridSamples& samples_;
};

Matrix<double> Merger::at_points(std::span<const Location> points, const GridSamples& samples,
                                 Progress& progress) const {
  const AtSampledPoints merge(*this, samples);
  return StepSweep(interpolator_, &merge).series(Targets::points(points), progress);
}

void Merger::count(std::size_t values, std::size_t without_grid) const {
  values_ += values;
  if (without_grid > 0) without_grid_ += without_grid;
}

void Merger::report(Progress& progress) const {
  const auto limited = std::ranges::count_if(adjustments_, [](const auto& at) { return std::isfinite(at.lowest_mm); });
  if (limited > 0) {
    progress.note(
        "At {}, the grid had rain at fewer than ten gauges, so the drift's slope was limited wherever the grid lay "
        "outside its range of values at the gauges.",
        counted(static_cast<std::size_t>(limited), "step"));
  }
  const auto has_no_slope = [](const StepAdjustment& at) { return at.factor == 0; };
  if (const auto flat = std::ranges::count_if(adjustments_, has_no_slope); model_.merge == Merge::kDrift && flat > 0) {
    progress.note(
        "At {}, the drift's slope was 0 or could not be estimated, or fewer than three gauges reported, so ordinary "
        "kriging was used.",
        counted(static_cast<std::size_t>(flat), "step"));
  }
  if (without_grid_ == 0) return;
  const double percent = 100 * static_cast<double>(without_grid_) / static_cast<double>(values_);
  const std::string text = formatted(
      "The gauges alone were used for {} of {} ({}%), or for a part of their area, where the grid had no usable data.",
      without_grid_.load(), counted(values_, "value"), significant(percent, 3));
  percent < 5 ? progress.note(text) : progress.warn(text);
}

LeftOutMerge::LeftOutMerge(const MergeModel& merge, const Model& model, const GriddedRecords& data,
                           Progress& progress) {
  auto [adjusting, estimating] = stages(progress, 1, 1);
  const Records& records = data.records;
  const Matrix<double> grid_mm = data.at_gauges.weighed(merge.weights);
  const StepAdjustments adjustments(merge, model, records, grid_mm, adjusting);
  const std::array sets{records.rain_mm, record_at_gauges(merge, records, grid_mm, adjustments).rain_mm};
  const LeftOutResiduals residuals(model, records, sets, false, estimating);
  gauges_mm = merged_mm = grid_mm;
  for (std::size_t step = 0; step < grid_mm.rows(); ++step) {
    for (std::size_t gauge = 0; gauge < grid_mm.columns(); ++gauge) {
      const auto estimate = [&](std::size_t set) {
        return sets[set](step, gauge) - residuals.of_set[set](step, gauge);
      };
      const double mm =
          merge.rain_mm({estimate(0), grid_mm(step, gauge), estimate(1)}, adjustments.without(step, gauge));
      gauges_mm(step, gauge) = estimate(0);
      merged_mm(step, gauge) = is_missing(mm + estimate(0)) ? estimate(0) : mm;
    }
  }
  for (Matrix<double>* estimates : {&gauges_mm, &merged_mm}) {
    for (double& mm : estimates->values()) mm = clipped(mm, 0);
  }
}

}  // namespace isohyet
