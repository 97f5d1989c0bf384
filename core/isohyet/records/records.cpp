#include "isohyet/records/records.h"

#include <algorithm>
#include <numeric>

namespace isohyet {

Records Records::with_gauges(const std::vector<std::size_t>& kept) const {
  Records result{{}, crs, time, Matrix<double>(rain_mm.rows(), kept.size())};
  for (const std::size_t gauge : kept) result.gauges.push_back(gauges[gauge]);
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    for (std::size_t i = 0; i < kept.size(); ++i) result.rain_mm(step, i) = rain_mm(step, kept[i]);
  }
  return result;
}

Records Records::with_steps(const std::vector<std::size_t>& kept) const {
  return {gauges, crs, time.select(kept), rows_of(rain_mm, kept)};
}

std::vector<std::size_t> all_indices(std::size_t count) {
  std::vector<std::size_t> indices(count);
  std::iota(indices.begin(), indices.end(), std::size_t{0});
  return indices;
}

}  // namespace isohyet
