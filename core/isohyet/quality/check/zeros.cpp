#include "isohyet/quality/check/zeros.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// Evidence is minus the log of a chance. A zero needs about 1 in 30; a spell far more, as its steps are not
/// independent.
constexpr double kZeroEvidence = 3.4;
constexpr double kSpellEvidence = 20;
constexpr std::size_t kLeastRainsInSpell = 4;

bool is_widespread(const Comparison& comparison, std::size_t step) {
  const Consensus& around = comparison.around[step];
  return around.low_mm > 0 && around.mean_mm >= 0.5 * comparison.caution * comparison.wet_step_mm;
}

}  // namespace

DryChance::DryChance() : chances_{1, 0.9, 0.7, 0.5, 0.4, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01, 0.01} {}

std::size_t DryChance::class_of(const Comparison& comparison, std::size_t step) {
  const Consensus& around = comparison.around[step];
  if (around.mean_mm == 0) return 0;
  // Classes double in depth: 1 to 4 by the mean where some neighbours were dry, and the rest by the low end.
  const auto doublings = [&](float depth_mm, int most) {
    return static_cast<std::size_t>(std::clamp(std::ilogb(depth_mm / comparison.wet_step_mm) + 5, 0, most));
  };
  return around.low_mm == 0 ? 1 + doublings(around.mean_mm / 2, 3) : 5 + doublings(around.low_mm, 6);
}

DryChance DryChance::updated(std::span<const Comparison> gauges, double prior_steps) const {
  std::array<double, kClasses> steps{};
  std::array<double, kClasses> zeros{};
  for (const Comparison& comparison : gauges) {
    for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
      if (!comparison.comparable(step)) continue;
      const std::size_t kind = class_of(comparison, step);
      ++steps[kind];
      if (comparison.rain_mm[step] == 0) ++zeros[kind];
    }
  }
  DryChance result;
  for (std::size_t kind = 0; kind < kClasses; ++kind) {
    result.chances_[kind] = (zeros[kind] + prior_steps * chances_[kind]) / (steps[kind] + prior_steps);
  }
  return result;
}

std::vector<Flag> false_dry_spells(const Comparison& comparison, const DryChance& chance) {
  std::vector<Flag> flags;
  const std::size_t steps = comparison.rain_mm.size();
  for (std::size_t step = 0; step < steps; ++step) {
    StepRange spell;
    std::size_t rains = 0;
    double evidence = 0;
    for (; step < steps && !(comparison.rain_mm[step] > 0); ++step) {
      if (!comparison.comparable(step) || comparison.around[step].low_mm == 0) continue;
      spell = {evidence == 0 ? step : spell.first, step + 1};
      evidence -= std::log(chance.at(comparison, step));
      if (is_widespread(comparison, step)) ++rains;
    }
    if (rains < kLeastRainsInSpell || evidence < kSpellEvidence * comparison.caution) continue;
    flags.push_back(
        {comparison.gauge, Fault::kZero, spell,
         concat("Reads only zeros through ", rains, " steps of widespread rain: perhaps a gap filled with zeros.")});
  }
  return flags;
}

std::vector<Flag> false_zeros(const Comparison& comparison, const DryChance& chance) {
  std::vector<Flag> flags;
  const double rare = std::exp(-kZeroEvidence * comparison.caution);
  for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
    if (comparison.rain_mm[step] != 0 || !is_widespread(comparison, step)) continue;
    if (chance.at(comparison, step) > rare) continue;
    flags.push_back(
        {comparison.gauge,
         Fault::kZero,
         {step, step + 1},
         concat("Reads 0 while its neighbours suggest ", fixed(comparison.around[step].mean_mm, 1), " mm.")});
  }
  return flags;
}

}  // namespace isohyet
