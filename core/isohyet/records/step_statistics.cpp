#include "isohyet/records/step_statistics.h"

#include <algorithm>

#include "isohyet/base/missing.h"

namespace isohyet {

std::size_t count_present(std::span<const double> values) {
  return values.size() - static_cast<std::size_t>(std::ranges::count_if(values, is_missing));
}

double mean_of(std::span<const double> values) {
  double sum = 0;
  double count = 0;
  for (const double value : values) {
    if (is_missing(value)) continue;
    sum += value;
    ++count;
  }
  return count > 0 ? sum / count : kMissing;
}

double variance_of(std::span<const double> values) {
  const auto first = std::ranges::find_if_not(values, is_missing);
  double sum = 0;
  double squares = 0;
  double count = 0;
  for (auto value = first; value != values.end(); ++value) {
    if (is_missing(*value)) continue;
    const double departure = *value - *first;
    sum += departure;
    squares += departure * departure;
    ++count;
  }
  return count > 1 ? std::max(0.0, squares - sum * sum / count) / (count - 1) : kMissing;
}

}  // namespace isohyet
