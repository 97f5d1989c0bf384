#include "isohyet/kernels/distances.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "isohyet/kernels/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/distances.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// From a squared chord to the squared arc over it.
template <typename D, typename T = hn::TFromD<D>>
HWY_INLINE hn::Vec<D> squared_arc(D d, hn::Vec<D> squared_chord) {
  const auto u = hn::Mul(squared_chord, hn::Set(d, static_cast<T>(1 / (kEarthRadiusM * kEarthRadiusM))));
  // The series of (2 asin(c / 2))^2 / c^2 is exact to 1e-10 up to 1,400 km.
  auto series = hn::MulAdd(u, hn::Set(d, static_cast<T>(1.0 / 3150)), hn::Set(d, static_cast<T>(1.0 / 560)));
  series = hn::MulAdd(u, series, hn::Set(d, static_cast<T>(1.0 / 90)));
  series = hn::MulAdd(u, series, hn::Set(d, static_cast<T>(1.0 / 12)));
  const auto near = hn::MulAdd(hn::Mul(u, series), squared_chord, squared_chord);
  const auto far = hn::Gt(u, hn::Set(d, static_cast<T>(0.05)));
  if (hn::AllFalse(d, far)) return near;
  const auto sine = hn::Min(hn::Mul(hn::Sqrt(u), hn::Set(d, T{0.5})), hn::Set(d, T{1}));
  const auto arc = hn::Mul(hn::Asin(d, sine), hn::Set(d, static_cast<T>(2 * kEarthRadiusM)));
  return hn::IfThenElse(far, hn::Mul(arc, arc), near);
}

void fill_squared_distances(const Tile& tile, const Location& place, Path path, double* out) {
  const hn::ScalableTag<double> d;
  for (std::size_t i = 0; i < kTileSize; i += hn::Lanes(d)) {
    const auto dx = hn::Sub(hn::Load(d, &tile.x[i]), hn::Set(d, place.x));
    const auto dy = hn::Sub(hn::Load(d, &tile.y[i]), hn::Set(d, place.y));
    const auto dz = hn::Sub(hn::Load(d, &tile.z[i]), hn::Set(d, place.z));
    const auto chord = hn::MulAdd(dz, dz, hn::MulAdd(dy, dy, hn::Mul(dx, dx)));
    hn::StoreU(path == Path::kArc ? squared_arc(d, chord) : chord, d, out + i);
  }
}

void fill_metric_distances(const Tile& tile, std::span<const Location> places, const Metric& metric, double* rows) {
  const hn::ScalableTag<double> d;
  const Metric form = metric;
  for (std::size_t lane = 0; lane < kTileSize; lane += hn::Lanes(d)) {
    const auto x = hn::Load(d, &tile.x[lane]);
    const auto y = hn::Load(d, &tile.y[lane]);
    const auto z = hn::Load(d, &tile.z[lane]);
    const auto height = hn::Load(d, &tile.elevation_m[lane]);
    double* out = rows + lane;
    for (const Location& place : places) {
      const auto dx = hn::Sub(x, hn::Set(d, place.x));
      const auto dy = hn::Sub(y, hn::Set(d, place.y));
      const auto dz = hn::Sub(z, hn::Set(d, place.z));
      auto sum = hn::MulAdd(hn::Mul(dy, hn::Set(d, form.yy)), dy, hn::Mul(dz, dz));
      sum = hn::MulAdd(hn::MulAdd(dx, hn::Set(d, form.xx), hn::Mul(dy, hn::Set(d, form.xy))), dx, sum);
      if (form.heights != 0) {
        const auto rise = hn::Sub(height, hn::Set(d, place.elevation_m));
        sum = hn::MulAdd(hn::Mul(rise, hn::Set(d, form.heights)), rise, sum);
      }
      hn::StoreU(hn::Abs(sum), d, out);
      out += kTileSize;
    }
  }
}

using Floats = hn::ScalableTag<float>;
using FloatVector = hn::Vec<Floats>;

