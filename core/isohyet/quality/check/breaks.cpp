#include "isohyet/quality/check/breaks.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/random.h"
#include "isohyet/base/text.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// Finds the split into two segments whose means explain the largest sum of squares. Returns that sum and the split's
/// index. The values must have a mean of 0.
std::pair<double, std::size_t> best_split(std::span<const double> centred) {
  std::pair<double, std::size_t> best{0, 1};
  double sum = 0;
  for (std::size_t split = 1; split < centred.size(); ++split) {
    sum += centred[split - 1];
    const double explained =
        sum * sum * static_cast<double>(centred.size()) / static_cast<double>(split * (centred.size() - split));
    if (explained > best.first) best = {explained, split};
  }
  return best;
}

struct ComparedYear {
  std::size_t first_step = 0;
  std::size_t steps = 0;
  double own_mm = 0;
  double neighbours_mm = 0;
};

/// The yearly totals of the gauge and of its neighbours. Years with under half as many readings as the fullest year are
/// left out, because their gauge-to-neighbour ratios are noisier. So are years in which either total is 0.
std::vector<ComparedYear> compared_years(const Comparison& comparison, const TimeAxis& time) {
  std::vector<ComparedYear> years;
  for (std::size_t step = 0; step < time.size(); ++step) {
    if (!comparison.comparable(step)) continue;
    if (years.empty() || year_of(time.starts[step]) != year_of(time.starts[years.back().first_step]))
      years.push_back({step});
    ++years.back().steps;
    years.back().own_mm += comparison.rain_mm[step];
    years.back().neighbours_mm += comparison.around[step].mean_mm;
  }
  const std::size_t most = years.empty() ? 0 : std::ranges::max(years, {}, &ComparedYear::steps).steps;
  std::erase_if(years, [most](const ComparedYear& year) {
    return 2 * year.steps < most || year.own_mm <= 0 || year.neighbours_mm <= 0;
  });
  return years;
}

}  // namespace

HomogeneityTest snht(std::span<const double> values) {
  constexpr int kOrders = 2000;
  std::vector<double> centred(values.begin(), values.end());
  const double mean = mean_of(values);
  double squares = 0;
  for (double& value : centred) {
    value -= mean;
    squares += value * value;
  }
  const auto [explained, split] = best_split(centred);
  if (explained == 0) return {split};
  Random random(1);
  int as_strong = 1;
  for (int order = 1; order < kOrders; ++order) {
    random.shuffle(centred);
    as_strong += best_split(centred).first >= explained * (1 - 1e-12) ? 1 : 0;
  }
  return {split, explained / squares * static_cast<double>(values.size() - 1),
          static_cast<double>(as_strong) / kOrders};
}

bool Break::is_significant(double caution) const {
  // A break is not significant if the gauge's ratio to its neighbours changes by less than this fraction. Such a change
  // can be mere rounding error, in a record that is an exact multiple of its neighbours'.
  constexpr double kLeastChange = 0.005;
  return p_value <= std::pow(0.05, caution) && std::abs(change) >= kLeastChange;
}

std::optional<Break> likeliest_break(const Comparison& comparison, const TimeAxis& time) {
  constexpr std::size_t kLeastYears = 10;
  if (!time.dated()) return {};
  const std::vector<ComparedYear> years = compared_years(comparison, time);
  if (years.size() < kLeastYears) return {};
  std::vector<double> log_ratios;
  log_ratios.reserve(years.size());
  for (const ComparedYear& year : years) log_ratios.push_back(std::log(year.own_mm / year.neighbours_mm));
  const HomogeneityTest test = snht(log_ratios);
  const std::span<const double> all = log_ratios;
  return Break{years[test.split].first_step,
               std::expm1(mean_of(all.subspan(test.split)) - mean_of(all.first(test.split))), test.p_value};
}

Flag break_flag(std::size_t gauge, const Break& found) {
  return {
      gauge, Fault::kBreak, StepRange{found.step, found.step + 1},
      formatted("From this year on, it reads {}% {} than before, relative to its neighbours (SNHT, p = {}).",
                fixed(100 * std::abs(found.change), 0), found.change > 0 ? "more" : "less", fixed(found.p_value, 4))};
}

}  // namespace isohyet
