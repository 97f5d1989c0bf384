#include "isohyet/kernels/elementwise.h"

#include <bit>
#include <cstdint>
#include <numbers>

#include "isohyet/kernels/targets.h"
#include "isohyet/kernels/tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/elementwise.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::ScalableTag<double>;

/// Returns exp(-r) for r between -708 and 708. It handles no special cases, so it takes half the time of Highway's Exp.
HWY_INLINE hn::Vec<Doubles> exp_of_minus(hn::Vec<Doubles> r) {
  const Doubles d;
  const hn::RebindToUnsigned<Doubles> words;
  const auto set = [d](double value) HWY_ATTR { return hn::Set(d, value); };
  // Range reduction: r = n ln 2 - t. Adding 1.5 * 2^52 rounds to the integer -n and leaves it in the low mantissa bits.
  const auto rounder = set(0x1.8p52);
  const auto shifted = hn::NegMulAdd(r, set(std::numbers::log2e), rounder);
  const auto n = hn::Sub(rounder, shifted);
  const auto t = hn::MulAdd(n, set(1.9082149292705877e-10), hn::MulSub(n, set(0.6931471803691238), r));
  // The Taylor series of exp(t) is split into even and odd terms, so that the processor can sum both in parallel.
  const auto squared = hn::Mul(t, t);
  auto even = set(1.0 / 479'001'600);
  auto odd = set(1.0 / 39'916'800);
  for (const double factorial : {3'628'800.0, 40'320.0, 720.0, 24.0, 2.0, 1.0})
    even = hn::MulAdd(even, squared, set(1 / factorial));
  for (const double factorial : {362'880.0, 5040.0, 120.0, 6.0, 1.0})
    odd = hn::MulAdd(odd, squared, set(1 / factorial));
  return hn::BitCast(
      d, hn::Add(hn::BitCast(words, hn::MulAdd(odd, t, even)), hn::ShiftLeft<52>(hn::BitCast(words, shifted))));
}

/// Returns the natural logarithm. The value must be positive, finite and not subnormal.
HWY_INLINE hn::Vec<Doubles> logarithm(hn::Vec<Doubles> value) {
  const Doubles d;
  const hn::RebindToUnsigned<Doubles> words;
  const auto set = [d](double number) HWY_ATTR { return hn::Set(d, number); };
  const auto bits_of = [words](double number) HWY_ATTR { return hn::Set(words, std::bit_cast<std::uint64_t>(number)); };
  // Range reduction: value = 2^n m, with m between sqrt(1/2) and sqrt(2).
  const auto bits = hn::BitCast(words, value);
  const auto biased = hn::ShiftRight<52>(hn::Add(bits, hn::Sub(bits_of(1), bits_of(std::numbers::sqrt2 / 2))));
  const auto n = hn::Sub(hn::BitCast(d, hn::Or(biased, bits_of(0x1p52))), set(0x1p52 + 1023));
  const auto m = hn::BitCast(d, hn::Add(hn::Sub(bits, hn::ShiftLeft<52>(biased)), bits_of(1)));
  // ln m = 2 artanh s, with s = (m - 1) / (m + 1), which is summed as a power series in s.
  const auto s = hn::Div(hn::Sub(m, set(1)), hn::Add(m, set(1)));
  const auto squared = hn::Mul(s, s);
  const auto fourth = hn::Mul(squared, squared);
  auto even = set(2.0 / 17);
  auto odd = set(2.0 / 19);
  for (const double power : {13.0, 9.0, 5.0, 1.0}) {
    even = hn::MulAdd(even, fourth, set(2 / power));
    odd = hn::MulAdd(odd, fourth, set(2 / (power + 2)));
  }
  return hn::MulAdd(n, set(std::numbers::ln2), hn::Mul(s, hn::MulAdd(odd, squared, even)));
}

void take_logarithms(std::span<double> values) {
  const Doubles d;
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d))
    hn::StoreU(logarithm(hn::LoadU(d, &values[i])), d, &values[i]);
}

void take_exponentials(std::span<double> values, double factor) {
  const Doubles d;
  const auto limit = hn::Set(d, 708.0);
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
    const auto r = hn::Mul(hn::LoadU(d, &values[i]), hn::Set(d, -factor));
    hn::StoreU(hn::IfThenZeroElse(hn::Gt(r, limit), exp_of_minus(hn::Max(r, hn::Neg(limit)))), d, &values[i]);
  }
}

void raise_values(std::span<double> values, double exponent) {
  const Doubles d;
  if (exponent != -1 && exponent != 0.5) {
    // Separate loops for log and exp have shorter dependency chains than one loop, so they pipeline better.
    take_logarithms(values);
    take_exponentials(values, exponent);
    return;
  }
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
    const auto value = hn::LoadU(d, &values[i]);
    hn::StoreU(exponent == -1 ? hn::Div(hn::Set(d, 1.0), value) : hn::Sqrt(value), d, &values[i]);
  }
}