/// Each becomes ratio^exponent, for a ratio in (0, 1], to about 1e-6, and 0 below 2^-100. One alone would leave the
/// processor waiting on a long chain of products.
template <std::size_t kCount>
HWY_INLINE void raise_ratios(FloatVector (&ratios)[kCount], float exponent) {
  const Floats d;
  const hn::RebindToSigned<Floats> integers;
  const auto polynomials = [&](const auto& coefficients, const FloatVector* at) HWY_ATTR {
    for (FloatVector& sum : ratios) sum = hn::Set(d, coefficients[0]);
    for (std::size_t i = 1; i < std::size(coefficients); ++i) {
      for (std::size_t v = 0; v < kCount; ++v) ratios[v] = hn::MulAdd(ratios[v], at[v], hn::Set(d, coefficients[i]));
    }
  };
  // Chebyshev fits of log2(1 + t) / t, and of 2^f for f within 1/2 of 0.
  constexpr float kLog[] = {-0.142759734F, 0.232652579F, -0.249271822F, 0.287288882F,
                            -0.360225182F, 0.480916708F, -0.721352931F, 1.44269499F};
  constexpr float kExp[] = {0.00133908634F, 0.00967603192F, 0.0555035711F, 0.240221075F, 0.693147188F, 1.00000008F};
  FloatVector whole[kCount];
  FloatVector part[kCount];
  for (std::size_t v = 0; v < kCount; ++v) {
    // ratio = 2^whole * (1 + t), with 1 + t between sqrt(1/2) and sqrt(2).
    const auto bits = hn::BitCast(integers, ratios[v]);
    const auto twos = hn::ShiftRight<23>(hn::Sub(bits, hn::Set(integers, 0x3f3504f3)));
    part[v] = hn::Sub(hn::BitCast(d, hn::Sub(bits, hn::ShiftLeft<23>(twos))), hn::Set(d, 1.0F));
    whole[v] = hn::ConvertTo(d, twos);
  }
  polynomials(kLog, part);
  // Adding a number this large rounds to a whole number, and leaves it in the low bits.
  const auto rounder = hn::Set(d, 0x1.8p23F);
  for (std::size_t v = 0; v < kCount; ++v) {
    const auto log = hn::MulAdd(ratios[v], part[v], whole[v]);
    whole[v] = hn::MulAdd(log, hn::Set(d, exponent), rounder);
    part[v] = hn::MulAdd(log, hn::Set(d, exponent), hn::Sub(rounder, whole[v]));
  }
  polynomials(kExp, part);
  for (std::size_t v = 0; v < kCount; ++v) {
    const auto scaled = hn::Add(hn::BitCast(integers, ratios[v]), hn::ShiftLeft<23>(hn::BitCast(integers, whole[v])));
    ratios[v] = hn::IfThenElseZero(hn::Gt(whole[v], hn::Set(d, 0x1.8p23F - 100)), hn::BitCast(d, scaled));
  }
}

struct SplitTile {
  explicit SplitTile(const Tile& tile) {
    const TileRow* axes[3] = {&tile.x, &tile.y, &tile.z};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (std::size_t lane = 0; lane < kTileSize; ++lane)
        split((*axes[axis])[lane], high[axis][lane], low[axis][lane]);
    }
  }

  alignas(64) float high[3][kTileSize];
  alignas(64) float low[3][kTileSize];
};

HWY_INLINE FloatVector gap_to(const SplitLocation& gauge, std::size_t axis, const SplitTile& tile, std::size_t lane) {
  const Floats d;
  return hn::Add(hn::Sub(hn::Load(d, &tile.high[axis][lane]), hn::Set(d, gauge.high[axis])),
                 hn::Sub(hn::Load(d, &tile.low[axis][lane]), hn::Set(d, gauge.low[axis])));
}

/// Stores the squared distances or their inverses, and each target's least squared distance.
template <std::size_t kAxes, bool kInverse>
HWY_INLINE void store_squared_distances(const SplitTile& tile, std::span<const SplitLocation> gauges, float* out,
                                        float* least) {
  const Floats d;
  constexpr std::size_t kLanes = hn::MaxLanes(Floats());
  FloatVector nearest[kTileSize / kLanes];
  for (FloatVector& part : nearest) part = hn::Set(d, 1e30F);
  // A copy, which the stores cannot alias.
  for (const SplitLocation gauge : gauges) {
    for (std::size_t lane = 0; lane < kTileSize; lane += kLanes) {
      auto sum = hn::Zero(d);
      for (std::size_t axis = 0; axis < kAxes; ++axis) {
        const auto gap = gap_to(gauge, axis, tile, lane);
        sum = hn::MulAdd(gap, gap, sum);
      }
      if (kAxes == 3) sum = squared_arc(d, sum);
      nearest[lane / kLanes] = hn::Min(nearest[lane / kLanes], sum);
      hn::StoreU(kInverse ? hn::Div(hn::Set(d, 1.0F), sum) : sum, d, out + lane);
    }
    out += kTileSize;
  }
  for (std::size_t lane = 0; lane < kTileSize; lane += kLanes) hn::Store(nearest[lane / kLanes], d, least + lane);
}

