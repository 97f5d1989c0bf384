#include "isohyet/storms/peak_depth.h"

#include <algorithm>
#include <numeric>

#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

// Depths within this tolerance are equal. It is far above rounding error, and far below any gauge's resolution.
constexpr double kEqualWithinMm = 1e-6;

}  // namespace

std::vector<std::size_t> StormSteps::indices() const {
  std::vector<std::size_t> steps(count);
  std::iota(steps.begin(), steps.end(), first);
  return steps;
}

PeakDepth peak_depth(std::span<const double> rain_mm, StormSteps storm, std::size_t steps) {
  PeakDepth peak;
  std::vector<double> total_mm{0};
  total_mm.reserve(storm.count + 1);
  std::size_t unbroken = 0;
  for (std::size_t step = storm.first; step < storm.end(); ++step) {
    unbroken = is_missing(rain_mm[step]) ? 0 : unbroken + 1;
    total_mm.push_back(total_mm.back() + (unbroken > 0 ? rain_mm[step] : 0));
    if (unbroken < steps) continue;
    const double depth_mm = total_mm.back() - total_mm[total_mm.size() - 1 - steps];
    if (!(depth_mm <= peak.depth_mm + kEqualWithinMm)) peak = {depth_mm, step + 1 - steps};
  }
  return peak;
}

Rank rank_among(std::span<const YearOfMaxima> years, std::size_t duration, StormSteps storm, double depth_mm,
                double tolerance) {
  Rank rank{1, 0};
  for (const YearOfMaxima& year : years) {
    const double excess_mm = year.maxima[duration].depth_mm - depth_mm;
    if (excess_mm > kEqualWithinMm && !storm.overlaps(year.maxima[duration])) ++rank.place;
    if (year.is_complete(tolerance) || (year.coverage > 0 && excess_mm > -kEqualWithinMm)) ++rank.years;
  }
  return rank;
}

std::vector<double> mean_of_gauges(const Records& records) {
  std::vector<std::size_t> reporting(records.time.size());
  for (std::size_t step = 0; step < reporting.size(); ++step)
    reporting[step] = count_present(records.rain_mm.row(step));
  const std::size_t most = std::ranges::max(reporting);
  std::vector<double> means_mm(reporting.size(), kMissing);
  for (std::size_t step = 0; step < reporting.size(); ++step) {
    if (reporting[step] == 0 || 4 * reporting[step] < most) continue;
    double sum_mm = 0;
    for (const double reading : records.rain_mm.row(step)) sum_mm += is_missing(reading) ? 0 : reading;
    means_mm[step] = sum_mm / static_cast<double>(reporting[step]);
  }
  return means_mm;
}

StormSteps wettest_storm(const Records& records) {
  std::vector<double> means_mm = mean_of_gauges(records);
  std::ranges::replace_if(means_mm, is_missing, 0.0);
  const auto in_three_days = static_cast<std::size_t>(3 * 86'400 / records.time.length.mean_seconds());
  StormSteps storm{0, std::clamp<std::size_t>(in_three_days, 1, means_mm.size())};
  storm.first = peak_depth(means_mm, {0, means_mm.size()}, storm.count).first_step;
  while (storm.count > 1 && means_mm[storm.end() - 1] == 0) --storm.count;
  while (storm.count > 1 && means_mm[storm.first] == 0) storm = {storm.first + 1, storm.count - 1};
  return storm;
}

}  // namespace isohyet
