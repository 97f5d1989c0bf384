#include "isohyet/kernels/inverse_squares.h"

#include <algorithm>
#include <array>
#include <utility>

#include "isohyet/kernels/matrix_product.h"
#include "isohyet/kernels/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/inverse_squares.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Replaces both values with their reciprocals using a single division, because a division costs as much as all the
/// other arithmetic together.
template <typename V>
HWY_INLINE void invert_pair(V& one, V& other) {
  const auto inverse = hn::Div(hn::Set(hn::DFromV<V>(), 1.0F), hn::Mul(one, other));
  const auto inverse_of_one = hn::Mul(inverse, other);
  other = hn::Mul(inverse, one);
  one = inverse_of_one;
}

void invert_rows(std::span<float> rows) {
  const hn::ScalableTag<float> d;
  for (std::size_t first = 0; first < rows.size(); first += 2 * kTileSize) {
    const bool is_pair = first + kTileSize < rows.size();
    for (float* at = &rows[first]; at < &rows[first] + kTileSize; at += hn::Lanes(d)) {
      auto one = hn::LoadU(d, at);
      auto other = is_pair ? hn::LoadU(d, at + kTileSize) : hn::Set(d, 1.0F);
      invert_pair(one, other);
      hn::StoreU(one, d, at);
      if (is_pair) hn::StoreU(other, d, at + kTileSize);
    }
  }
}

constexpr std::size_t kSide = 8;
using RowFloats = hn::CappedTag<float, kSide>;

bool is_square(const Tile& tile) {
  const hn::CappedTag<double, kSide> d;
  auto same = hn::FirstN(d, kSide);
  for (std::size_t lane = 0; lane < kTileSize; lane += hn::Lanes(d)) {
    same = hn::And(same, hn::And(hn::Eq(hn::Load(d, &tile.x[lane]), hn::Load(d, &tile.x[lane % kSide])),
                                 hn::Eq(hn::Load(d, &tile.y[lane]), hn::Set(d, tile.y[lane / kSide * kSide]))));
  }
  return hn::AllTrue(d, same);
}

/// The x coordinates of the 8 columns of a square of cells (index 0) and the y coordinates of its 8 rows (index 1),
/// each stored as a high and a low float.
struct SplitSquare {
  explicit SplitSquare(const Tile& tile) {
    for (std::size_t i = 0; i < kSide; ++i) {
      split(tile.x[i], high[0][i], low[0][i]);
      split(tile.y[i * kSide], high[1][i], low[1][i]);
    }
  }

  float high[2][kSide];
  float low[2][kSide];
};

/// The offsets from one gauge to a square of cells: squared to each of its columns, and signed to each of its rows.
struct alignas(64) SquareOffsets {
  float east_squared[kSide];
  float north[kSide];
};

void measure_square_offsets(const SplitSquare& square, std::span<const SplitLocation> gauges, SquareOffsets* gaps) {
  const RowFloats d;
  for (std::size_t i = 0; i < kSide; i += hn::Lanes(d)) {
    const hn::Vec<RowFloats> highs[2] = {hn::LoadU(d, square.high[0] + i), hn::LoadU(d, square.high[1] + i)};
    const hn::Vec<RowFloats> lows[2] = {hn::LoadU(d, square.low[0] + i), hn::LoadU(d, square.low[1] + i)};
    for (std::size_t g = 0; g < gauges.size(); ++g) {
      const auto gap = [&](std::size_t axis) HWY_ATTR {
        return hn::Add(hn::Sub(highs[axis], hn::Set(d, gauges[g].high[axis])),
                       hn::Sub(lows[axis], hn::Set(d, gauges[g].low[axis])));
      };
      const auto east = gap(0);
      hn::Store(gap(1), d, gaps[g].north + i);
      hn::Store(hn::Mul(east, east), d, gaps[g].east_squared + i);
    }
  }
}

