#pragma once

#include <cstddef>

namespace isohyet {

/// A view of a row-major matrix or of a block of one. `stride` is the number of elements from one row to the next.
template <typename T>
struct Strided {
  T* data;
  std::size_t stride;
};

struct ProductShape {
  std::size_t rows;
  std::size_t inner;
  std::size_t columns;
};

enum class ProductMode { kAssign, kAdd, kSubtract };

/// Matrix product on the calling thread: out (rows x columns) =, += or -= left (rows x inner) times right (inner x
/// columns). Unlike a BLAS, it sums each element in the same order whatever the shape, so results are bit-identical
/// whether a run covers all of the steps and cells or only some of them.
void multiply(Strided<const float> left, Strided<const float> right, Strided<float> out, ProductShape shape,
              ProductMode mode = ProductMode::kAssign);
void multiply(Strided<const double> left, Strided<const double> right, Strided<double> out, ProductShape shape,
              ProductMode mode = ProductMode::kAssign);

}  // namespace isohyet
