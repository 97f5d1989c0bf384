#include "isohyet/kernels/elementwise.h"

#include "isohyet/kernels/targets.h"
#include "isohyet/kernels/tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/elementwise.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::ScalableTag<double>;

void raise_values(std::span<double> values, double exponent) {
  const Doubles d;
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
    const auto value = hn::LoadU(d, &values[i]);
    if (exponent == -1) {
      hn::StoreU(hn::Div(hn::Set(d, 1.0), value), d, &values[i]);
    } else if (exponent == 0.5) {
      hn::StoreU(hn::Sqrt(value), d, &values[i]);
    } else {
      hn::StoreU(hn::Exp(d, hn::Mul(hn::Log(d, value), hn::Set(d, exponent))), d, &values[i]);
    }
  }
}

/// exp(-r), cut off before products of such numbers turn denormal and slow.
HWY_INLINE hn::Vec<Doubles> decayed(hn::Vec<Doubles> r) {
  const Doubles d;
  const auto cut_off = hn::Set(d, 100.0);
  return hn::IfThenElseZero(hn::Lt(r, cut_off), hn::Exp(d, hn::Neg(hn::Min(r, cut_off))));
}

void correlate_values(std::span<double> values, Decay decay, double range) {
  const Doubles d;
  const auto one = hn::Set(d, 1.0);
  const auto scale = hn::Set(d, 1 / (range * range));
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
    const auto squared = hn::Mul(hn::LoadU(d, &values[i]), scale);
    const auto r = decay == Decay::kGaussian ? squared : hn::Sqrt(squared);
    auto result = one;
    if (decay == Decay::kSpherical) {
      const auto cubic = hn::MulAdd(r, hn::MulAdd(squared, hn::Set(d, 0.5), hn::Set(d, -1.5)), one);
      result = hn::IfThenElseZero(hn::Lt(r, one), cubic);
    } else {
      if (decay == Decay::kMatern32) result = hn::Add(one, r);
      if (decay == Decay::kMatern52) result = hn::MulAdd(squared, hn::Set(d, 1.0 / 3), hn::Add(one, r));
      result = hn::Mul(result, decayed(r));
    }
    hn::StoreU(result, d, &values[i]);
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
HWY_EXPORT(weigh_values);
HWY_EXPORT(divide_values);

void raise_to(std::span<double> values, double exponent) { HWY_DYNAMIC_DISPATCH(raise_values)(values, exponent); }

void correlate(std::span<double> squared_distances, Decay decay, double range) {
  HWY_DYNAMIC_DISPATCH(correlate_values)(squared_distances, decay, range);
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