template <Decay kDecay>
void correlate_as(std::span<double> values, double range) {
  const Doubles d;
  const auto one = hn::Set(d, 1.0);
  const auto scale = hn::Set(d, 1 / (range * range));
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
    const auto squared = hn::Mul(hn::LoadU(d, &values[i]), scale);
    const auto r = kDecay == Decay::kGaussian ? squared : hn::Sqrt(squared);
    // Negligible correlations are set to 0, because their products would be subnormal numbers, which are slow.
    auto result = hn::IfThenZeroElse(hn::Gt(r, hn::Set(d, 100.0)), exp_of_minus(r));
    if (kDecay == Decay::kSpherical) {
      const auto cubic = hn::MulAdd(r, hn::MulAdd(squared, hn::Set(d, 0.5), hn::Set(d, -1.5)), one);
      result = hn::IfThenElseZero(hn::Lt(r, one), cubic);
    }
    if (kDecay == Decay::kMatern32) result = hn::MulAdd(result, r, result);
    if (kDecay == Decay::kMatern52) result = hn::MulAdd(result, hn::MulAdd(squared, hn::Set(d, 1.0 / 3), r), result);
    hn::StoreU(result, d, &values[i]);
  }
}

void correlate_values(std::span<double> values, Decay decay, double range) {
  constexpr std::array kKernels{correlate_as<Decay::kExponential>, correlate_as<Decay::kSpherical>,
                                correlate_as<Decay::kGaussian>, correlate_as<Decay::kMatern32>,
                                correlate_as<Decay::kMatern52>};
  kKernels[static_cast<std::size_t>(decay)](values, range);
}

void scale_values(std::span<double> rows, const double* row_factors, const double* lane_factors) {
  const Doubles d;
  for (std::size_t i = 0; i < rows.size(); i += hn::Lanes(d)) {
    const auto factor = hn::Mul(hn::Set(d, row_factors[i / kTileSize]), hn::LoadU(d, lane_factors + i % kTileSize));
    hn::StoreU(hn::Mul(factor, hn::LoadU(d, &rows[i])), d, &rows[i]);
  }
}

void add_scaled_values(std::span<double> sums, double factor, const double* values) {
  const Doubles d;
  for (std::size_t i = 0; i < sums.size(); i += hn::Lanes(d)) {
    hn::StoreU(hn::MulAdd(hn::Set(d, factor), hn::LoadU(d, values + i), hn::LoadU(d, &sums[i])), d, &sums[i]);
  }
}

void add_products(std::span<const double> left, const double* right, double* sums) {
  const Doubles d;
  for (std::size_t i = 0; i < left.size(); i += hn::Lanes(d)) {
    double* sum = sums + i % kTileSize;
    hn::StoreU(hn::MulAdd(hn::LoadU(d, &left[i]), hn::LoadU(d, right + i), hn::LoadU(d, sum)), d, sum);
  }
}

void weigh_values(std::span<const double> rows, const double* shares, double* out) {
  const Doubles d;
  for (std::size_t row = 0; row < rows.size(); row += kTileSize) {
    auto sum = hn::Zero(d);
    for (std::size_t i = 0; i < kTileSize; i += hn::Lanes(d)) {
      sum = hn::MulAdd(hn::LoadU(d, &rows[row + i]), hn::LoadU(d, shares + i), sum);
    }
    *out++ = hn::GetLane(hn::SumOfLanes(d, sum));
  }
}

bool divide_values(const float* numerators, std::span<float> sums, float least) {
  const hn::ScalableTag<float> d;
  auto smallest = hn::Set(d, least);
  for (std::size_t i = 0; i < sums.size(); i += hn::Lanes(d)) {
    const auto sum = hn::LoadU(d, &sums[i]);
    smallest = hn::Min(smallest, sum);
    const auto quotient = hn::Div(hn::LoadU(d, numerators + i % kTileSize), sum);
    hn::StoreU(hn::IfThenZeroElse(hn::Lt(sum, hn::Set(d, least)), quotient), d, &sums[i]);
  }
  return !hn::AllFalse(d, hn::Lt(smallest, hn::Set(d, least)));
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(raise_values);
HWY_EXPORT(correlate_values);
HWY_EXPORT(add_scaled_values);
HWY_EXPORT(add_products);
HWY_EXPORT(scale_values);
HWY_EXPORT(weigh_values);
HWY_EXPORT(divide_values);

void raise_to(std::span<double> values, double exponent) { HWY_DYNAMIC_DISPATCH(raise_values)(values, exponent); }

void correlate(std::span<double> squared_distances, Decay decay, double range) {
  HWY_DYNAMIC_DISPATCH(correlate_values)(squared_distances, decay, range);
}

void scale_rows(std::span<double> rows, const double* row_factors, const double* lane_factors) {
  HWY_DYNAMIC_DISPATCH(scale_values)(rows, row_factors, lane_factors);
}

void add_scaled(std::span<double> sums, double factor, const double* values) {
  HWY_DYNAMIC_DISPATCH(add_scaled_values)(sums, factor, values);
}

void add_column_products(std::span<const double> left, const double* right, double* sums) {
  HWY_DYNAMIC_DISPATCH(add_products)(left, right, sums);
}

void weigh_rows(std::span<const double> rows, const double* shares, double* out) {
  HWY_DYNAMIC_DISPATCH(weigh_values)(rows, shares, out);
}

bool divide_rows(const float* numerators, std::span<float> sums, float least) {
  return HWY_DYNAMIC_DISPATCH(divide_values)(numerators, sums, least);
}

}  // namespace isohyet
#endif
