#include "isohyet/validation/comparison.h"

#include <algorithm>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr std::size_t kMostScatterPairs = 50'000;

void keep_scatter(const Matrix<double>& observed_mm, const Matrix<double>& estimates_mm, Standing& standing) {
  const std::size_t stride = 1 + standing.scores.overall.readings / kMostScatterPairs;
  std::size_t seen = 0;
  for (std::size_t i = 0; i < estimates_mm.values().size(); ++i) {
    if (is_missing(estimates_mm.values()[i]) || seen++ % stride != 0) continue;
    standing.observed_mm.push_back(observed_mm.values()[i]);
    standing.estimated_mm.push_back(estimates_mm.values()[i]);
  }
}

Standing standing_of(const Records& records, const Contender& contender, const HoldOut& plan,
                     const ComparisonOptions& options, Progress& progress) {
  const Estimates held_out = cross_validate(records, contender, plan, options.refit, progress);
  Standing standing{contender.name, contender.saved,
                    score_estimates(records.rain_mm, held_out, options.wet_threshold_mm)};
  const Scores& scores = standing.scores.overall;
  if (scores.readings == 0) {
    throw InputError(concat(contender.name,
                            " could estimate none of the held-out readings: no other gauge in reach "
                            "reported at those steps. Choose another period, other gauges or a larger --radius."));
  }
  keep_scatter(records.rain_mm, held_out.rain_mm, standing);
  progress.note(concat(contender.name, ": RMSE ", significant(scores.rmse_mm, 4), " mm over ",
                       counted(scores.readings, "held-out reading"), "."));
  return standing;
}

}  // namespace

std::vector<Standing> compare_methods(const Records& records, std::span<const Contender> contenders,
                                      const HoldOut& plan, const ComparisonOptions& options, Progress& progress) {
  std::vector<Standing> standings;
  const double share = 1 / static_cast<double>(contenders.size());
  for (const Contender& contender : contenders) {
    const double done = share * static_cast<double>(standings.size());
    ProgressStage stage(progress, done, done + share);
    standings.push_back(standing_of(records, contender, plan, options, stage));
  }
  std::stable_sort(standings.begin(), standings.end(), [](const Standing& a, const Standing& b) {
    return a.scores.overall.rmse_mm < b.scores.overall.rmse_mm;
  });
  return standings;
}

}  // namespace isohyet
