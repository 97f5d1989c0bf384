#include "isohyet/calibration/leave_one_out_error.h"

#include <algorithm>
#include <array>
#include <optional>

#include "isohyet/base/parallel.h"
#include "isohyet/calibration/block_errors.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

constexpr std::size_t kRowsPerScoringTask = 30;

/// Fills `sums` with one gauge's weighted sums of readings and total weights, using only its nearest reporting
/// neighbours in each segment (a run of the block's time steps at which the same gauges reported). It is used in place
/// of a matrix product over all gauges when the number of neighbours is limited.
void sum_nearest(const WetSteps::Block& block, const GaugeNeighbours& around, std::span<const double> weights,
                 std::span<WeightedRow> nearest, double* sums) {
  std::array<double, WetSteps::kMostColumns> totals{};
  for (std::size_t segment = 0, first = 0; segment < block.segments(); first = block.segment_end(segment++)) {
    const std::size_t flag = block.steps() + segment;
    if (block.row(around.gauge)[flag] == 0) continue;
    std::size_t found = 0;
    double total = 0;
    for (const std::uint32_t neighbour : around.neighbours) {
      // This loop is branch-free in whether the neighbour reported, because the processor would mispredict that.
      const double* readings = block.row(neighbour).data();
      nearest[found] = {weights[neighbour], readings};
      total += weights[neighbour] * readings[flag];
      found += readings[flag] > 0 ? 1 : 0;
      if (found == nearest.size()) break;
    }
    totals[segment] = total;
    sum_weighted_rows(nearest.first(found), first, block.segment_end(segment), sums);
  }
  std::copy_n(totals.begin(), block.segments(), sums + block.steps());
}

}  // namespace

LeaveOneOutError::LeaveOneOutError(const WetSteps& steps, const Network& network, std::span<const std::size_t> targets,
                                   const Neighbourhood& neighbourhood, Objective objective)
    : steps_(steps), gauges_(network.size()), max_gauges_(neighbourhood.max_gauges), objective_(objective) {
  std::vector<std::optional<GaugeNeighbours>> all(targets.size());
  parallel_for(all.size(), [&](std::size_t i) { all[i].emplace(network, targets[i], neighbourhood, steps.groups()); });
  for (std::optional<GaugeNeighbours>& around : all) {
    if (around->readings > 0) targets_.push_back(std::move(*around));
  }
}

std::vector<double> LeaveOneOutError::operator()(std::span<const Parameters> candidates) const {
  const std::vector<GaugeKernel> kernels(candidates.begin(), candidates.end());
  Matrix<ErrorSums> sums(candidates.size(), targets_.size());
  const std::span<ErrorSums> rows = sums.values();
  parallel_for((rows.size() + kRowsPerScoringTask - 1) / kRowsPerScoringTask, [&](std::size_t task) {
    const std::size_t first = task * kRowsPerScoringTask;
    score_rows(kernels, first, rows.subspan(first, std::min(kRowsPerScoringTask, rows.size() - first)));
  });
  std::vector<double> values(candidates.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = objective_value(objective_, sums.row(i));
  return values;
}

void LeaveOneOutError::score_rows(std::span<const GaugeKernel> candidates, std::size_t first_row,
                                  std::span<ErrorSums> sums) const {
  const auto target_of = [&](std::size_t row) -> const GaugeNeighbours& {
    return targets_[(first_row + row) % targets_.size()];
  };
  Matrix<double> weights(sums.size(), gauges_);
  for (std::size_t row = 0; row < sums.size(); ++row) {
    candidates[(first_row + row) / targets_.size()].weigh(target_of(row), weights.row(row));
  }
  AlignedVector<double> products;
  std::vector<WeightedRow> nearest(std::min(max_gauges_, gauges_));
  for (const WetSteps::Block& block : steps_.blocks()) {
    if (targets_.size() == 1 && block.reported[targets_.front().gauge] == 0) continue;
    const std::size_t width = block.width;
    products.resize(sums.size() * width + WetSteps::kWidestVector);
    if (max_gauges_ == 0) {
      multiply(Strided<const double>{weights.data(), gauges_}, {block.values.data(), width}, {products.data(), width},
               {sums.size(), gauges_, width});
    }
    for (std::size_t row = 0; row < sums.size(); ++row) {
      if (block.reported[target_of(row).gauge] == 0) continue;
      double* weighted = &products[row * width];
      if (max_gauges_ > 0) sum_nearest(block, target_of(row), weights.row(row), nearest, weighted);
      sums[row] += block_errors(block, target_of(row).gauge, weighted, objective_ == Objective::kRelativeRmse);
    }
  }
  for (std::size_t row = 0; row < sums.size(); ++row) sums[row].readings = static_cast<double>(target_of(row).readings);
}

}  // namespace isohyet
