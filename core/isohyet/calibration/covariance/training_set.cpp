#include "isohyet/calibration/covariance/training_set.h"

#include <algorithm>
#include <cmath>

#include "isohyet/kernels/inverse.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

constexpr std::size_t kLargestWholeNetwork = 450;
constexpr std::size_t kPatchGauges = 160;
constexpr std::size_t kMostPatches = 8;
// Up to this fraction of readings may be discarded, so that time steps with slightly different gaps can be cut down to
// a common set of gauges, and share one matrix inverse.
constexpr double kMostDropped = 0.15;

struct Candidate {
  std::size_t patch;
  std::vector<std::size_t> gauges;
  std::vector<std::size_t> steps;

  double work() const {
    const auto count = static_cast<double>(gauges.size());
    return count * count * (count + std::min(count, static_cast<double>(steps.size())) + 100);
  }
};

std::vector<std::vector<std::size_t>> choose_patches(const Network& network, Random& random) {
  if (network.size() <= kLargestWholeNetwork) return {all_indices(network.size())};
  std::vector<std::size_t> centres = all_indices(network.size());
  random.shuffle(centres);
  std::vector<bool> is_taken(network.size());
  std::vector<std::vector<std::size_t>> patches;
  for (const std::size_t centre : centres) {
    if (is_taken[centre] || patches.size() == kMostPatches) continue;
    patches.emplace_back();
    for (const Network::Neighbour& neighbour : network.nearest(network.location(centre), kPatchGauges)) {
      patches.back().push_back(neighbour.gauge);
      is_taken[neighbour.gauge] = true;
    }
  }
  return patches;
}

void add_candidates(const Matrix<double>& rain_mm, std::span<const std::size_t> members, std::size_t patch,
                    std::span<const std::size_t> steps, std::vector<Candidate>& candidates) {
  double readings = 0;
  for (const std::size_t step : steps) {
    const auto is_absent = [&](std::size_t i) { return is_missing(rain_mm(step, members[i])); };
    std::vector<std::size_t> present = all_indices(members.size());
    std::erase_if(present, is_absent);
    if (present.size() < 3) continue;
    readings += static_cast<double>(present.size());
    if (!candidates.empty() && candidates.back().patch == patch) {
      Candidate& last = candidates.back();
      const auto kept = last.gauges.size() - static_cast<std::size_t>(std::ranges::count_if(last.gauges, is_absent));
      if (kept >= 3 && static_cast<double>(kept * (last.steps.size() + 1)) >= (1 - kMostDropped) * readings) {
        std::erase_if(last.gauges, is_absent);
        last.steps.push_back(step);
        continue;
      }
    }
    readings = static_cast<double>(present.size());
    candidates.push_back({patch, std::move(present), {step}});
  }
}

/// Sums from which Kish's effective sample size of the time steps is computed, with each step weighted by its variance.
struct StepVariances {
  double sum = 0;
  double sum_of_squares = 0;
};

TrainingSet::Block block_of(const Matrix<double>& rain_mm, std::span<const std::size_t> members,
                            const Candidate& candidate, StepVariances& tally) {
  Matrix<double> by_step(candidate.steps.size(), candidate.gauges.size());
  for (std::size_t row = 0; row < by_step.rows(); ++row) {
    for (std::size_t i = 0; i < by_step.columns(); ++i)
      by_step(row, i) = rain_mm(candidate.steps[row], members[candidate.gauges[i]]);
    const double mean = mean_of(by_step.row(row));
    const double variance = variance_of(by_step.row(row));
    for (double& reading : by_step.row(row)) reading -= mean;
    tally.sum += variance;
    tally.sum_of_squares += variance * variance;
  }
  TrainingSet::Block block{candidate.patch, candidate.gauges, transposed(by_step), by_step.rows() > by_step.columns()};
  if (block.is_squared) block.readings = product(block.readings, by_step);
  return block;
}

}  // namespace

TrainingSet training_set(const TrainingSource& source, std::span<const std::size_t> steps, double most_work,
                         Random& random) {
  const std::vector<std::vector<std::size_t>> patches = choose_patches(source.network, random);
  TrainingSet set;
  std::vector<Candidate> candidates;
  for (const std::vector<std::size_t>& members : patches) {
    add_candidates(source.records.rain_mm, members, set.patches.size(), steps, candidates);
    set.patches.emplace_back();
    for (const std::size_t gauge : members) set.patches.back().push_back(source.places[gauge]);
  }
  random.shuffle(candidates);
  // Each candidate is a set of gauges with the time steps at which all reported, and costs one matrix inversion. Put
  // those with several steps first, so that they are taken before the budget of work runs out.
  std::ranges::stable_sort(candidates, std::greater(),
                           [](const Candidate& block) { return std::min<std::size_t>(block.steps.size(), 3); });

  StepVariances tally;
  double work = 0;
  double gauges = 0;
  for (const Candidate& candidate : candidates) {
    if (work > most_work) break;
    work += candidate.work();
    gauges += static_cast<double>(candidate.gauges.size());
    set.blocks.push_back(block_of(source.records.rain_mm, patches[candidate.patch], candidate, tally));
  }
  if (tally.sum == 0) return {};
  // Rainfall errors are heavy-tailed, so about three of them tell as much about a variance as one normal error would.
  constexpr double kErrorsPerEffectiveError = 3;
  constexpr double kMostEffectiveStepsPerGauge = 10;
  const double effective_steps = tally.sum * tally.sum / tally.sum_of_squares;
  set.evidence = gauges / static_cast<double>(set.blocks.size()) /
                 (kErrorsPerEffectiveError / effective_steps +
                  1 / (kMostEffectiveStepsPerGauge * static_cast<double>(patches.size())));
  return set;
}

}  // namespace isohyet
