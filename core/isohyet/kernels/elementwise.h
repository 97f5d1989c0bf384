#pragma once

#include <cstddef>
#include <span>

/// Each works in place on whole tile rows: the length is a multiple of 64.
namespace isohyet {

/// value^exponent, for values above 0; a square root also takes 0.
void raise_to(std::span<double> values, double exponent);

/// How correlation falls with r, the distance over the range.
enum class Decay {
  kExponential,  ///< exp(-r)
  kSpherical,    ///< 1 - 1.5 r + 0.5 r^3, and 0 past 1
  kGaussian,     ///< exp(-r^2)
  kMatern32,     ///< (1 + r) exp(-r)
  kMatern52,     ///< (1 + r + r^2 / 3) exp(-r)
};

/// From squared distances to correlations.
void correlate(std::span<double> squared_distances, Decay decay, double range);

/// Multiplies each value by the factor of its row and by that of its lane.
void scale_rows(std::span<double> rows, const double* row_factors, const double* lane_factors);

/// Adds `factor` times `values` to `sums`.
void add_scaled(std::span<double> sums, double factor, const double* values);

/// Adds to each of the 64 `sums` the products of its column in `left` and `right`.
void add_column_products(std::span<const double> left, const double* right, double* sums);

/// Fills one number of `out` for each of `rows`: its dot product with the one row `shares`.
void weigh_rows(std::span<const double> rows, const double* shares, double* out);

/// Turns each row of `sums` into `numerators / sums`. A sum below `least` gives 0; returns whether there was one.
bool divide_rows(const float* numerators, std::span<float> sums, float least);

}  // namespace isohyet
