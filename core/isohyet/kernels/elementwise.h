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

/// Turns each row of `sums` into `numerators / sums`. A sum below `least` gives 0; returns whether there was one.
bool divide_rows(const float* numerators, std::span<float> sums, float least);

}  // namespace isohyet
