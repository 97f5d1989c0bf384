#pragma once

#include <span>

/// The generalized extreme-value (GEV) distribution, and its fit by L-moments (Hosking 1990).
namespace isohyet {

enum class Distribution { kGev, kGumbel };

struct Gev {
  double location = 0;
  double scale = 0;
  /// Hosking's k, which is SciPy's c: below 0 the upper tail is heavy, and 0 is Gumbel's distribution.
  double shape = 0;

  /// The quantile at Gumbel's reduced variate, -ln(-ln F).
  double quantile(double reduced_variate) const;
};

/// For the value that a year's maximum exceeds once in so many years, on average. They must be over 1.
double reduced_variate(double return_period_years);

struct LMoments {
  double mean = 0;
  double scale = 0;
  double skewness = 0;  ///< 0 if the values are all equal
  double kurtosis = 0;  ///< 0 too for only three values
};

/// The unbiased estimates. `sorted` rises, and has at least three values.
LMoments sample_l_moments(std::span<const double> sorted);

/// The distribution that has these L-moments. Gumbel's has a fixed skewness, and matches the first two.
Gev fit_distribution(Distribution distribution, const LMoments& moments);

}  // namespace isohyet
