#include "isohyet/method_catalogue/fit_normals.h"

#include <algorithm>
#include <cmath>

#include "isohyet/methods/kriging/auto_parameters.h"
#include "isohyet/quality/normals.h"
#include "isohyet/records/spacing.h"
#include "isohyet/sums/period_sums.h"

namespace isohyet {
namespace {

/// A gauge's bias in each half of its record: the log of its total rain divided by the total of its leave-one-out
/// estimates.
struct Departure {
  std::array<double, 2> halves{};
  double steps = 0;  ///< the effective number of steps behind a gauge's bias; 0 if the bias is unknown
};

Departure departure_of(const LeaveOneOutEstimates& trial, std::size_t gauge) {
  // A gauge with a shorter record than this gets no estimate of its bias. Its seasonal means would mostly reflect the
  // weather of single seasons, and comparing the totals of the record's two halves would not detect that.
  constexpr std::chrono::years kLeastSpan(3);
  const Records& records = trial.interpolator.records();
  const Matrix<double>& estimates_mm = trial.estimates.rain_mm;
  std::vector<std::pair<double, double>> pairs;
  std::size_t first = 0;
  std::size_t last = 0;
  double total_mm = 0;
  double squares = 0;
  for (std::size_t step = 0; step < estimates_mm.rows(); ++step) {
    const double estimate_mm = estimates_mm(step, gauge);
    if (is_missing(estimate_mm)) continue;
    if (pairs.empty()) first = step;
    last = step;
    pairs.emplace_back(records.rain_mm(step, gauge), estimate_mm);
    total_mm += estimate_mm;
    squares += estimate_mm * estimate_mm;
  }
  if (!records.time.dated() || records.time.starts[last] - records.time.starts[first] < kLeastSpan) return {};
  std::array<double, 2> read_mm{};
  std::array<double, 2> estimated_mm{};
  for (const auto& [reading_mm, estimate_mm] : pairs) {
    const std::size_t half = estimated_mm[0] < total_mm / 2 ? 0 : 1;
    read_mm[half] += reading_mm;
    estimated_mm[half] += estimate_mm;
  }
  const auto log_ratio = [&](std::size_t half) { return std::log(read_mm[half] / estimated_mm[half]); };
  if (!std::isfinite(log_ratio(0) + log_ratio(1))) return {};
  return {{log_ratio(0), log_ratio(1)}, total_mm * total_mm / squares};
}

/// A record as gauges x steps, for fitting normals (long-term means).
struct GaugeSeries {
  Matrix<float> rain_mm;
  TimeAxis time;
};

/// Returns the record as gauges x steps, with sub-daily steps averaged by day. That gives the same long-term means in
/// far less time and memory. A day with under half of its readings is missing.
GaugeSeries daily_or_longer(const Records& records) {
  const StepLength& length = records.time.length;
  const auto per_day = static_cast<std::size_t>(length.is_even() ? kOneDay.seconds / length.seconds : 0);
  if (per_day < 2) return {series_by_gauge(records.rain_mm), records.time};
  const std::size_t gauges = records.gauges.size();
  GaugeSeries days{Matrix<float>(gauges, (records.time.size() + per_day - 1) / per_day),
                   {.length = {.seconds = length.seconds * static_cast<std::int64_t>(per_day)}}};
  for (std::size_t day = 0; day < days.rain_mm.columns(); ++day) {
    days.time.starts.push_back(records.time.starts[day * per_day]);
    std::vector<double> sums_mm(gauges);
    std::vector<double> counts(gauges);
    for (std::size_t step = day * per_day; step < std::min((day + 1) * per_day, records.time.size()); ++step)
      PeriodSums::add(records.rain_mm.row(step), 1, 1, sums_mm.data(), counts.data());
    for (std::size_t gauge = 0; gauge < gauges; ++gauge) {
      const bool is_enough = 2 * counts[gauge] >= static_cast<double>(per_day);
      days.rain_mm(gauge, day) = is_enough ? static_cast<float>(sums_mm[gauge] / counts[gauge]) : kNoReading;
    }
  }
  return days;
}

}  // namespace

std::vector<double> credibility_of_departures(const LeaveOneOutEstimates& trial) {
  // A gauge's bias, the log of its total rain over the total of its leave-one-out estimates, is clamped to plus or
  // minus this. So a gauge that was moved or has the wrong unit cannot dominate variances that are pooled over all
  // gauges.
  constexpr double kLargestDeparture = 0.7;
  std::vector<Departure> departures;
  double steps = 0;
  double half_products = 0;
  double noise = 0;
  double gauges = 0;
  for (std::size_t gauge = 0; gauge < trial.estimates.rain_mm.columns(); ++gauge) {
    const Departure& one = departures.emplace_back(departure_of(trial, gauge));
    const double first = std::clamp(one.halves[0], -kLargestDeparture, kLargestDeparture);
    const double second = std::clamp(one.halves[1], -kLargestDeparture, kLargestDeparture);
    steps += one.steps;
    half_products += one.steps * first * second;
    noise += one.steps * (first - second) * (first - second) / 4;
    gauges += one.steps > 0 ? 1 : 0;
  }
  std::vector<double> credibility(departures.size());
  for (std::size_t gauge = 0; half_products > 0 && gauge < departures.size(); ++gauge) {
    const double signal = departures[gauge].steps * half_products / steps;
    // A gauge's estimated long-term bias is shrunk by this factor, or to 0 if noise exceeds signal. The square root
    // makes the shrunken biases vary as much as the true ones. Without it they would shrink more, and leave part of the
    // jump in a series when a gauge opens or closes.
    if (signal > noise / gauges) credibility[gauge] = std::sqrt(signal / (signal + noise / gauges));
  }
  return credibility;
}

std::vector<Parameters> fit_normals(const Records& records, const LeaveOneOutEstimates& trial, bool by_season) {
  // Fit no normals (long-term means) if any reading is negative. Such a record holds anomalies, for which ratios to a
  // long-term mean are meaningless.
  if (std::ranges::any_of(records.rain_mm.values(), [](double mm) { return mm < 0; })) return {};
  const std::vector<double> credibility = credibility_of_departures(trial);
  if (std::ranges::max(credibility) == 0) return {};

  Progress quiet;
  const GaugeSeries series = daily_or_longer(records);
  const Normals normals(series.rain_mm, series.time, Neighbours(trial.interpolator.network()), quiet);
  std::vector<Parameters> traits(credibility.size());
  for (std::size_t gauge = 0; gauge < traits.size(); ++gauge) {
    traits[gauge][kCredibilityName] = credibility[gauge];
    std::array<double, kNormalNames.size()> seasons_mm{};
    for (int month = 1; month <= 12; ++month) {
      seasons_mm[season_of(month)] += (by_season ? normals.month_mm(gauge, month) : normals.mean_mm(gauge)) / 3.0;
    }
    for (std::size_t season = 0; season < seasons_mm.size(); ++season)
      traits[gauge][kNormalNames[season]] = seasons_mm[season];
  }
  return traits;
}

}  // namespace isohyet
