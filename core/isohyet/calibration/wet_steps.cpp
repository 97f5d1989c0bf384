#include "isohyet/calibration/wet_steps.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

constexpr std::size_t kWetVector = WetSteps::kWidestVector;

WetSteps::Block wet_block(const Matrix<double>& rain_mm, const std::vector<std::size_t>& steps,
                          const std::vector<std::size_t>& segment_ends) {
  WetSteps::Block block{.run_ends = segment_ends};
  block.width = (steps.size() + segment_ends.size() + kWetVector - 1) / kWetVector * kWetVector;
  block.values.resize(rain_mm.columns() * block.width + kWetVector, 0);
  for (std::size_t gauge = 0; gauge < rain_mm.columns(); ++gauge) {
    double* column = &block.values[gauge * block.width];
    for (const std::size_t step : steps) *column++ = is_missing(rain_mm(step, gauge)) ? 0 : rain_mm(step, gauge);
    for (const std::size_t end : segment_ends) *column++ = is_missing(rain_mm(steps[end - 1], gauge)) ? 0 : 1;
    block.reported.push_back(std::count(column - segment_ends.size(), column, 1.0) > 0 ? 1 : 0);
  }
  return block;
}

}  // namespace

bool is_wet_step(std::span<const double> readings_mm) {
  return std::any_of(readings_mm.begin(), readings_mm.end(), [](double reading) { return std::abs(reading) > 0; });
}

WetSteps::WetSteps(const Matrix<double>& rain_mm, std::span<const std::size_t> steps)
    : groups_(group_by_gap_pattern(rain_mm, steps)) {
  std::vector<std::size_t> waiting;
  std::vector<std::size_t> segment_ends;
  for (const StepGroup& group : groups_) {
    bool in_segment = false;
    for (const std::size_t step : group.steps) {
      if (!is_wet_step(rain_mm.row(step))) continue;
      if (waiting.size() + segment_ends.size() + (in_segment ? 1 : 2) > kMostColumns) {
        blocks_.push_back(wet_block(rain_mm, waiting, segment_ends));
        waiting.clear();
        segment_ends.clear();
        in_segment = false;
      }
      if (!in_segment) segment_ends.emplace_back();
      in_segment = true;
      waiting.push_back(step);
      segment_ends.back() = waiting.size();
    }
  }
  if (!waiting.empty()) blocks_.push_back(wet_block(rain_mm, waiting, segment_ends));
}

}  // namespace isohyet
