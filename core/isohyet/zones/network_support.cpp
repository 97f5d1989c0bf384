#include "isohyet/zones/network_support.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/text.h"
#include "isohyet/records/gauge_wetness.h"
#include "isohyet/records/sampling.h"

namespace isohyet {
namespace {

/// The steps at which a shift in a series' mean is looked for: the first step of each calendar year, so that seasons
/// cancel out, or of each twelfth of the record if the record is short.
std::vector<std::size_t> candidate_change_points(const TimeAxis& time) {
  constexpr int kLeastYears = 4;
  constexpr std::size_t kBlocks = 12;
  std::vector<std::size_t> starts;
  const bool by_year = year_of(time.starts.back()) - year_of(time.starts.front()) >= kLeastYears;
  const auto block_of = [&](std::size_t step) {
    return by_year ? static_cast<std::size_t>(year_of(time.starts[step])) : step * kBlocks / time.size();
  };
  for (std::size_t step = 1; step < time.size(); ++step) {
    if (block_of(step) != block_of(step - 1)) starts.push_back(step);
  }
  return starts;
}

}  // namespace

NetworkSupport::NetworkSupport(const Interpolator& interpolator, const Records& whole, std::span<const Zone> zones)
    : interpolator_(interpolator),
      wetness_(relative_wetness(whole)),
      usual_nearest_m_(zones.size(), kMissing),
      pattern_of_step_(interpolator.records().time.size()) {
  constexpr std::size_t kListedNeighbours = 16;
  constexpr std::size_t kSampledSteps = 101;
  std::size_t patterns = 1;
  for (const Interpolator::Part& part : interpolator.parts()) {
    for (const StepGroup& group : part.groups) {
      for (const std::size_t step : group.steps) pattern_of_step_[step] = patterns;
      ++patterns;
    }
  }
  by_pattern_ = Matrix<Support>(patterns, zones.size());
  for (const Zone& zone : zones) sample_.add_zone(zone);
  for (const Location& place : sample_.places)
    neighbours_.push_back(interpolator.network().nearest(place, kListedNeighbours));
  const std::vector<std::size_t> steps = spread_sample(all_indices(whole.time.size()), kSampledSteps);
  parallel_for(zones.size(), [&](std::size_t zone) {
    std::vector<double> distances_m;
    distances_m.reserve(steps.size());
    for (const std::size_t step : steps) distances_m.push_back(mean_nearest_m(zone, whole.rain_mm.row(step)));
    std::erase_if(distances_m, [](double distance_m) { return !std::isfinite(distance_m); });
    std::ranges::sort(distances_m);
    if (!distances_m.empty()) usual_nearest_m_[zone] = distances_m[distances_m.size() / 2];
  });
}

double NetworkSupport::mean_nearest_m(std::size_t zone, std::span<const double> readings) const {
  const Network& network = interpolator_.network();
  const auto has_reported = [&readings](const Network::Neighbour& one) { return !is_missing(readings[one.gauge]); };
  double mean_m = 0;
  for (std::size_t place = zone > 0 ? sample_.zone_ends[zone - 1] : 0; place < sample_.zone_ends[zone]; ++place) {
    const auto listed = std::ranges::find_if(neighbours_[place], has_reported);
    double nearest_m = listed != neighbours_[place].end() ? listed->chord_m : std::numeric_limits<double>::infinity();
    for (std::size_t gauge = 0; listed == neighbours_[place].end() && gauge < readings.size(); ++gauge) {
      if (!is_missing(readings[gauge]))
        nearest_m = std::min(nearest_m, network.space().distance_m(sample_.places[place], network.location(gauge)));
    }
    mean_m += sample_.shares[place] * nearest_m;
  }
  return mean_m;
}

void NetworkSupport::observe(const ZoneWeights& weights, const StepGroup& group) {
  constexpr double kLeastWeight = 0.01;
  float gauges = 0;
  double level = 0;
  for (std::size_t i = 0; i < weights.gauges.size(); ++i) {
    gauges += weights.weights[i] >= kLeastWeight ? 1.0F : 0.0F;
    level += weights.weights[i] * wetness_[weights.gauges[i]];
  }
  const double nearest_m = mean_nearest_m(weights.zone, interpolator_.records().rain_mm.row(group.steps.front()));
  by_pattern_(pattern_of_step_[group.steps.front()], weights.zone) = {gauges, static_cast<float>(nearest_m / 1000),
                                                                      static_cast<float>(level)};
}

std::optional<SpuriousShift> NetworkSupport::largest_spurious_shift(std::size_t zone) const {
  constexpr std::size_t kLeastSteps = 24;
  // A shift in a catchment series' mean counts as lasting only if more than this fraction of the record lies on each
  // side of it.
  constexpr double kLeastShare = 0.1;
  const TimeAxis& time = interpolator_.records().time;
  if (!time.dated() || time.size() < kLeastSteps) return {};
  std::vector<double> sums{0};
  std::vector<double> counts{0};
  for (std::size_t step = 0; step < time.size(); ++step) {
    const bool has_value = !std::isnan(at(step, zone).level);
    sums.push_back(sums.back() + (has_value ? at(step, zone).level : 0));
    counts.push_back(counts.back() + (has_value ? 1 : 0));
  }
  std::optional<SpuriousShift> largest;
  double most_explained = 0;
  for (const std::size_t step : candidate_change_points(time)) {
    const double before = counts[step];
    const double after = counts.back() - before;
    if (!(std::min(before, after) > kLeastShare * counts.back()) || !(sums[step] > 0)) continue;
    const double mean_before = sums[step] / before;
    const double rise = (sums.back() - sums[step]) / after - mean_before;
    if (const double explained = before * after * rise * rise; explained > most_explained) {
      most_explained = explained;
      largest = SpuriousShift{step, rise / mean_before};
    }
  }
  return largest;
}

void NetworkSupport::warn(std::span<const std::string> names, bool check_shifts, Progress& progress) const {
  if (check_shifts) warn_of_spurious_shifts(names, progress);
  warn_of_sparse_steps(names, progress);
}

void NetworkSupport::warn_of_spurious_shifts(std::span<const std::string> names, Progress& progress) const {
  constexpr double kLargestHarmlessChange = 0.05;
  std::vector<std::pair<double, std::string>> found;
  for (std::size_t zone = 0; zone < by_pattern_.columns(); ++zone) {
    const std::optional<SpuriousShift> shift = largest_spurious_shift(zone);
    if (!shift || std::abs(shift->change) <= kLargestHarmlessChange) continue;
    found.emplace_back(-std::abs(shift->change),
                       formatted("{} ({}{}% from {})", names[zone], shift->change > 0 ? "+" : "",
                                 fixed(100 * shift->change, 0), interpolator_.records().time.label(shift->step)));
  }
  if (found.empty()) return;
  std::ranges::sort(found);
  std::vector<std::string> texts;
  texts.reserve(found.size());
  for (const auto& [size, text] : found) texts.push_back(text);
  progress.warn(
      "Gauges that opened or closed shift the mean of these series, even if the rain did not change: {}. Do not use "
      "these series to study trends. For trends, use only gauges that ran throughout, or fill the gaps first.",
      listed(texts, 8));
}

void NetworkSupport::warn_of_sparse_steps(std::span<const std::string> names, Progress& progress) const {
  constexpr double kTimesUsual = 3;
  const TimeAxis& time = interpolator_.records().time;
  // When a small catchment's own gauge is missing, the distance to the nearest gauge grows many times over, which is
  // harmless. So a step is warned of only if that distance also exceeds twice the network's spacing.
  const double least_m = 2 * interpolator_.network().spacing_m();
  std::vector<std::string> dates;
  double farthest_km = 0;
  std::size_t farthest_zone = 0;
  for (std::size_t step = 0; step < time.size(); ++step) {
    bool has_distant_gauges = false;
    for (std::size_t zone = 0; zone < by_pattern_.columns(); ++zone) {
      const double km = at(step, zone).nearest_km;
      if (!(1000 * km > std::max(kTimesUsual * usual_nearest_m_[zone], least_m))) continue;
      has_distant_gauges = true;
      farthest_zone = km > farthest_km ? zone : farthest_zone;
      farthest_km = std::max(km, farthest_km);
    }
    if (has_distant_gauges) dates.push_back(time.label(step));
  }
  if (dates.empty()) return;
  progress.warn(
      "At {}, the nearest reporting gauges to a catchment are over three times as far as usual: {}. In {} the nearest "
      "gauge was up to {} km away, compared with the usual {} km. {} writes a table of this distance for every step.",
      counted(dates.size(), "step"), listed(dates, 5), names[farthest_zone], significant(farthest_km, 3),
      significant(usual_nearest_m_[farthest_zone] / 1000, 2), setting("support"));
}

}  // namespace isohyet
