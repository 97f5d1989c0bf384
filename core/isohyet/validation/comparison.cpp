#include "isohyet/validation/comparison.h"

#include <algorithm>
#include <utility>

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr std::size_t kScatterCells = 500;

/// Thins the scatter plot to one (observed, estimated) point in each cell of a fine grid. The plot looks the same, and
/// no outlier is lost.
void keep_scatter(std::span<const double> observed_mm, std::span<const double> estimates_mm, RankedResult& result) {
  double highest_mm = 1;
  for (std::size_t i = 0; i < estimates_mm.size(); ++i) {
    if (!is_missing(estimates_mm[i])) highest_mm = std::max({highest_mm, observed_mm[i], estimates_mm[i]});
  }
  const auto cell = [&](double mm) {
    return static_cast<std::size_t>(std::max(0.0, mm) / highest_mm * (kScatterCells - 1));
  };
  Matrix<std::uint8_t> taken(kScatterCells, kScatterCells);
  for (std::size_t i = 0; i < estimates_mm.size(); ++i) {
    if (is_missing(estimates_mm[i]) || std::exchange(taken(cell(observed_mm[i]), cell(estimates_mm[i])), 1) != 0)
      continue;
    result.observed_mm.push_back(observed_mm[i]);
    result.estimated_mm.push_back(estimates_mm[i]);
  }
}

}  // namespace

RankedResult scored_result(RankedResult result, const Records& records, const Estimates& held_out,
                           double wet_threshold_mm, Progress& progress) {
  result.scores = score_estimates(records.rain_mm, held_out, wet_threshold_mm);
  const Scores& scores = result.scores.overall;
  if (scores.readings == 0) {
    throw InputError(
        "{} could estimate none of the held-out readings: no other gauge in reach reported at those steps. Choose "
        "another period, other gauges or a larger {}.",
        result.name, setting("radius"));
  }
  keep_scatter(records.rain_mm.values(), held_out.rain_mm.values(), result);
  progress.note("{}: RMSE {} mm over {}.", result.name, significant(scores.rmse_mm, 4),
                counted(scores.readings, "held-out reading"));
  return result;
}

void sort_by_rmse(std::vector<RankedResult>& ranking) {
  std::ranges::stable_sort(ranking, {}, [](const RankedResult& result) { return result.scores.overall.rmse_mm; });
}

std::vector<RankedResult> compare_methods(const Records& records, std::span<const Contender> contenders,
                                          const HoldOut& plan, const ComparisonOptions& options, Progress& progress) {
  std::vector<RankedResult> ranking;
  for (const Contender& contender : contenders) {
    ProgressStage stage = nth_stage(progress, ranking.size(), contenders.size());
    const Estimates held_out = cross_validate(records, contender, plan, options.refit, stage);
    ranking.push_back(
        scored_result({contender.name, contender.saved}, records, held_out, options.wet_threshold_mm, stage));
  }
  sort_by_rmse(ranking);
  return ranking;
}

}  // namespace isohyet
