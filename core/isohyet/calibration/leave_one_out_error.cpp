#include "isohyet/calibration/leave_one_out_error.h"

#include <algorithm>
#include <optional>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

constexpr std::size_t kRowsPerScoringTask = 30;

/// What the matrix product gives, but from only the nearest gauges that reported in each run.
void sum_nearest(const WetSteps::Block& block, const Surroundings& around, std::span<const double> weights,
                 std::size_t max_gauges, std::span<double> sums) {
  std::fill(sums.begin(), sums.end(), 0.0);
  for (std::size_t run = 0, first = 0; run < block.run_ends.size(); first = block.run_ends[run++]) {
    const std::size_t flag = block.steps() + run;
    if (block.row(around.gauge)[flag] == 0) continue;
    std::size_t found = 0;
    for (const std::uint32_t neighbour : around.neighbours) {
      const std::span<const double> readings = block.row(neighbour);
      if (readings[flag] == 0) continue;
      const double weight = weights[neighbour];
      sums[flag] += weight;
      for (std::size_t step = first; step < block.run_ends[run]; ++step) sums[step] += weight * readings[step];
      if (++found == max_gauges) break;
    }
  }
}

/// Most of the time goes here, so it gathers only what objectives other than relative RMSE need, unless asked.
template <bool kRelative>
ErrorSums block_errors(const WetSteps::Block& block, std::size_t gauge, std::span<const double> sums) {
  const std::span<const double> observed = block.row(gauge);
  ErrorSums errors;
  for (std::size_t run = 0, first = 0; run < block.run_ends.size(); first = block.run_ends[run++]) {
    const std::size_t flag = block.steps() + run;
    if (observed[flag] == 0 || sums[flag] == 0) continue;
    const double scale = 1 / sums[flag];
    for (std::size_t step = first; step < block.run_ends[run]; ++step) {
      const double estimate = scale * sums[step];
      if constexpr (kRelative) {
        errors.add(observed[step], estimate);
      } else {
        const double error = estimate - observed[step];
        errors.absolute_mm += std::abs(error);
        errors.squared_mm2 += error * error;
        errors.estimated_mm += estimate;
      }
    }
  }
  return errors;
}

}  // namespace

LeaveOneOutError::LeaveOneOutError(const WetSteps& steps, const Network& network, std::span<const std::size_t> targets,
                                   const Neighbourhood& neighbourhood, Objective objective)
    : steps_(steps), gauges_(network.size()), max_gauges_(neighbourhood.max_gauges), objective_(objective) {
  std::vector<std::optional<Surroundings>> all(targets.size());
  parallel_for(all.size(), [&](std::size_t i) { all[i].emplace(network, targets[i], neighbourhood, steps.groups()); });
  for (std::optional<Surroundings>& around : all) {
    if (around->readings > 0) targets_.push_back(std::move(*around));
  }
}

std::vector<double> LeaveOneOutError::operator()(std::span<const Parameters> candidates) const {
  const std::vector<Weighting> weightings(candidates.begin(), candidates.end());
  Matrix<ErrorSums> sums(candidates.size(), targets_.size());
  const std::span<ErrorSums> rows = sums.values();
  parallel_for((rows.size() + kRowsPerScoringTask - 1) / kRowsPerScoringTask, [&](std::size_t task) {
    const std::size_t first = task * kRowsPerScoringTask;
    score_rows(weightings, first, rows.subspan(first, std::min(kRowsPerScoringTask, rows.size() - first)));
  });
  std::vector<double> values(candidates.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = objective_value(objective_, sums.row(i));
  return values;
}

void LeaveOneOutError::score_rows(std::span<const Weighting> candidates, std::size_t first_row,
                                  std::span<ErrorSums> sums) const {
  const auto target_of = [&](std::size_t row) -> const Surroundings& {
    return targets_[(first_row + row) % targets_.size()];
  };
  Matrix<double> weights(sums.size(), gauges_);
  for (std::size_t row = 0; row < sums.size(); ++row) {
    candidates[(first_row + row) / targets_.size()].weigh(target_of(row), weights.row(row));
  }
  const auto errors_in = objective_ == Objective::kRelativeRmse ? block_errors<true> : block_errors<false>;
  AlignedVector<double> products;
  for (const WetSteps::Block& block : steps_.blocks()) {
    if (targets_.size() == 1 && block.reported[targets_.front().gauge] == 0) continue;
    const std::size_t width = block.width;
    products.resize(sums.size() * width);
    if (max_gauges_ == 0) {
      multiply(Strided<const double>{weights.data(), gauges_}, {block.values.data(), width}, {products.data(), width},
               {sums.size(), gauges_, width});
    }
    for (std::size_t row = 0; row < sums.size(); ++row) {
      if (block.reported[target_of(row).gauge] == 0) continue;
      const std::span<double> weighted = std::span(products).subspan(row * width, width);
      if (max_gauges_ > 0) sum_nearest(block, target_of(row), weights.row(row), max_gauges_, weighted);
      sums[row] += errors_in(block, target_of(row).gauge, weighted);
    }
  }
  for (std::size_t row = 0; row < sums.size(); ++row) sums[row].readings = static_cast<double>(target_of(row).readings);
}

}  // namespace isohyet