template <std::size_t kAxes>
void fill_rows(const SplitTile& tile, std::span<const SplitLocation> gauges, double power, float* out) {
  constexpr std::size_t kAbreast = 4;
  const Floats d;
  const std::size_t lanes = hn::Lanes(d);
  const std::span<float> rows(out, gauges.size() * kTileSize);
  // Inverse squares stay inside the range of a float, so they need no second pass.
  const bool is_square = power == 2;
  alignas(64) float least[kTileSize];
  if (is_square) {
    store_squared_distances<kAxes, true>(tile, gauges, out, least);
  } else {
    store_squared_distances<kAxes, false>(tile, gauges, out, least);
  }
  // A target that is at a gauge takes only the gauges there.
  std::vector<std::pair<std::size_t, bool>> settled;
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    for (std::size_t i = lane; least[lane] < kAtGaugeM2 && i < rows.size(); i += kTileSize)
      settled.emplace_back(i, (is_square ? 1 / rows[i] : rows[i]) < kAtGaugeM2);
  }
  for (std::size_t first = 0; first < rows.size() && !is_square; first += kAbreast * lanes) {
    // Dividing by the nearest distance first keeps d^-20 inside the range of a float.
    FloatVector ratios[kAbreast];
    for (std::size_t v = 0; v < kAbreast; ++v)
      ratios[v] = hn::Div(hn::Load(d, least + first % kTileSize + v * lanes), hn::LoadU(d, &rows[first + v * lanes]));
    raise_ratios(ratios, static_cast<float>(power / 2));
    for (std::size_t v = 0; v < kAbreast; ++v) hn::StoreU(ratios[v], d, &rows[first + v * lanes]);
  }
  for (const auto& [i, is_there] : settled) rows[i] = is_there ? 1 : 0;
}

void fill_inverse_distance_rows(const Tile& tile, std::span<const SplitLocation> gauges, Path path, double power,
                                float* out) {
  (path == Path::kArc ? fill_rows<3> : fill_rows<2>)(SplitTile(tile), gauges, power, out);
}

/// In a square of cells, every vector of targets has the same x.
template <bool kSharedX>
void add_inverse_squares(const SplitTile& tile, std::span<const SplitLocation> gauges, const float* factors,
                         float* sums) {
  constexpr std::size_t kAbreast = 4;
  const Floats d;
  for (std::size_t lane = 0; lane < kTileSize; lane += kAbreast * hn::Lanes(d)) {
    FloatVector totals[2][kAbreast];
    for (std::size_t v = 0; v < kAbreast; ++v) totals[0][v] = totals[1][v] = hn::Zero(d);
    for (std::size_t g = 0; g < gauges.size(); ++g) {
      HWY_UNROLL(4)
      for (std::size_t v = 0; v < kAbreast; ++v) {
        const auto east = gap_to(gauges[g], 0, tile, kSharedX ? 0 : lane + v * hn::Lanes(d));
        const auto north = gap_to(gauges[g], 1, tile, lane + v * hn::Lanes(d));
        const auto weight = hn::Div(hn::Set(d, 1.0F), hn::MulAdd(north, north, hn::Mul(east, east)));
        totals[0][v] = hn::MulAdd(hn::Set(d, factors[g]), weight, totals[0][v]);
        totals[1][v] = hn::MulAdd(hn::Set(d, factors[gauges.size() + g]), weight, totals[1][v]);
      }
    }
    for (std::size_t v = 0; v < kAbreast; ++v) {
      hn::StoreU(totals[0][v], d, sums + lane + v * hn::Lanes(d));
      hn::StoreU(totals[1][v], d, sums + kTileSize + lane + v * hn::Lanes(d));
    }
  }
}

bool fill_inverse_square_sums(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors,
                              float* sums) {
  const bool shares_x = std::equal(tile.x.begin() + hn::Lanes(Floats()), tile.x.end(), tile.x.begin());
  (shares_x ? add_inverse_squares<true> : add_inverse_squares<false>)(SplitTile(tile), gauges, factors, sums);
  // A gauge that near gives an enormous sum.
  return std::all_of(sums, sums + kTileSize, [](float sum) { return sum < static_cast<float>(0.5 / kAtGaugeM2); });
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(fill_squared_distances);
HWY_EXPORT(fill_metric_distances);
HWY_EXPORT(fill_inverse_square_sums);
HWY_EXPORT(fill_inverse_distance_rows);

SplitLocation::SplitLocation(const Location& place) {
  split(place.x, high[0], low[0]);
  split(place.y, high[1], low[1]);
  split(place.z, high[2], low[2]);
}

void squared_distances(const Tile& tile, const Location& place, Path path, double* out) {
  HWY_DYNAMIC_DISPATCH(fill_squared_distances)(tile, place, path, out);
}

void squared_distances(const Tile& tile, std::span<const Location> places, const Metric& metric, double* rows) {
  HWY_DYNAMIC_DISPATCH(fill_metric_distances)(tile, places, metric, rows);
}

bool sum_inverse_squares(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors, float* sums) {
  return HWY_DYNAMIC_DISPATCH(fill_inverse_square_sums)(tile, gauges, factors, sums);
}

void inverse_distance_rows(const Tile& tile, std::span<const SplitLocation> gauges, Path path, double power,
                           float* out) {
  HWY_DYNAMIC_DISPATCH(fill_inverse_distance_rows)(tile, gauges, path, power, out);
}

}  // namespace isohyet
#endif
