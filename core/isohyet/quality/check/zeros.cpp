#include "isohyet/quality/check/zeros.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// Thresholds for flagging readings of 0 as false, on the negative logarithm of their probability given the neighbours'
/// rain. A single zero is flagged at about 1 in 15. A run of zeros must be far less likely, because its steps are not
/// independent.
constexpr double kZeroEvidence = 2.7;
constexpr double kSpellEvidence = 20;
constexpr std::size_t kLeastRainsInSpell = 3;
constexpr std::size_t kFirstRainyClass = 2;

bool is_widespread(const Comparison& comparison, std::size_t step) {
  return comparison.around[step].widespread_mm >= 0.65 * comparison.caution * comparison.wet_step_mm;
}

/// Whether the gauge's excess over its neighbours in the steps before and after roughly makes up their rain at this
/// step. If so, rain near the reading time was recorded in the adjacent step. That is common and keeps the total,
/// whereas removing the zero and filling the gap would count the rain twice.
bool is_recorded_in_adjacent_step(const Comparison& comparison, std::size_t step) {
  float excess_mm = 0;
  for (const std::size_t beside : {step - 1, step + 1}) {
    if (beside >= comparison.rain_mm.size() || !comparison.comparable(beside)) continue;
    const Consensus& around = comparison.around[beside];
    excess_mm += std::max(comparison.rain_mm[beside] - 1.3F * around.mean_mm, 0.0F);
  }
  return excess_mm > 0.7F * comparison.around[step].mean_mm;
}

std::size_t class_of(const Comparison& comparison, std::size_t step) {
  // Steps are classed by the depth of rain at the neighbouring gauges. These are the classes' upper limits, in
  // multiples of the typical depth of a wet step.
  constexpr std::array<float, DryChance::kClasses - 1> kEnds{0.002F, 0.02F, 0.06F, 0.12F, 0.25F, 0.35F,
                                                             0.5F,   0.7F,  1,     1.5F,  2.5F};
  const float depth = comparison.around[step].widespread_mm / comparison.wet_step_mm;
  return static_cast<std::size_t>(std::ranges::find_if(kEnds, [depth](float end) { return depth < end; }) -
                                  kEnds.begin());
}

}  // namespace

DryChance::DryChance() : chances_{0.95, 0.7, 0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.06, 0.04, 0.02, 0.01} {}

double DryChance::at(const Comparison& comparison, std::size_t step) const {
  return chances_[class_of(comparison, step)];
}

DryChance DryChance::updated(std::span<const Comparison> gauges, double prior_steps) const {
  std::array<double, kClasses> steps{};
  std::array<double, kClasses> zeros{};
  for (const Comparison& comparison : gauges) {
    for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
      if (!comparison.comparable(step)) continue;
      const std::size_t kind = class_of(comparison, step);
      if (kind > 0 && is_recorded_in_adjacent_step(comparison, step)) continue;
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
      if (!comparison.comparable(step) || class_of(comparison, step) < kFirstRainyClass) continue;
      spell = {evidence == 0 ? step : spell.first, step + 1};
      evidence -= std::log(chance.at(comparison, step));
      if (is_widespread(comparison, step)) ++rains;
    }
    if (rains < kLeastRainsInSpell || evidence < kSpellEvidence * comparison.caution) continue;
    flags.push_back(
        {comparison.gauge, Fault::kZero, spell,
         formatted("Reads only zeros through {} steps of widespread rain: perhaps a gap filled with zeros.", rains)});
  }
  return flags;
}

std::vector<Flag> false_zeros(const Comparison& comparison, const DryChance& chance) {
  std::vector<Flag> flags;
  const double rare = std::exp(-kZeroEvidence * comparison.caution);
  for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
    if (comparison.rain_mm[step] != 0 || !is_widespread(comparison, step)) continue;
    if (chance.at(comparison, step) > rare || is_recorded_in_adjacent_step(comparison, step)) continue;
    flags.push_back(
        {comparison.gauge,
         Fault::kZero,
         {step, step + 1},
         formatted("Reads 0 while its neighbours suggest {} mm.", fixed(comparison.around[step].mean_mm, 1))});
  }
  return flags;
}

}  // namespace isohyet
