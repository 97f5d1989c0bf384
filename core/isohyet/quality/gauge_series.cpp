#include "isohyet/quality/gauge_series.h"

#include <algorithm>

#include "isohyet/base/parallel.h"

namespace isohyet {

Matrix<float> series_by_gauge(const Matrix<double>& rain_mm) {
  constexpr std::size_t kGaugesAtOnce = 16;
  Matrix<float> series(rain_mm.columns(), rain_mm.rows());
  parallel_for((series.rows() + kGaugesAtOnce - 1) / kGaugesAtOnce, [&](std::size_t job) {
    const std::size_t end = std::min((job + 1) * kGaugesAtOnce, series.rows());
    for (std::size_t step = 0; step < series.columns(); ++step) {
      for (std::size_t gauge = job * kGaugesAtOnce; gauge < end; ++gauge) {
        series(gauge, step) = static_cast<float>(rain_mm(step, gauge));
      }
    }
  });
  return series;
}

double step_seconds(const TimeAxis& time) {
  const double seconds = time.length.months * kSecondsPerYear / 12 + static_cast<double>(time.length.seconds);
  return time.dated() && seconds > 0 ? seconds : kSecondsPerYear;
}

std::vector<std::size_t> spread_sample(std::size_t count, std::size_t most) {
  std::vector<std::size_t> sample(std::min(count, most));
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = i * count / sample.size();
  return sample;
}

float quantile_of(std::span<float> values, double share) {
  const auto rank = static_cast<std::size_t>(share * static_cast<double>(values.size()));
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(std::min(rank, values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace isohyet
