#pragma once

#include <cstddef>

namespace isohyet {

/// Part of a row-major array.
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

/// out (rows x columns) =, += or -= left (rows x inner) times right (inner x columns), on the calling thread.
/// Unlike a BLAS, it sums each element in the same order whatever the shape, so that a slice of a run gives
/// exactly the numbers of the whole.
void multiply(Strided<const float> left, Strided<const float> right, Strided<float> out, ProductShape shape,
              ProductMode mode = ProductMode::kAssign);
void multiply(Strided<const double> left, Strided<const double> right, Strided<double> out, ProductShape shape,
              ProductMode mode = ProductMode::kAssign);

}  // namespace isohyet
