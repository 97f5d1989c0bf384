#include "isohyet/kernels/distances.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "isohyet/kernels/inverse_squares.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/kernels/targets.h"
#include "isohyet/kernels/thread_scratch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/distances.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Converts a squared chord (the straight line through the Earth) to the squared great-circle distance.
template <typename D, typename T = hn::TFromD<D>>
HWY_INLINE hn::Vec<D> squared_arc(D d, hn::Vec<D> squared_chord) {
  const auto u = hn::Mul(squared_chord, hn::Set(d, static_cast<T>(1 / (kEarthRadiusM * kEarthRadiusM))));
  // For a chord of c Earth radii, (arc / chord)^2 is (2 asin(c / 2))^2 / c^2. Its series in u = c^2 is exact to 1e-10
  // up to 1,400 km.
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

/// Raises each ratio (at least 1) to a negative exponent in place, to a relative error of about 1e-6. Results below
/// 2^-100 become 0. Several vectors are interleaved to hide the latency of the chained multiplications.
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
  // Polynomial coefficients, highest power first, from Chebyshev fits: kLog for log2(1 + t) / t, and kExp for 2^f with
  // f within 1/2 of 0.
  constexpr float kLog[] = {-0.142759734F, 0.232652579F, -0.249271822F, 0.287288882F,
                            -0.360225182F, 0.480916708F, -0.721352931F, 1.44269499F};
  constexpr float kExp[] = {0.00133908634F, 0.00967603192F, 0.0555035711F, 0.240221075F, 0.693147188F, 1.00000008F};
  FloatVector whole[kCount];
  FloatVector part[kCount];
  for (std::size_t v = 0; v < kCount; ++v) {
    // Range reduction for the logarithm: split each ratio as 2^whole * (1 + t), with 1 + t between sqrt(1/2) and
    // sqrt(2).
    const auto bits = hn::BitCast(integers, ratios[v]);
    const auto twos = hn::ShiftRight<23>(hn::Sub(bits, hn::Set(integers, 0x3f3504f3)));
    part[v] = hn::Sub(hn::BitCast(d, hn::Sub(bits, hn::ShiftLeft<23>(twos))), hn::Set(d, 1.0F));
    whole[v] = hn::ConvertTo(d, twos);
  }
  polynomials(kLog, part);
  // Adding 1.5 * 2^23 rounds a float to an integer, and leaves that integer in the low mantissa bits.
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

HWY_INLINE FloatVector axis_difference(const SplitLocation& gauge, std::size_t axis, const SplitTile& tile,
                                       std::size_t lane) {
  const Floats d;
  return hn::Add(hn::Sub(hn::Load(d, &tile.high[axis][lane]), hn::Set(d, gauge.high[axis])),
                 hn::Sub(hn::Load(d, &tile.low[axis][lane]), hn::Set(d, gauge.low[axis])));
}

/// Whether every SIMD vector of targets has the same x coordinates as the first, as in a square block of grid cells.
bool shares_x(const Tile& tile) {
  return std::equal(tile.x.begin() + hn::Lanes(Floats()), tile.x.end(), tile.x.begin());
}

template <std::size_t kAxes, bool kSharedX>
HWY_INLINE FloatVector squared_distance(const SplitLocation& gauge, const SplitTile& tile, std::size_t lane) {
  const auto east = axis_difference(gauge, 0, tile, kSharedX ? 0 : lane);
  auto sum = hn::Mul(east, east);
  for (std::size_t axis = 1; axis < kAxes; ++axis) {
    const auto gap = axis_difference(gauge, axis, tile, lane);
    sum = hn::MulAdd(gap, gap, sum);
  }
  return kAxes == 3 ? squared_arc(Floats(), sum) : sum;
}

/// Fills `out` with the squared distance from each gauge to each target, and `least` with each target's minimum.
template <std::size_t kAxes, bool kSharedX>
void store_squared_distances(const Tile& targets, std::span<const SplitLocation> gauges, float* out, float* least) {
  const Floats d;
  const SplitTile tile(targets);
  constexpr std::size_t kLanes = hn::MaxLanes(Floats());
  FloatVector nearest[kTileSize / kLanes];
  for (FloatVector& part : nearest) part = hn::Set(d, 1e30F);
  // Each gauge is copied, so that the compiler knows that the stores to `out` cannot alias it.
  for (const SplitLocation gauge : gauges) {
    for (std::size_t lane = 0; lane < kTileSize; lane += kLanes) {
      const auto squared = squared_distance<kAxes, kSharedX>(gauge, tile, lane);
      nearest[lane / kLanes] = hn::Min(nearest[lane / kLanes], squared);
      hn::StoreU(squared, d, out + lane);
    }
    out += kTileSize;
  }
  for (std::size_t lane = 0; lane < kTileSize; lane += kLanes) hn::Store(nearest[lane / kLanes], d, least + lane);
}

/// Raises the squared distances in `rows` to `exponent`, after dividing each by its target's minimum in `least`. The
/// division keeps powers as steep as d^-20 inside the range of a float.
void raise_rows(std::span<float> rows, const float* least, double exponent) {
  constexpr std::size_t kInterleavedRatios = std::min<std::size_t>(8, kTileSize / hn::MaxLanes(Floats()));
  const Floats d;
  const std::size_t lanes = hn::Lanes(d);
  alignas(64) float scales[kTileSize];
  for (std::size_t lane = 0; lane < kTileSize; ++lane) scales[lane] = 1 / least[lane];
  for (std::size_t first = 0; first < rows.size(); first += kInterleavedRatios * lanes) {
    FloatVector ratios[kInterleavedRatios];
    for (std::size_t v = 0; v < kInterleavedRatios; ++v)
      ratios[v] = hn::Mul(hn::Load(d, scales + first % kTileSize + v * lanes), hn::LoadU(d, &rows[first + v * lanes]));
    raise_ratios(ratios, static_cast<float>(exponent));
    for (std::size_t v = 0; v < kInterleavedRatios; ++v) hn::StoreU(ratios[v], d, &rows[first + v * lanes]);
  }
}

void fill_inverse_distance_rows(const Tile& tile, std::span<const SplitLocation> gauges, Path path, double power,
                                float* out) {
  const std::span<float> rows(out, gauges.size() * kTileSize);
  alignas(64) float least[kTileSize];
  const auto on_plane = shares_x(tile) ? store_squared_distances<2, true> : store_squared_distances<2, false>;
  (path == Path::kArc ? store_squared_distances<3, false> : on_plane)(tile, gauges, out, least);
  // A target that coincides with a gauge gets weight 1 for the gauges at that place, and 0 for all others.
  std::vector<std::pair<std::size_t, bool>> coincident_weights;
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    for (std::size_t i = lane; least[lane] < kAtGaugeM2 && i < rows.size(); i += kTileSize)
      coincident_weights.emplace_back(i, rows[i] < kAtGaugeM2);
  }
  if (power == 2) {
    invert_in_pairs(rows);
  } else {
    raise_rows(rows, least, -power / 2);
  }
  for (const auto& [i, is_there] : coincident_weights) rows[i] = is_there ? 1 : 0;
}

bool fill_inverse_square_sums(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors,
                              float* sums) {
  if (!sum_inverse_squares_on_square(tile, gauges, factors, sums)) {
    thread_local ThreadScratch<float> scratch;
    const std::span<float> rows(scratch.of_size(gauges.size() * kTileSize), gauges.size() * kTileSize);
    alignas(64) float least[kTileSize];
    store_squared_distances<2, false>(tile, gauges, rows.data(), least);
    invert_in_pairs(rows);
    multiply({factors, gauges.size()}, {rows.data(), kTileSize}, {sums, kTileSize}, {2, gauges.size(), kTileSize});
  }
  // Count the targets whose sum of inverse-square weights is usable. A gauge that coincides with a target makes that
  // target's sum huge, infinite or NaN.
  int valid_sums = 0;
  for (std::size_t lane = 0; lane < kTileSize; ++lane)
    valid_sums += sums[lane] < static_cast<float>(0.5 / kAtGaugeM2) ? 1 : 0;
  return valid_sums == kTileSize;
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
