#include "isohyet/calibration/wet_steps.h"

#include <algorithm>

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

constexpr std::size_t kWetVector = WetSteps::kWidestVector;

WetSteps::Block wet_block(const Matrix<double>& rain_mm, const std::vector<std::size_t>& steps,
                          const std::vector<std::size_t>& run_ends) {
  WetSteps::Block block{.run_ends = run_ends};
  block.width = (steps.size() + run_ends.size() + kWetVector - 1) / kWetVector * kWetVector;
  block.values.resize(rain_mm.columns() * block.width + kWetVector, 0);
  for (std::size_t gauge = 0; gauge < rain_mm.columns(); ++gauge) {
    double* column = &block.values[gauge * block.width];
    for (const std::size_t step : steps) *column++ = is_missing(rain_mm(step, gauge)) ? 0 : rain_mm(step, gauge);
    for (const std::size_t end : run_ends) *column++ = is_missing(rain_mm(steps[end - 1], gauge)) ? 0 : 1;
    block.reported.push_back(std::count(column - run_ends.size(), column, 1.0) > 0 ? 1 : 0);
  }
  return block;
}

}  // namespace

bool is_wet_step(std::span<const double> readings_mm) {
  return std::any_of(readings_mm.begin(), readings_mm.end(), [](double reading) { return reading > 0; });
}

WetSteps::WetSteps(const Matrix<double>& rain_mm, std::span<const std::size_t> steps)
    : groups_(group_by_gap_pattern(rain_mm, steps)) {
  std::vector<std::size_t> waiting;
  std::vector<std::size_t> run_ends;
  for (const StepGroup& group : groups_) {
    bool in_run = false;
    for (const std::size_t step : group.steps) {
      if (!is_wet_step(rain_mm.row(step))) continue;
      if (waiting.size() + run_ends.size() + (in_run ? 1 : 2) > kMostColumns) {
        blocks_.push_back(wet_block(rain_mm, waiting, run_ends));
        waiting.clear();
        run_ends.clear();
        in_run = false;
      }
      if (!in_run) run_ends.emplace_back();
      in_run = true;
      waiting.push_back(step);
      run_ends.back() = waiting.size();
    }
  }
  if (!waiting.empty()) blocks_.push_back(wet_block(rain_mm, waiting, run_ends));
}

}  // namespace isohyet
