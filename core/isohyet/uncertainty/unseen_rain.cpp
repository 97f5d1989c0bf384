#include "isohyet/uncertainty/unseen_rain.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/random.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

// A catchment's mean is modelled as the mean of this many independent draws.
constexpr int kIndependentPlaces = 4;

}  // namespace

std::int64_t step_number(const TimeAxis& time, std::size_t step) {
  return time.dated() ? StepSequence{Time(), time.length}.index(time.starts[step]) : static_cast<std::int64_t>(step);
}

UnseenRain::UnseenRain(const Records& whole) {
  const auto is_wet = [](double reading) { return reading > 0; };
  std::vector<std::int64_t> numbers;
  numbers.reserve(whole.time.size());
  for (std::size_t step = 0; step < whole.time.size(); ++step) {
    numbers.push_back(step_number(whole.time, step));
    if (std::ranges::any_of(whole.rain_mm.row(step), is_wet)) wet_steps_.push_back(numbers.back());
  }
  for (std::size_t step = 0; step < whole.time.size(); ++step) {
    const std::span<const double> readings = whole.rain_mm.row(step);
    const std::size_t present = count_present(readings);
    const auto wet = std::ranges::count_if(readings, is_wet);
    if (present < 2 || wet > 1) continue;
    Pool& pool = pools_[wet_steps_beside(numbers[step])];
    pool.readings += wet == 0 ? present : 1;
    if (wet == 0) continue;
    const double wet_mm = *std::ranges::find_if(readings, is_wet);
    pool.wet_mm.push_back(static_cast<float>(wet_mm));
    pool.sum_mm += wet_mm;
    pool.squares_mm2 += wet_mm * wet_mm;
  }
}

std::size_t UnseenRain::wet_steps_beside(std::int64_t number) const {
  return (std::ranges::binary_search(wet_steps_, number - 1) ? 1U : 0U) +
         (std::ranges::binary_search(wet_steps_, number + 1) ? 1U : 0U);
}

const UnseenRain::Pool* UnseenRain::pool_at(std::int64_t number) const {
  constexpr std::size_t kLeastReadings = 20;
  const Pool& pool = pools_[wet_steps_beside(number)];
  return pool.readings < kLeastReadings || pool.wet_mm.empty() ? nullptr : &pool;
}

void UnseenRain::draw(std::int64_t number, std::uint64_t seed, std::span<double> members_mm) const {
  std::ranges::fill(members_mm, 0.0);
  const Pool* pool = pool_at(number);
  if (pool == nullptr) return;
  std::uint64_t key = mixed(mixed(seed) ^ static_cast<std::uint64_t>(number));
  for (double& member_mm : members_mm) {
    for (int place = 0; place < kIndependentPlaces; ++place) {
      key = mixed(key);
      if (const auto drawn = static_cast<std::size_t>(key % pool->readings); drawn < pool->wet_mm.size())
        member_mm += pool->wet_mm[drawn] / kIndependentPlaces;
    }
  }
}

RainMoments UnseenRain::moments(std::int64_t number) const {
  const Pool* pool = pool_at(number);
  if (pool == nullptr) return {};
  const auto readings = static_cast<double>(pool->readings);
  const double mean_mm = pool->sum_mm / readings;
  return {mean_mm, std::sqrt(std::max(0.0, pool->squares_mm2 / readings - mean_mm * mean_mm) / kIndependentPlaces)};
}

}  // namespace isohyet
