#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "isohyet/base/missing.h"

/// Percent of normal and the Standardized Precipitation Index (McKee et al. 1993; WMO-No. 1090), for one place.
namespace isohyet {

enum class RainIndex : std::uint8_t { kPercent, kSpi };

/// The SPI is clamped to plus or minus this value, the normal score of a tail probability of 0.001.
inline constexpr double kSpiLimit = 3.09;

struct GammaDistribution {
  double shape = kMissing;
  double scale = kMissing;
};

/// The maximum-likelihood fit of a gamma distribution, from the mean of some positive values and the mean of their
/// logarithms. Both parameters are missing if the values are all equal.
GammaDistribution fit_gamma(double mean, double mean_logarithm);

/// The distribution of one place's rainfall totals for one part of the year over the reference years. The SPI or
/// percent of normal is computed against it.
class BaseClimate {
 public:
  /// `sums_mm` has a rainfall total of `days` days for each reference year. Missing totals are skipped, and if fewer
  /// than `least_sums` remain, the SPI or percent of normal will be missing.
  BaseClimate(RainIndex index, std::span<const double> sums_mm, std::size_t least_sums, double days);

  bool has_enough_sums() const { return has_enough_sums_; }
  /// The percent of normal or the SPI of a rainfall total. It is missing if the normal is nearly zero (percent), or too
  /// few reference years were wet to fit a gamma distribution (SPI).
  double index_of(double sum_mm) const;

 private:
  RainIndex index_;
  bool has_enough_sums_ = false;
  double normal_mm_ = kMissing;
  double dry_share_ = 0;
  GammaDistribution wet_sums_;
};

/// Whether the SPI counts a rainfall total as zero. Interpolation can leave a trace where there should be none, and its
/// logarithm would dominate the gamma fit.
inline bool is_dry_sum(double sum_mm) { return sum_mm < 0.001; }

}  // namespace isohyet
