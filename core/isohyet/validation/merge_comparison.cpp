#include "isohyet/validation/merge_comparison.h"

#include "isohyet/base/progress_stages.h"
#include "isohyet/merging/fit_merge.h"
#include "isohyet/uncertainty/fit_error_model.h"
#include "isohyet/validation/folds.h"

namespace isohyet {
namespace {

/// The merged estimates at a fold's held-out gauges. Prediction intervals are added only for Merge::kAuto, because each
/// merge would need an error model fitted for it.
Estimates held_out_merge(const Merger& merger, const Fold& fold, const GridSamples& at_places, bool with_intervals,
                         Progress& progress) {
  const Interpolator& interpolator = merger.interpolator();
  const std::vector<Location> places = fold.places(interpolator);
  Estimates found{merger.at_points(places, at_places, progress)};
  if (!with_intervals || merger.model().merge != Merge::kAuto || !interpolator.gives_standard_error()) return found;
  found.standard_error_mm =
      point_rainfall(interpolator, places, progress, Uncertainty::kStandardError).standard_error_mm;
  add_intervals(interpolator, fit_error_model(fold.model, fold.training, progress, &merger, fold.known), 0.9, found);
  return found;
}

}  // namespace

std::vector<RankedResult> compare_merges(const GriddedRecords& data, const Contender& method,
                                         std::span<const MergeContender> merges, const HoldOut& plan,
                                         const ComparisonOptions& options, Progress& progress) {
  std::vector<Estimates> held_out(merges.size());
  FoldProgress folds(progress, merges.front().name);
  for_each_fold(data.records, method, plan, options.refit, folds, [&](const Fold& fold, Progress& stage) {
    const Interpolator interpolator(fold.model, fold.training);
    const GriddedRecords training{fold.training, data.grid, data.at_gauges.with_places(fold.others)};
    const GridSamples at_places = data.at_gauges.with_places(fold.held_out);
    for (std::size_t i = 0; i < merges.size(); ++i) {
      ProgressStage of_merge = nth_stage(stage, i, merges.size());
      ProgressStage waiting(of_merge, 0, 0);
      const std::optional<MergeModel>& saved = merges[i].saved;
      const Merger merger(saved ? *saved : fit_merge(merges[i].merge, fold.model, training, waiting), interpolator,
                          training, waiting);
      fold.keep(held_out_merge(merger, fold, at_places, options.refit.with_intervals, waiting), false, held_out[i]);
    }
  });
  std::vector<RankedResult> results;
  results.reserve(merges.size());
  for (std::size_t i = 0; i < merges.size(); ++i) {
    results.push_back(
        scored_result({merges[i].name, method.saved}, data.records, held_out[i], options.wet_threshold_mm, progress));
  }
  return results;
}

}  // namespace isohyet
