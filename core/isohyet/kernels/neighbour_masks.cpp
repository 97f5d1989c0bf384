#include "isohyet/kernels/neighbour_masks.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "isohyet/kernels/targets.h"
#include "isohyet/kernels/thread_scratch.h"
#include "isohyet/kernels/tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/neighbour_masks.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::ScalableTag<double>;
// Four SIMD vectors are summed independently, to hide the latency of each addition.
constexpr std::size_t kInterleavedSums = 4;

template <typename D>
HWY_INLINE TargetMask bits_of(D d, hn::Mask<D> mask, std::size_t lane) {
  std::uint8_t bytes[sizeof(TargetMask)] = {};
  hn::StoreMaskBits(d, mask, bytes);
  TargetMask bits = 0;
  std::memcpy(&bits, bytes, sizeof bits);
  return bits << lane;
}

HWY_INLINE hn::Vec<Doubles> load_marked(const double* row, TargetMask marks, std::size_t lane) {
  const Doubles d;
  const hn::RebindToUnsigned<Doubles> words;
  const auto bits = hn::Load(words, &kTargetBits[lane]);
  return hn::IfThenElseZero(hn::RebindMask(d, hn::TestBit(hn::Set(words, marks), bits)), hn::LoadU(d, row + lane));
}

void find_nearest(std::span<const double* const> rows, std::size_t count, TargetMask* out) {
  const Doubles d;
  const std::size_t lanes = hn::Lanes(d);
  const auto one = hn::Set(d, 1.0);
  for (std::size_t own = 0; own < rows.size(); ++own) {
    TargetMask marks = 0;
    for (std::size_t lane = 0; lane < kTileSize; lane += kInterleavedSums * lanes) {
      hn::Vec<Doubles> distance[kInterleavedSums];
      hn::Vec<Doubles> rank[kInterleavedSums];
      for (std::size_t v = 0; v < kInterleavedSums; ++v) {
        distance[v] = hn::LoadU(d, rows[own] + lane + v * lanes);
        rank[v] = hn::Zero(d);
      }
      for (std::size_t other = 0; other < rows.size(); ++other) {
        HWY_UNROLL(4)
        for (std::size_t v = 0; v < kInterleavedSums; ++v) {
          const auto rival = hn::LoadU(d, rows[other] + lane + v * lanes);
          const auto ahead = other < own ? hn::Le(rival, distance[v]) : hn::Lt(rival, distance[v]);
          rank[v] = hn::IfThenElse(ahead, hn::Add(rank[v], one), rank[v]);
        }
      }
      for (std::size_t v = 0; v < kInterleavedSums; ++v) {
        marks |= bits_of(d, hn::Lt(rank[v], hn::Set(d, static_cast<double>(count))), lane + v * lanes);
      }
    }
    out[own] = marks;
  }
}

void find_first(const std::int8_t* places, std::uint64_t present, std::uint64_t absent, std::size_t count,
                TargetMask* out) {
  constexpr hn::CappedTag<std::int8_t, kTileSize> kBytes;
  constexpr std::size_t kLanes = hn::MaxLanes(kBytes);
  constexpr std::size_t kParts = kTileSize / kLanes;
  hn::Vec<decltype(kBytes)> ends[kParts];
  const auto is_before_end = [&](std::uint64_t rows, std::size_t part) HWY_ATTR {
    return hn::Lt(hn::LoadU(kBytes, places + std::countr_zero(rows) * kTileSize + part * kLanes), ends[part]);
  };
  // A target uses the gauges whose distance rank is below its cut-off in `ends`, which starts at `count`. Each absent
  // gauge below the cut-off raises the cut-off by one, which may bring in further absent gauges, so repeat until no
  // cut-off moves.
  const auto least_end = hn::Set(kBytes, static_cast<std::int8_t>(count));
  for (auto& end : ends) end = least_end;
  for (bool moved = true; moved;) {
    hn::Vec<decltype(kBytes)> next[kParts];
    for (auto& end : next) end = least_end;
    for (std::uint64_t rest = absent; rest != 0; rest &= rest - 1) {
      for (std::size_t part = 0; part < kParts; ++part)
        next[part] = hn::Sub(next[part], hn::VecFromMask(kBytes, is_before_end(rest, part)));
    }
    auto change = hn::Zero(kBytes);
    for (std::size_t part = 0; part < kParts; ++part) {
      change = hn::Or(change, hn::Xor(ends[part], next[part]));
      ends[part] = next[part];
    }
    moved = !hn::AllTrue(kBytes, hn::Eq(change, hn::Zero(kBytes)));
  }
  for (std::uint64_t rest = present; rest != 0; rest &= rest - 1) {
    TargetMask marks = 0;
    for (std::size_t part = 0; part < kParts; ++part)
      marks |= bits_of(kBytes, is_before_end(rest, part), part * kLanes);
    out[std::countr_zero(rest)] = marks;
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
    marks |= bits_of(d, hn::Le(hn::LoadU(d, row + lane), hn::Set(d, limit)), lane);
  }
  return marks;
}

