#include "isohyet/kernels/matrix_product.h"

#include <algorithm>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/matrix_product.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The product is computed six rows at a time, because their accumulators and operands just fill the SIMD registers.
constexpr std::size_t kPanelRows = 6;
constexpr std::size_t kPanelVectors = HWY_TARGET <= HWY_AVX3 ? 4 : 2;
// The product takes this many rows of the right-hand matrix at a time, so that a strip of them stays in the L1 cache.
constexpr std::size_t kPanelDepth = 128;

template <typename T>
struct Product {
  Strided<const T> left;
  Strided<const T> right;
  Strided<T> out;
  ProductShape shape;
  bool from_zero;

  Product at(std::size_t row, std::size_t column) const {
    Product part = *this;
    part.left.data += row * left.stride;
    part.right.data += column;
    part.out.data += row * out.stride + column;
    return part;
  }
};

template <std::size_t kRows, std::size_t kVectors, bool kNegate, typename T>
HWY_INLINE void multiply_panel(const Product<T>& product) {
  const hn::ScalableTag<T> d;
  const std::size_t lanes = hn::Lanes(d);
  hn::Vec<decltype(d)> sums[kRows][kVectors];
  HWY_UNROLL(6)
  for (std::size_t r = 0; r < kRows; ++r) {
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < kVectors; ++v) {
      sums[r][v] =
          product.from_zero ? hn::Zero(d) : hn::LoadU(d, product.out.data + r * product.out.stride + v * lanes);
    }
  }
  const T* left = product.left.data;
  const T* right = product.right.data;
  const std::size_t left_stride = product.left.stride;
  const std::size_t right_stride = product.right.stride;
  for (std::size_t k = 0; k < product.shape.inner; ++k) {
    hn::Vec<decltype(d)> columns[kVectors];
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < kVectors; ++v) columns[v] = hn::LoadU(d, right + k * right_stride + v * lanes);
    HWY_UNROLL(6)
    for (std::size_t r = 0; r < kRows; ++r) {
      const auto factor = hn::Set(d, left[r * left_stride + k]);
      HWY_UNROLL(4)
      for (std::size_t v = 0; v < kVectors; ++v) {
        sums[r][v] =
            kNegate ? hn::NegMulAdd(factor, columns[v], sums[r][v]) : hn::MulAdd(factor, columns[v], sums[r][v]);
      }
    }
  }
  const Strided<T> out = product.out;
  HWY_UNROLL(6)
  for (std::size_t r = 0; r < kRows; ++r) {
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < kVectors; ++v) hn::StoreU(sums[r][v], d, out.data + r * out.stride + v * lanes);
  }
}

template <std::size_t kVectors, bool kNegate, typename T>
void multiply_strip(const Product<T>& product) {
  std::size_t row = 0;
  for (; row + kPanelRows <= product.shape.rows; row += kPanelRows) {
    multiply_panel<kPanelRows, kVectors, kNegate>(product.at(row, 0));
  }
  for (; row + 2 <= product.shape.rows; row += 2) multiply_panel<2, kVectors, kNegate>(product.at(row, 0));
  if (row < product.shape.rows) multiply_panel<1, kVectors, kNegate>(product.at(row, 0));
}

/// Multiplies the last columns, which are too few to fill a SIMD vector. They are copied to padded buffers and go
/// through the same vector code, so that they are rounded exactly as the other columns are.
template <bool kNegate, typename T>
void multiply_remainder(const Product<T>& product, std::size_t columns) {
  const std::size_t lanes = hn::Lanes(hn::ScalableTag<T>());
  AlignedVector<T> copies((product.shape.inner + product.shape.rows) * lanes, T{0});
  T* right = copies.data();
  T* out = right + product.shape.inner * lanes;
  for (std::size_t k = 0; k < product.shape.inner; ++k) {
    std::copy_n(product.right.data + k * product.right.stride, columns, right + k * lanes);
  }
  for (std::size_t r = 0; r < product.shape.rows && !product.from_zero; ++r) {
    std::copy_n(product.out.data + r * product.out.stride, columns, out + r * lanes);
  }
  multiply_strip<1, kNegate>(Product<T>{product.left, {right, lanes}, {out, lanes}, product.shape, false});
  for (std::size_t r = 0; r < product.shape.rows; ++r) {
    std::copy_n(out + r * lanes, columns, product.out.data + r * product.out.stride);
  }
}

template <bool kNegate, typename T>
void multiply_blocks(const Product<T>& whole) {
  const std::size_t lanes = hn::Lanes(hn::ScalableTag<T>());
  const std::size_t columns = whole.shape.columns;
  std::size_t k = 0;
  do {
    Product<T> block = whole;
    block.left.data += k;
    block.right.data += k * whole.right.stride;
    block.shape.inner = std::min(kPanelDepth, whole.shape.inner - k);
    block.from_zero = whole.from_zero && k == 0;
    std::size_t column = 0;
    for (; column + kPanelVectors * lanes <= columns; column += kPanelVectors * lanes) {
      multiply_strip<kPanelVectors, kNegate>(block.at(0, column));
    }
    for (; column + lanes <= columns; column += lanes) multiply_strip<1, kNegate>(block.at(0, column));
    if (column < columns) multiply_remainder<kNegate>(block.at(0, column), columns - column);
    k += kPanelDepth;
  } while (k < whole.shape.inner);
}

template <typename T>
void multiply_any(Strided<const T> left, Strided<const T> right, Strided<T> out, ProductShape shape, ProductMode mode) {
  const Product<T> product{left, right, out, shape, mode == ProductMode::kAssign};
  if (mode == ProductMode::kSubtract) {
    multiply_blocks<true>(product);
  } else {
    multiply_blocks<false>(product);
  }
}

void multiply_floats(Strided<const float> left, Strided<const float> right, Strided<float> out, ProductShape shape,
                     ProductMode mode) {
  multiply_any(left, right, out, shape, mode);
}

void multiply_doubles(Strided<const double> left, Strided<const double> right, Strided<double> out, ProductShape shape,
                      ProductMode mode) {
  multiply_any(left, right, out, shape, mode);
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(multiply_floats);
HWY_EXPORT(multiply_doubles);

void multiply(Strided<const float> left, Strided<const float> right, Strided<float> out, ProductShape shape,
              ProductMode mode) {
  HWY_DYNAMIC_DISPATCH(multiply_floats)(left, right, out, shape, mode);
}

void multiply(Strided<const double> left, Strided<const double> right, Strided<double> out, ProductShape shape,
              ProductMode mode) {
  HWY_DYNAMIC_DISPATCH(multiply_doubles)(left, right, out, shape, mode);
}

}  // namespace isohyet
#endif
