#include "isohyet/records/gap_patterns.h"

#include <string>
#include <unordered_map>

#include "isohyet/base/missing.h"

namespace isohyet {

std::vector<StepGroup> group_by_gap_pattern(const Matrix<double>& rain_mm, std::span<const std::size_t> steps) {
  std::vector<StepGroup> groups;
  std::unordered_map<std::string, std::size_t> group_of;
  std::string key(rain_mm.columns(), '\0');
  for (const std::size_t step : steps) {
    const std::span<const double> readings = rain_mm.row(step);
    for (std::size_t gauge = 0; gauge < readings.size(); ++gauge) key[gauge] = is_missing(readings[gauge]) ? 0 : 1;
    if (key.find('\1') == std::string::npos) continue;
    const auto [entry, is_new] = group_of.try_emplace(key, groups.size());
    if (is_new) groups.push_back({GapPattern(key.begin(), key.end()), {}});
    groups[entry->second].steps.push_back(step);
  }
  return groups;
}

std::vector<std::size_t> reporting_gauges(const GapPattern& reported) {
  std::vector<std::size_t> gauges;
  for (std::size_t gauge = 0; gauge < reported.size(); ++gauge) {
    if (reported[gauge] != 0) gauges.push_back(gauge);
  }
  return gauges;
}

}  // namespace isohyet
