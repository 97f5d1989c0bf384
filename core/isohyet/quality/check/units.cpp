#include "isohyet/quality/check/units.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/quality/check/regimes.h"

namespace isohyet {
namespace {

struct Unit {
  float factor;
  const char* guess;
};

constexpr auto kUnits = std::to_array<Unit>({{1, ""},
                                             {10, "tenths of a mm"},
                                             {0.1F, "cm"},
                                             {1 / 25.4F, "inches"},
                                             {25.4F, "mm converted from inches once too often"},
                                             {100, "hundredths of a mm"},
                                             {0.001F, "metres"}});
/// Height and exposure can make a gauge kNaturalRatio times as wet as its neighbours, but hardly kUnnaturalRatio times.
constexpr float kNaturalRatio = 2;
constexpr double kUnnaturalRatio = 5;
constexpr double kUnitChangeCost = 10;
constexpr float kMostUnitCost = 4;

/// The neighbours' depth to compare a reading with. Of only two neighbours one may be faulty, so the reading is then
/// compared with the nearest value in their range.
float reference_mm(const Consensus& around, float reading_mm) {
  return around.gauges > 2 ? around.mean_mm : std::clamp(reading_mm, around.lowest_mm, around.highest_mm);
}

const Unit& closest_unit(double log_ratio) {
  return *std::ranges::min_element(kUnits, {},
                                   [=](const Unit& unit) { return std::abs(log_ratio - std::log(unit.factor)); });
}

/// The gauge's natural bias: its median log ratio to its neighbours, after removing the nearest unit conversion factor
/// (such as 10 or 25.4). It is limited to a factor of kNaturalRatio either way.
float usual_log_ratio(std::vector<float> log_ratios) {
  const float median = quantile_of(log_ratios, 0.5);
  return std::clamp(median - std::log(closest_unit(median).factor), -std::log(kNaturalRatio), std::log(kNaturalRatio));
}

/// A robust standard deviation of the log ratios of a gauge's readings to its neighbours', and at least 0.5. It uses
/// successive differences, which a change in the gauge's unit of measurement barely affects.
float scatter_of(std::span<const float> log_ratios) {
  std::vector<float> changes;
  for (std::size_t i = 1; i < log_ratios.size(); ++i) changes.push_back(std::abs(log_ratios[i] - log_ratios[i - 1]));
  return std::max(1.25F * quantile_of(changes, 0.5), 0.5F);
}

std::string unit_reason(double ratio) {
  const Unit& unit = closest_unit(std::log(ratio));
  const bool fits = unit.factor != 1 && std::abs(std::log(ratio / unit.factor)) < std::log(1.8);
  return formatted("Reads {} times as much as its neighbours: perhaps {}.", significant(ratio, ratio < 99 ? 2 : 6),
                   fits ? unit.guess : "another unit, or a faulty gauge");
}

}  // namespace

std::vector<Flag> wrong_units(const Comparison& comparison) {
  std::vector<std::size_t> informative;
  std::vector<float> log_ratios;
  for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
    const float reading = comparison.rain_mm[step];
    if (!comparison.comparable(step) || reading == 0) continue;
    const float reference = reference_mm(comparison.around[step], reading);
    if (reference < 0.25F * comparison.wet_step_mm) continue;
    informative.push_back(step);
    log_ratios.push_back(std::log(reading / reference));
  }
  if (informative.size() < 3) return {};
  const float usual = usual_log_ratio(log_ratios);
  const float scatter = scatter_of(log_ratios);
  Matrix<float> costs(informative.size(), kUnits.size());
  for (std::size_t state = 0; state < kUnits.size(); ++state) {
    const float centre = usual + std::log(kUnits[state].factor);
    for (std::size_t row = 0; row < informative.size(); ++row) {
      const float error = (log_ratios[row] - centre) / scatter;
      costs(row, state) = std::min(error * error / 2, kMostUnitCost);
    }
  }

  std::vector<Flag> flags;
  for (const Regime& regime :
       unsound_regimes(costs, informative, comparison.rain_mm.size(), kUnitChangeCost * comparison.caution)) {
    double own_mm = 0;
    double others_mm = 0;
    for (std::size_t step = regime.steps.first; step < regime.steps.end; ++step) {
      if (!comparison.comparable(step)) continue;
      own_mm += comparison.rain_mm[step];
      others_mm += reference_mm(comparison.around[step], comparison.rain_mm[step]);
    }
    const Unit& unit = kUnits[regime.state];
    const double ratio = own_mm / others_mm;
    // Flag a wrong unit only if the gauge's total differs from its neighbours' by a factor of at least kUnnaturalRatio.
    // If only part of the record is suspect, first divide out the gauge's usual ratio to them.
    const double beyond = unit.factor > 1 ? ratio / std::exp(usual) : std::exp(usual) / ratio;
    const double outright = unit.factor > 1 ? ratio : 1 / ratio;
    const bool is_whole_record = regime.steps.size() == comparison.rain_mm.size();
    if ((is_whole_record ? outright : beyond) < kUnnaturalRatio) continue;
    flags.push_back({comparison.gauge, Fault::kUnit, regime.steps, unit_reason(ratio)});
  }
  return flags;
}

}  // namespace isohyet
