#include "isohyet/records/sampling.h"

#include "isohyet/base/random.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {

std::vector<std::size_t> spread_sample(std::span<const std::size_t> items, std::size_t most) {
  if (items.size() <= most) return {items.begin(), items.end()};
  Random random(1);
  std::vector<std::size_t> sample(most);
  for (std::size_t i = 0; i < most; ++i) {
    const std::size_t first = i * items.size() / most;
    sample[i] = items[first + random.index((i + 1) * items.size() / most - first)];
  }
  return sample;
}

std::vector<std::size_t> varying_steps(const Matrix<double>& rain_mm, std::size_t least_gauges) {
  std::vector<std::size_t> steps;
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    if (count_present(rain_mm.row(step)) >= least_gauges && variance_of(rain_mm.row(step)) > 0) steps.push_back(step);
  }
  return steps;
}

}  // namespace isohyet
