#include "isohyet/calibration/block_errors.h"

#include "isohyet/kernels/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/calibration/block_errors.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using StepLanes = hn::CappedTag<double, WetSteps::kWidestVector>;

void sum_rows(std::span<const WeightedRow> rows, std::size_t first, std::size_t end, double* sums) {
  const StepLanes d;
  for (; first < end; first += hn::Lanes(d)) {
    auto sum = hn::Zero(d);
    for (const WeightedRow& row : rows)
      sum = hn::MulAdd(hn::Set(d, row.weight), hn::LoadU(d, row.readings + first), sum);
    hn::StoreU(sum, d, sums + first);
  }
}

ErrorSums errors_of(const WetSteps::Block& block, std::size_t gauge, const double* sums, bool relative) {
  const StepLanes d;
  const double* readings = block.row(gauge).data();
  auto absolute = hn::Zero(d);
  auto squared = hn::Zero(d);
  auto estimated = hn::Zero(d);
  auto wet = hn::Zero(d);
  auto relative_squared = hn::Zero(d);
  for (std::size_t segment = 0, first = 0; segment < block.segments(); first = block.segment_end(segment++)) {
    const std::size_t flag = block.steps() + segment;
    if (readings[flag] == 0 || sums[flag] == 0) continue;
    const auto scale = hn::Set(d, 1 / sums[flag]);
    for (std::size_t step = first; step < block.segment_end(segment); step += hn::Lanes(d)) {
      const auto in_segment = hn::FirstN(d, block.segment_end(segment) - step);
      const auto observed = hn::IfThenElseZero(in_segment, hn::LoadU(d, readings + step));
      const auto estimate = hn::Mul(scale, hn::IfThenElseZero(in_segment, hn::LoadU(d, sums + step)));
      const auto error = hn::Sub(estimate, observed);
      absolute = hn::Add(absolute, hn::Abs(error));
      squared = hn::MulAdd(error, error, squared);
      estimated = hn::Add(estimated, estimate);
      if (!relative) continue;
      const auto is_wet = hn::Gt(observed, hn::Zero(d));
      const auto share = hn::IfThenElseZero(is_wet, hn::Div(error, observed));
      wet = hn::Add(wet, hn::IfThenElseZero(is_wet, hn::Set(d, 1.0)));
      relative_squared = hn::MulAdd(share, share, relative_squared);
    }
  }
  return {.absolute_mm = hn::GetLane(hn::SumOfLanes(d, absolute)),
          .squared_mm2 = hn::GetLane(hn::SumOfLanes(d, squared)),
          .estimated_mm = hn::GetLane(hn::SumOfLanes(d, estimated)),
          .wet_readings = hn::GetLane(hn::SumOfLanes(d, wet)),
          .relative_squared = hn::GetLane(hn::SumOfLanes(d, relative_squared))};
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(sum_rows);
HWY_EXPORT(errors_of);

void sum_weighted_rows(std::span<const WeightedRow> rows, std::size_t first, std::size_t end, double* sums) {
  HWY_DYNAMIC_DISPATCH(sum_rows)(rows, first, end, sums);
}

ErrorSums block_errors(const WetSteps::Block& block, std::size_t gauge, const double* sums, bool relative) {
  return HWY_DYNAMIC_DISPATCH(errors_of)(block, gauge, sums, relative);
}

}  // namespace isohyet
#endif
