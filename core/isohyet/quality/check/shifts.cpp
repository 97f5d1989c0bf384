#include "isohyet/quality/check/shifts.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/quality/check/regimes.h"

namespace isohyet {
namespace {

constexpr double kShiftChangeCost = 12;
constexpr float kMostShiftCost = 4;
/// In the Viterbi search for periods when a gauge is shifted in time, this cost is added at each step with rain to
/// every state except "no shift". Without it, chance would produce shifts in a long record.
constexpr float kShiftPenaltyPerStep = 0.05F;
/// A gauge is flagged as shifted in time only if undoing the shift leaves less than this fraction of its squared
/// difference from its neighbours, and leaves it well correlated with them.
constexpr double kMostErrorLeft = 0.5;
constexpr double kLeastCorrelation = 0.6;

/// The time shifts of a gauge against its neighbours that are tested. The first entry is no shift.
std::vector<Shift> candidates(const TimeAxis& time) {
  const auto steps_in = [&time](double seconds) {
    return std::max<std::ptrdiff_t>(std::lround(seconds / step_seconds(time)), 1);
  };
  std::vector<Shift> shifts(1);
  for (const std::ptrdiff_t sign : {-1, 1}) {
    shifts.push_back({.lag = sign, .partial = true});
    shifts.push_back({.lag = sign * steps_in(3'600)});
    shifts.push_back({.lag = sign * 2 * steps_in(3'600)});
    if (steps_in(86'400) > 2 * steps_in(3'600)) shifts.push_back({.lag = sign * steps_in(86'400)});
  }
  return shifts;
}

/// The step's index plus the time shift's lag in steps. A negative result wraps round to a huge index, which fails
/// callers' bounds checks.
std::size_t moved(std::size_t step, const Shift& shift) { return step + static_cast<std::size_t>(shift.lag); }

/// The mean square root of the neighbouring gauges' depths, `shift.lag` steps after `step`. It is the value at `step`
/// itself if they have no data then, and the average of the two for a partial shift.
float shifted_root(const Shift& shift, std::span<const Consensus> around, std::size_t step) {
  const std::size_t other = moved(step, shift);
  if (other >= around.size() || !around[other].known()) return around[step].root;
  return shift.partial ? (around[step].root + around[other].root) / 2 : around[other].root;
}

bool is_convincing_shift(const Shift& shift, const Comparison& comparison, float level) {
  Correlation correlation;
  double shifted = 0;
  double unshifted = 0;
  for (std::size_t step = shift.steps.first; step < shift.steps.end; ++step) {
    if (!comparison.comparable(step)) continue;
    const double root = level * std::sqrt(comparison.rain_mm[step]);
    const double expected = shifted_root(shift, comparison.around, step);
    correlation.add(root, expected);
    shifted += std::pow(root - expected, 2);
    unshifted += std::pow(root - comparison.around[step].root, 2);
  }
  return shifted < kMostErrorLeft * unshifted && correlation.value() > kLeastCorrelation;
}

}  // namespace

std::vector<Shift> find_shifts(const Comparison& comparison, const TimeAxis& time) {
  const std::vector<Shift> states = candidates(time);
  const std::size_t steps = comparison.rain_mm.size();
  std::vector<std::size_t> informative;
  const float some_rain_mm = 0.1F * comparison.wet_step_mm;
  for (std::size_t step = 0; step < steps; ++step) {
    if (!comparison.comparable(step)) continue;
    const auto is_wet = [&](const Shift& shift) {
      return shifted_root(shift, comparison.around, step) > std::sqrt(some_rain_mm);
    };
    if (comparison.rain_mm[step] > some_rain_mm || std::ranges::any_of(states, is_wet)) informative.push_back(step);
  }
  if (informative.size() < 8) return {};

  // Before testing for time shifts, scale the gauge to match its neighbours overall: height and exposure can make it
  // wetter or drier at every lag.
  double own_roots = 0;
  double other_roots = 0;
  for (const std::size_t step : informative) {
    own_roots += std::sqrt(comparison.rain_mm[step]);
    other_roots += comparison.around[step].root;
  }
  if (own_roots == 0 || other_roots == 0) return {};
  const auto level = static_cast<float>(other_roots / own_roots);

  Matrix<float> costs(informative.size(), states.size());
  std::vector<double> squares(states.size());
  for (std::size_t row = 0; row < informative.size(); ++row) {
    const float root = level * std::sqrt(comparison.rain_mm[informative[row]]);
    for (std::size_t state = 0; state < states.size(); ++state) {
      const float error = root - shifted_root(states[state], comparison.around, informative[row]);
      costs(row, state) = error * error;
      squares[state] += std::min(error * error, comparison.wet_step_mm);
    }
  }
  const auto variance = static_cast<float>(
      std::max(std::ranges::min(squares) / static_cast<double>(informative.size()), 0.02 * comparison.wet_step_mm));
  for (std::size_t row = 0; row < informative.size(); ++row) {
    for (std::size_t state = 0; state < states.size(); ++state) {
      costs(row, state) =
          std::min(costs(row, state) / (2 * variance), kMostShiftCost) + (state == 0 ? 0 : kShiftPenaltyPerStep);
    }
  }

  std::vector<Shift> shifts;
  for (const Regime& regime : unsound_regimes(costs, informative, steps, kShiftChangeCost * comparison.caution)) {
    Shift shift = states[regime.state];
    shift.steps = regime.steps;
    shift.partial = shift.partial || !is_convincing_shift(shift, comparison, level);
    shifts.push_back(shift);
  }
  return shifts;
}

Flag shift_flag(std::size_t gauge, const Shift& shift, const TimeAxis& time) {
  const StepLength by{time.length.months * static_cast<int>(std::abs(shift.lag)),
                      time.length.seconds * std::abs(shift.lag)};
  return {gauge, Fault::kShift, shift.steps,
          formatted("Records its rain {}{} than its neighbours.", by.describe(), shift.lag > 0 ? " earlier" : " later"),
          shift.lag};
}

void follow_shifts(std::span<const Shift> shifts, std::vector<Consensus>& around) {
  if (shifts.empty()) return;
  const std::vector<Consensus> unmoved = around;
  for (const Shift& shift : shifts) {
    for (std::size_t step = shift.steps.first; step < shift.steps.end; ++step) {
      const Consensus other = moved(step, shift) < unmoved.size() ? unmoved[moved(step, shift)] : Consensus{};
      around[step] = shift.partial ? blended(unmoved[step], other) : other;
    }
  }
}

}  // namespace isohyet