/// Adds the gauges' inverse-square weights and weighted readings to `sums`, for one SIMD vector of cells in each of
/// four consecutive rows of the square, starting at cell `lane`.
template <bool kAllReported>
void add_inverse_squares(std::span<const SquareOffsets> gaps, std::size_t lane, Strided<const float> factors,
                         float* sums) {
  constexpr std::size_t kRows = kSide / 2;
  const RowFloats d;
  hn::Vec<RowFloats> totals[2][kRows];
  HWY_UNROLL(4)
  for (std::size_t r = 0; r < kRows; ++r) {
    totals[0][r] = hn::LoadU(d, sums + lane + r * kSide);
    totals[1][r] = hn::LoadU(d, sums + kTileSize + lane + r * kSide);
  }
  const auto squared = [&](std::size_t g, std::size_t r) HWY_ATTR {
    const auto north = hn::Set(d, gaps[g].north[lane / kSide + r]);
    return hn::MulAdd(north, north, hn::Load(d, gaps[g].east_squared + lane % kSide));
  };
  const auto add = [&](std::size_t g, std::size_t r, hn::Vec<RowFloats> weight) HWY_ATTR {
    // Add the weight to the sum of weights, times 1 or 0 for whether the gauge reported. If all did, a plain addition
    // gives the same result, and relieves the processor's multiply units, which are the bottleneck.
    totals[0][r] =
        kAllReported ? hn::Add(weight, totals[0][r]) : hn::MulAdd(hn::Set(d, factors.data[g]), weight, totals[0][r]);
    totals[1][r] = hn::MulAdd(hn::Set(d, factors.data[factors.stride + g]), weight, totals[1][r]);
  };
  for (std::size_t g = 0; g + 1 < gaps.size(); g += 2) {
    HWY_UNROLL(4)
    for (std::size_t r = 0; r < kRows; ++r) {
      auto one = squared(g, r);
      auto other = squared(g + 1, r);
      invert_pair(one, other);
      add(g, r, one);
      add(g + 1, r, other);
    }
  }
  HWY_UNROLL(4)
  for (std::size_t r = 0; r < kRows; ++r) {
    if (gaps.size() % 2 != 0) add(gaps.size() - 1, r, hn::Div(hn::Set(d, 1.0F), squared(gaps.size() - 1, r)));
    for (std::size_t i = 0; i < 2; ++i) hn::StoreU(totals[i][r], d, sums + i * kTileSize + lane + r * kSide);
  }
}

bool add_on_square(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors, float* sums) {
  if (!is_square(tile)) return false;
  const SplitSquare square(tile);
  std::fill_n(sums, 2 * kTileSize, 0.0F);
  // Gauges go in batches of 64, which fit in the L1 cache. The size is even, because the gauges' reciprocal squared
  // distances are computed in pairs, with one division for each pair.
  std::array<SquareOffsets, 64> gaps;
  for (std::size_t first = 0; first < gauges.size(); first += gaps.size()) {
    const std::size_t count = std::min(gaps.size(), gauges.size() - first);
    measure_square_offsets(square, gauges.subspan(first, count), gaps.data());
    int reported = 0;
    for (std::size_t g = first; g < first + count; ++g) reported += factors[g] == 1 ? 1 : 0;
    const auto add = std::cmp_equal(reported, count) ? add_inverse_squares<true> : add_inverse_squares<false>;
    for (const std::size_t half : {std::size_t{0}, kTileSize / 2}) {
      for (std::size_t column = 0; column < kSide; column += hn::Lanes(RowFloats()))
        add({gaps.data(), count}, half + column, {factors + first, gauges.size()}, sums);
    }
  }
  return true;
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(invert_rows);
HWY_EXPORT(add_on_square);

void invert_in_pairs(std::span<float> rows) { HWY_DYNAMIC_DISPATCH(invert_rows)(rows); }

bool sum_inverse_squares_on_square(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors,
                                   float* sums) {
  return HWY_DYNAMIC_DISPATCH(add_on_square)(tile, gauges, factors, sums);
}

}  // namespace isohyet
#endif
