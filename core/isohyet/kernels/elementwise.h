#pragma once

#include <cstddef>
#include <span>

/// Element-wise SIMD operations on rows of 64 values, one value per target. Every span's length must be a multiple of
/// 64.
namespace isohyet {

/// Raises each value to `exponent` in place. Values must be above 0, except that an exponent of 0.5 also accepts 0.
void raise_to(std::span<double> values, double exponent);

/// How correlation falls with r, the distance over the range.
enum class Decay {
  kExponential,  ///< exp(-r)
  kSpherical,    ///< 1 - 1.5 r + 0.5 r^3, and 0 past 1
  kGaussian,     ///< exp(-r^2)
  kMatern32,     ///< (1 + r) exp(-r)
  kMatern52,     ///< (1 + r + r^2 / 3) exp(-r)
};

/// Replaces each squared distance with the correlation at that distance, for the given decay model and range.
void correlate(std::span<double> squared_distances, Decay decay, double range);

/// Multiplies each value in `rows` (a matrix of 64 columns) by its row's entry in `row_factors` and its column's in
/// `lane_factors`.
void scale_rows(std::span<double> rows, const double* row_factors, const double* lane_factors);

/// Adds `factor` times `values` to `sums`.
void add_scaled(std::span<double> sums, double factor, const double* values);

/// Adds to each of the 64 `sums` the dot product of the matching columns of `left` and `right`.
void add_column_products(std::span<const double> left, const double* right, double* sums);

/// Matrix-vector product: sets out[i] to the dot product of row i of `rows` (64 columns) with the 64 `shares`.
void weigh_rows(std::span<const double> rows, const double* shares, double* out);

/// Replaces each row of 64 `sums` with the 64 `numerators` divided by that row, element by element. A sum below `least`
/// gives 0 instead. Returns whether any sum was below `least`.
bool divide_rows(const float* numerators, std::span<float> sums, float least);

}  // namespace isohyet
