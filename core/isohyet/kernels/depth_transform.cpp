#include "isohyet/kernels/depth_transform.h"

#include <bit>
#include <cstdint>
#include <numbers>

#include "isohyet/kernels/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/depth_transform.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::ScalableTag<float>;

/// Returns exp(x) in single precision. Valid only for x between -80 and 80.
HWY_INLINE hn::Vec<Floats> float_exp(hn::Vec<Floats> x) {
  const Floats d;
  const hn::RebindToUnsigned<Floats> words;
  // Range reduction: x = n ln 2 + t. Adding 1.5 * 2^23 rounds to the integer n and leaves n in the low mantissa bits.
  const auto rounder = hn::Set(d, 0x1.8p23F);
  const auto shifted = hn::MulAdd(x, hn::Set(d, std::numbers::log2e_v<float>), rounder);
  const auto t = hn::NegMulAdd(hn::Sub(shifted, rounder), hn::Set(d, std::numbers::ln2_v<float>), x);
  auto series = hn::Set(d, 1.0F / 120);
  for (const float factorial : {24.0F, 6.0F, 2.0F, 1.0F, 1.0F})
    series = hn::MulAdd(series, t, hn::Set(d, 1 / factorial));
  return hn::BitCast(d, hn::Add(hn::BitCast(words, series), hn::ShiftLeft<23>(hn::BitCast(words, shifted))));
}

/// Returns the natural logarithm in single precision. The value must be positive, finite and not subnormal.
HWY_INLINE hn::Vec<Floats> float_log(hn::Vec<Floats> value) {
  const Floats d;
  const hn::RebindToSigned<Floats> integers;
  // Range reduction: value = 2^n m, with m between sqrt(1/2) and sqrt(2). Then ln m = 2 artanh((m - 1) / (m + 1)),
  // which is summed as a series.
  const auto bits = hn::BitCast(integers, value);
  const auto least = hn::Set(integers, std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> / 2));
  const auto n = hn::ShiftRight<23>(hn::Sub(bits, least));
  const auto m = hn::BitCast(d, hn::Sub(bits, hn::ShiftLeft<23>(n)));
  const auto s = hn::Div(hn::Sub(m, hn::Set(d, 1.0F)), hn::Add(m, hn::Set(d, 1.0F)));
  auto series = hn::Set(d, 2.0F / 7);
  for (const float power : {5.0F, 3.0F, 1.0F}) series = hn::MulAdd(series, hn::Mul(s, s), hn::Set(d, 2 / power));
  return hn::MulAdd(hn::ConvertTo(d, n), hn::Set(d, std::numbers::ln2_v<float>), hn::Mul(s, series));
}

void transform_scores(const DepthTransform& transform, std::span<float> rows) {
  const Floats d;
  const auto set = [d](float value) HWY_ATTR { return hn::Set(d, value); };
  // The conversion of normal scores to rain depths is split into two loops to shorten the dependency chains, so that
  // the processor can pipeline them.
  for (std::size_t i = 0; i < rows.size(); i += hn::Lanes(d)) {
    const auto score = hn::LoadU(d, &rows[i]);
    const auto size = hn::Min(hn::Abs(score), set(6));
    const auto asinh = hn::CopySign(float_log(hn::Add(size, hn::Sqrt(hn::MulAdd(size, size, set(1))))), score);
    const auto angle = hn::MulAdd(asinh, set(transform.tail), set(transform.skew));
    const auto twice_sinh = hn::Sub(float_exp(angle), float_exp(hn::Neg(angle)));
    hn::StoreU(hn::MulAdd(twice_sinh, set(0.5F), hn::LoadU(d, &transform.shift[i % kTileSize])), d, &rows[i]);
  }
  for (std::size_t i = 0; i < rows.size(); i += hn::Lanes(d)) {
    const std::size_t lane = i % kTileSize;
    const auto base = hn::LoadU(d, &rows[i]);
    const auto exponent = hn::Mul(set(transform.power), float_log(hn::Max(base, set(1e-20F))));
    const auto raised = float_exp(hn::Min(hn::Max(exponent, set(-40)), set(80)));
    const auto depth = hn::MulAdd(hn::IfThenElseZero(hn::Gt(base, set(0)), raised),
                                  hn::LoadU(d, &transform.scale_mm[lane]), hn::LoadU(d, &transform.certain_mm[lane]));
    const auto resolution = hn::LoadU(d, &transform.resolution_mm[lane]);
    hn::StoreU(hn::IfThenZeroElse(hn::Lt(hn::Add(depth, depth), resolution), hn::Max(depth, resolution)), d, &rows[i]);
  }
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(transform_scores);

void scores_to_depths(const DepthTransform& transform, std::span<float> rows) {
  HWY_DYNAMIC_DISPATCH(transform_scores)(transform, rows);
}

}  // namespace isohyet
#endif
