#pragma once

/// The special functions that Isohyet takes from Boost.Math. They are wrapped here because its headers are slow to
/// compile. An argument outside a function's domain gives NaN.
namespace isohyet {

/// The 95th percentile of the standard normal distribution: a 90% interval spans this many standard errors each way.
inline constexpr double kNormal95 = 1.645;

/// The standard normal cumulative distribution function. normal_quantile() is its inverse.
double normal_probability(double score);
double normal_quantile(double probability);

/// The distribution function of a gamma variable with a scale of 1.
double gamma_probability(double shape, double x);
double digamma(double x);
double trigamma(double x);

/// The modified Bessel function of the second kind.
double bessel_k(double order, double x);

}  // namespace isohyet