/// Sets `out` to the reciprocal of each target's sum of weights, over the gauges that `marks` says it uses, or to 0 if
/// it uses none.
HWY_INLINE void reciprocal_sums(std::span<const double* const> rows, const TargetMask* marks, double* out) {
  const Doubles d;
  const std::size_t lanes = hn::Lanes(d);
  for (std::size_t lane = 0; lane < kTileSize; lane += kInterleavedSums * lanes) {
    hn::Vec<Doubles> sums[kInterleavedSums];
    for (auto& sum : sums) sum = hn::Zero(d);
    for (std::size_t g = 0; g < rows.size(); ++g) {
      HWY_UNROLL(4)
      for (std::size_t v = 0; v < kInterleavedSums; ++v)
        sums[v] = hn::Add(sums[v], load_marked(rows[g], marks[g], lane + v * lanes));
    }
    for (std::size_t v = 0; v < kInterleavedSums; ++v) {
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
  constexpr std::size_t kLanes = hn::MaxLanes(d);
  constexpr std::size_t kWidth = std::min(2 * kInterleavedSums * kLanes, kTileSize);
  // This buffer keeps the gauges' weights, zeroed at the targets that do not use them, from the pass that sums them to
  // the pass that normalises them. Zeroing them again would cost more than the sums do.
  thread_local ThreadScratch<double> scratch;
  double* marked = scratch.of_size(rows.size() * kTileSize);
  alignas(64) TileRow scale;
  for (std::size_t first = 0; first < kTileSize; first += kWidth) {
    hn::Vec<Doubles> sums[kWidth / kLanes];
    for (auto& sum : sums) sum = hn::Zero(d);
    for (std::size_t g = 0; g < rows.size(); ++g) {
      const double* row = rows[g] + first;
      const TargetMask marks_here = marks[g] >> first;
      HWY_UNROLL(8)
      for (std::size_t v = 0; v < kWidth / kLanes; ++v) {
        const auto value = load_marked(row, marks_here, v * kLanes);
        hn::Store(value, d, marked + g * kTileSize + first + v * kLanes);
        sums[v] = hn::Add(sums[v], value);
      }
    }
    for (std::size_t v = 0; v < kWidth / kLanes; ++v) {
      const auto quotient = hn::Div(hn::LoadU(d, shares + first + v * kLanes), sums[v]);
      hn::Store(hn::IfThenElseZero(hn::Gt(sums[v], hn::Zero(d)), quotient), d, &scale[first + v * kLanes]);
    }
  }
  for (std::size_t g = 0; g < rows.size(); ++g, marked += kTileSize) {
    hn::Vec<Doubles> sums[kInterleavedSums];
    for (auto& sum : sums) sum = hn::Zero(d);
    HWY_UNROLL(16)
    for (std::size_t v = 0; v < kTileSize / kLanes; ++v) {
      sums[v % kInterleavedSums] =
          hn::MulAdd(hn::Load(d, marked + v * kLanes), hn::Load(d, &scale[v * kLanes]), sums[v % kInterleavedSums]);
    }
    out[g] = hn::GetLane(hn::SumOfLanes(d, hn::Add(hn::Add(sums[0], sums[1]), hn::Add(sums[2], sums[3]))));
  }
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(find_nearest);
HWY_EXPORT(find_first);
HWY_EXPORT(find_extremes);
HWY_EXPORT(find_within);
HWY_EXPORT(fill_shared_out);
HWY_EXPORT(add_up_shared_out);

void mark_nearest(std::span<const double* const> rows, std::size_t count, TargetMask* out) {
  HWY_DYNAMIC_DISPATCH(find_nearest)(rows, count, out);
}

void mark_first(const std::int8_t* places, std::uint64_t present, std::uint64_t absent, std::size_t count,
                TargetMask* out) {
  HWY_DYNAMIC_DISPATCH(find_first)(places, present, absent, count, out);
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
