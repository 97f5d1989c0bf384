#include "isohyet/extremes/gev.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace isohyet {
namespace {

using std::numbers::ln2;

/// (1 - e^(-shape x)) / shape, which tends to x at Gumbel's shape of 0.
double gev_transform(double x, double shape) { return shape == 0 ? x : -std::expm1(-shape * x) / shape; }

double gev_l_skewness(double shape) { return 2 * gev_transform(std::log(3.0), shape) / gev_transform(ln2, shape) - 3; }

/// Solves gev_l_skewness(shape) = skewness by Newton's method, from Hosking's approximation.
double shape_with_l_skewness(double skewness) {
  // A sample whose values are all equal but one has an L-skewness of 1 or -1, which no GEV has, so clamp it.
  skewness = std::clamp(skewness, -0.99, 0.99);
  const double c = 2 / (3 + skewness) - ln2 / std::log(3.0);
  double shape = 7.8590 * c + 2.9554 * c * c;
  constexpr double kNudge = 1e-6;
  for (int i = 0; i < 50; ++i) {
    const double reached = gev_l_skewness(shape);
    const double change = (skewness - reached) * kNudge / (gev_l_skewness(shape + kNudge) - reached);
    shape += change;
    if (std::abs(change) < kNudge) break;
  }
  return shape;
}

}  // namespace

double Gev::quantile(double reduced_variate) const { return location + scale * gev_transform(reduced_variate, shape); }

double reduced_variate(double return_period_years) { return -std::log(-std::log1p(-1 / return_period_years)); }

LMoments sample_l_moments(std::span<const double> sorted) {
  if (sorted.front() == sorted.back()) return {.mean = sorted.front()};
  // Accumulate the sample probability-weighted moments b0 to b3, of which the L-moments are linear combinations.
  const auto n = static_cast<double>(sorted.size());
  double b0 = 0;
  double b1 = 0;
  double b2 = 0;
  double b3 = 0;
  double rank = 0;
  for (const double value : sorted) {
    b0 += value;
    b1 += value * rank;
    b2 += value * rank * (rank - 1);
    b3 += value * rank * (rank - 1) * (rank - 2);
    ++rank;
  }
  b0 /= n;
  b1 /= n * (n - 1);
  b2 /= n * (n - 1) * (n - 2);
  const double scale = 2 * b1 - b0;
  if (scale <= 0) return {.mean = b0};
  const double fourth = n > 3 ? 20 * b3 / (n * (n - 1) * (n - 2) * (n - 3)) - 30 * b2 + 12 * b1 - b0 : 0;
  return {b0, scale, (6 * b2 - 6 * b1 + b0) / scale, fourth / scale};
}

Gev fit_distribution(Distribution distribution, const LMoments& moments) {
  const bool has_shape = distribution == Distribution::kGev && moments.scale > 0;
  const double shape = has_shape ? shape_with_l_skewness(moments.skewness) : 0;
  const double gamma = std::tgamma(1 + shape);
  const double scale = moments.scale / (gev_transform(ln2, shape) * gamma);
  const double standard_mean = std::abs(shape) < 1e-8 ? std::numbers::egamma : (1 - gamma) / shape;
  return {moments.mean - scale * standard_mean, scale, shape};
}

}  // namespace isohyet
