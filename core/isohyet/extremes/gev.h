#pragma once

#include <span>

/// The generalized extreme-value (GEV) distribution, and its fit by L-moments (Hosking 1990).
namespace isohyet {

enum class Distribution { kGev, kGumbel };

struct Gev {
  double location = 0;
  double scale = 0;
  /// The GEV shape as Hosking's k, which is SciPy's c: below 0 the upper tail is heavy, and 0 is Gumbel's distribution.
  double shape = 0;

  /// The quantile at Gumbel's reduced variate, -ln(-ln F).
  double quantile(double reduced_variate) const;
};

/// Gumbel's reduced variate, -ln(-ln(1 - 1/T)), for a return period T of more than 1 year.
double reduced_variate(double return_period_years);

struct LMoments {
  double mean = 0;
  double scale = 0;
  double skewness = 0;  ///< 0 if the values are all equal
  double kurtosis = 0;  ///< 0 if the values are all equal, or there are only three
};

/// The unbiased sample L-moments. `sorted` must be in ascending order, with at least three values.
LMoments sample_l_moments(std::span<const double> sorted);

/// The distribution that has these L-moments. A Gumbel fit matches only the mean and L-scale, as its skewness is fixed.
Gev fit_distribution(Distribution distribution, const LMoments& moments);

}  // namespace isohyet
