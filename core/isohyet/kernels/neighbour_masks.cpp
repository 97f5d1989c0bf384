#include "isohyet/kernels/neighbour_masks.h"

#include <algorithm>
#include <bit>
#include <cstring>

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
        marks |= bits_of(d, hn::Lt(rank[v], hn::Set(d, static_cast<double>(count))), lane + v * lanes);
      }
    }
    out[own] = marks;
  }
}

void find_first(std::span<const std::int8_t* const> rows, std::size_t count, TargetMask* out) {
  constexpr hn::CappedTag<std::int8_t, kTileSize> kBytes;
  constexpr std::size_t kLanes = hn::MaxLanes(kBytes);
  const auto limit = hn::Set(kBytes, static_cast<std::int8_t>(std::min(count, rows.size())));
  for (std::size_t own = 0; own < rows.size(); ++own) {
    hn::Vec<decltype(kBytes)> ahead[kTileSize / kLanes];
    for (auto& part : ahead) part = hn::Zero(kBytes);
    for (const std::int8_t* rival : rows) {
      for (std::size_t lane = 0; lane < kTileSize; lane += kLanes) {
        const auto is_ahead = hn::Lt(hn::LoadU(kBytes, rival + lane), hn::LoadU(kBytes, rows[own] + lane));
        ahead[lane / kLanes] = hn::Sub(ahead[lane / kLanes], hn::VecFromMask(kBytes, is_ahead));
      }
    }
    TargetMask marks = 0;
    for (std::size_t lane = 0; lane < kTileSize; lane += kLanes)
      marks |= bits_of(kBytes, hn::Lt(ahead[lane / kLanes], limit), lane);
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
    marks |= bits_of(d, hn::Le(hn::LoadU(d, row + lane), hn::Set(d, limit)), lane);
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
  const std::size_t lanes = hn::Lanes(d);
  alignas(64) TileRow scale;
  reciprocal_sums(rows, marks, scale.data());
  for (std::size_t lane = 0; lane < kTileSize; ++lane) scale[lane] *= shares[lane];
  for (std::size_t g = 0; g < rows.size(); ++g) {
    hn::Vec<Doubles> sums[kAbreast];
    for (auto& sum : sums) sum = hn::Zero(d);
    HWY_UNROLL(4)
    for (std::size_t first = 0; first < kTileSize; first += kAbreast * lanes) {
      HWY_UNROLL(4)
      for (std::size_t v = 0; v < kAbreast; ++v) {
        const std::size_t lane = first + v * lanes;
        sums[v] = hn::MulAdd(load_marked(rows[g], marks[g], lane), hn::Load(d, &scale[lane]), sums[v]);
      }
    }
    out[g] = hn::GetLane(hn::SumOfLanes(d, hn::Add(hn::Add(sums[0], sums[1]), hn::Add(sums[2], sums[3]))));
  }
}

void add_up_marked_rows(Strided<const double> by_target, std::span<const TargetMask> marks, std::size_t width,
                        double* out) {
  const Doubles d;
  std::fill_n(out, marks.size() * width, 0.0);
  for (const TargetMask marked : marks) {
    for (TargetMask rest = marked; rest != 0; rest &= rest - 1) {
      const double* row = by_target.data + std::countr_zero(rest) * by_target.stride;
      for (std::size_t i = 0; i < width; i += hn::Lanes(d))
        hn::StoreU(hn::Add(hn::LoadU(d, out + i), hn::LoadU(d, row + i)), d, out + i);
    }
    out += width;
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
HWY_EXPORT(add_up_marked_rows);

void mark_nearest(std::span<const double* const> rows, std::size_t count, TargetMask* out) {
  HWY_DYNAMIC_DISPATCH(find_nearest)(rows, count, out);
}

void mark_first(std::span<const std::int8_t* const> rows, std::size_t count, TargetMask* out) {
  HWY_DYNAMIC_DISPATCH(find_first)(rows, count, out);
}

Extremes extremes(const double* row) { return HWY_DYNAMIC_DISPATCH(find_extremes)(row); }

TargetMask mark_within(const double* row, double limit) { return HWY_DYNAMIC_DISPATCH(find_within)(row, limit); }

void share_out(std::span<const double* const> rows, const TargetMask* marks, double* out) {
  HWY_DYNAMIC_DISPATCH(fill_shared_out)(rows, marks, out);
}

void sum_shared_out(std::span<const double* const> rows, const TargetMask* marks, const double* shares, double* out) {
  HWY_DYNAMIC_DISPATCH(add_up_shared_out)(rows, marks, shares, out);
}

void sum_marked_rows(Strided<const double> by_target, std::span<const TargetMask> marks, std::size_t width,
                     double* out) {
  HWY_DYNAMIC_DISPATCH(add_up_marked_rows)(by_target, marks, width, out);
}

}  // namespace isohyet
#endif
