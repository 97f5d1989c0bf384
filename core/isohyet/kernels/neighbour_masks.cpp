#include "isohyet/kernels/neighbour_masks.h"

#include <algorithm>

#include "isohyet/kernels/targets.h"
#include "isohyet/kernels/tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/neighbour_masks.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::ScalableTag<double>;
// Four independent sums hide the latency of an addition.
constexpr std::size_t kAbreast = 4;

HWY_INLINE TargetMask bits_of(hn::Mask<Doubles> mask, std::size_t lane) {
  std::uint8_t bits[8] = {};
  hn::StoreMaskBits(Doubles(), mask, bits);
  return TargetMask{bits[0]} << lane;
}

HWY_INLINE hn::Vec<Doubles> load_marked(const double* row, TargetMask marks, std::size_t lane) {
  const std::uint8_t bits[8] = {static_cast<std::uint8_t>(marks >> lane)};
  return hn::IfThenElseZero(hn::LoadMaskBits(Doubles(), bits), hn::LoadU(Doubles(), row + lane));
}

void find_nearest(std::span<const double* const> rows, std::size_t count, TargetMask* out) {
  const Doubles d;
  const std::size_t lanes = hn::Lanes(d);
  const auto one = hn::Set(d, 1.0);
  for (std::size_t own = 0; own < rows.size(); ++own) {
    TargetMask marks = 0;
    for (std::size_t lane = 0; lane < kTileSize; lane += kAbreast * lanes) {
      hn::Vec<Doubles> distance[kAbreast];
      hn::Vec<Doubles> rank[kAbreast];
      for (std::size_t v = 0; v < kAbreast; ++v) {
        distance[v] = hn::LoadU(d, rows[own] + lane + v * lanes);
        rank[v] = hn::Zero(d);
      }
      for (std::size_t other = 0; other < rows.size(); ++other) {
        HWY_UNROLL(4)
        for (std::size_t v = 0; v < kAbreast; ++v) {
          const auto rival = hn::LoadU(d, rows[other] + lane + v * lanes);
          const auto ahead = other < own ? hn::Le(rival, distance[v]) : hn::Lt(rival, distance[v]);
          rank[v] = hn::IfThenElse(ahead, hn::Add(rank[v], one), rank[v]);
        }
      }
      for (std::size_t v = 0; v < kAbreast; ++v) {
        marks |= bits_of(hn::Lt(rank[v], hn::Set(d, static_cast<double>(count))), lane + v * lanes);
      }
    }
    out[own] = marks;
  }
}

Extremes find_extremes(const double* row) {
  const Doubles d;
  auto least = hn::LoadU(d, row);
  auto most = least;
  for (std::size_t lane = hn::Lanes(d); lane < kTileSize; lane += hn::Lanes(d)) {
    least = hn::Min(least, hn::LoadU(d, row + lane));
    most = hn::Max(most, hn::LoadU(d, row + lane));
  }
  return {hn::GetLane(hn::MinOfLanes(d, least)), hn::GetLane(hn::MaxOfLanes(d, most))};
}

TargetMask find_within(const double* row, double limit) {
  const Doubles d;
  TargetMask marks = 0;
  for (std::size_t lane = 0; lane < kTileSize; lane += hn::Lanes(d)) {
    marks |= bits_of(hn::Le(hn::LoadU(d, row + lane), hn::Set(d, limit)), lane);
  }
  return marks;
}

/// 1 over each target's sum of marked values, or 0 if it has none.
HWY_INLINE void reciprocal_sums(std::span<const double* const> rows, const TargetMask* marks, double* out) {
  const Doubles d;
  const std::size_t lanes = hn::Lanes(d);
  for (std::size_t lane = 0; lane < kTileSize; lane += kAbreast * lanes) {
    hn::Vec<Doubles> sums[kAbreast];
    for (auto& sum : sums) sum = hn::Zero(d);
    for (std::size_t g = 0; g < rows.size(); ++g) {
      HWY_UNROLL(4)
      for (std::size_t v = 0; v < kAbreast; ++v)
        sums[v] = hn::Add(sums[v], load_marked(rows[g], marks[g], lane + v * lanes));
    }
    for (std::size_t v = 0; v < kAbreast; ++v) {
      hn::StoreU(hn::IfThenElseZero(hn::Gt(sums[v], hn::Zero(d)), hn::Div(hn::Set(d, 1.0), sums[v])), d,
                 out + lane + v * lanes);
    }
  }
}

void fill_shared_out(std::span<const double* const> rows, const TargetMask* marks, double* out) {
  const Doubles d;
  alignas(64) TileRow scale;
  reciprocal_sums(rows, marks, scale.data());
  for (std::size_t g = 0; g < rows.size(); ++g) {
    for (std::size_t lane = 0; lane < kTileSize; lane += hn::Lanes(d)) {
      hn::StoreU(hn::Mul(load_marked(rows[g], marks[g], lane), hn::Load(d, &scale[lane])), d,
                 out + g * kTileSize + lane);
    }
  }
}

void add_up_shared_out(std::span<const double* const> rows, const TargetMask* marks, const double* shares,
                       double* out) {
  const Doubles d;
  alignas(64) TileRow scale;
  reciprocal_sums(rows, marks, scale.data());
  for (std::size_t lane = 0; lane < kTileSize; ++lane) scale[lane] *= shares[lane];
  for (std::size_t g = 0; g < rows.size(); ++g) {
    auto sum = hn::Zero(d);
    for (std::size_t lane = 0; lane < kTileSize; lane += hn::Lanes(d)) {
      sum = hn::MulAdd(load_marked(rows[g], marks[g], lane), hn::Load(d, &scale[lane]), sum);
    }
    out[g] = hn::GetLane(hn::SumOfLanes(d, sum));
  }
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(find_nearest);
HWY_EXPORT(find_extremes);
HWY_EXPORT(find_within);
HWY_EXPORT(fill_shared_out);
HWY_EXPORT(add_up_shared_out);

void mark_nearest(std::span<const double* const> rows, std::size_t count, TargetMask* out) {
  HWY_DYNAMIC_DISPATCH(find_nearest)(rows, count, out);
}

Extremes extremes(const double* row) { return HWY_DYNAMIC_DISPATCH(find_extremes)(row); }

TargetMask mark_within(const double* row, double limit) { return HWY_DYNAMIC_DISPATCH(find_within)(row, limit); }

void share_out(std::span<const double* const> rows, const TargetMask* marks, double* out) {
  HWY_DYNAMIC_DISPATCH(fill_shared_out)(rows, marks, out);
}

void sum_shared_out(std::span<const double* const> rows, const TargetMask* marks, const double* shares, double* out) {
  HWY_DYNAMIC_DISPATCH(add_up_shared_out)(rows, marks, shares, out);
}

}  // namespace isohyet
#endif
