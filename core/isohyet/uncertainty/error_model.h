#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "isohyet/pipeline/point_rainfall.h"
#include "isohyet/uncertainty/rain_distribution.h"

namespace isohyet {

/// What is typical of a record. They make the coefficients of an ErrorModel free of its unit and its method.
struct ErrorScales {
  double variance = 1;         ///< the method's, at a left-out gauge
  double wet_mm = 1;           ///< the mean wet estimate
  double error_per_mm = 0.5;   ///< a step's error over a wet estimate
  double resolution_mm = 0.1;  ///< the least wet reading
};

/// How errors at one place are correlated over time.
struct ErrorPersistence {
  double lasting_share = 0;  ///< of their variance, which is the same at every step
  double lag_one = 0;        ///< the correlation of the rest from one step to the next
};

struct Interval {
  double lower_mm;
  double upper_mm;
};

/// The probabilities that are left out below and above an interval.
struct Tails {
  /// `confidence` is a share. Nothing falls below a bound of 0, so where it is often dry the upper tail takes more.
  Tails(double confidence, double dry_probability);

  double lower;
  double upper;
};

/// Turns a kriging estimate and its variance into a distribution of the true rain.
class ErrorModel {
 public:
  enum Coefficient : std::uint8_t {
    kPower,
    kTail,
    kSkew,
    kLevel,
    kByRatio,
    kByRatioSquared,
    kByDepth,
    kVarianceDoubt,
    kDrizzle,
    kCoefficients
  };
  using Coefficients = std::array<double, kCoefficients>;

  ErrorModel(const Coefficients& coefficients, ErrorScales scales, ErrorPersistence persistence = {});

  const Coefficients& coefficients() const { return coefficients_; }
  const ErrorScales& scales() const { return scales_; }
  const ErrorPersistence& persistence() const { return persistence_; }
  const RainFamily& family() const { return family_; }

  /// Kriging's standard error at a typical place, at a step with these readings. 0 if every gauge was dry.
  double step_error_mm(const Method& method, std::span<const double> readings_mm) const;
  RainMoments moments(double estimate_mm, double variance, double step_error_mm) const;
  RainDistribution distribution(double estimate_mm, double variance, double step_error_mm) const {
    return family_.with_moments(moments(estimate_mm, variance, step_error_mm));
  }
  /// The logarithm of the standard deviation is linear in these, with the coefficients from kLevel to kByDepth.
  std::array<double, 4> predictors(double estimate_mm, double step_error_mm) const;
  /// As a gauge would read it: dry, or at least the record's resolution.
  double depth_mm(const RainDistribution& distribution, double normal_score) const;
  /// Replaces tile rows of normal scores with such depths. `places` are the tile's targets.
  void to_depths(std::span<const RainMoments> places, std::span<float> rows) const;
  /// It always holds the estimate.
  Interval interval(const RainDistribution& distribution, double estimate_mm, double confidence) const;

 private:
  Coefficients coefficients_;
  ErrorScales scales_;
  ErrorPersistence persistence_;
  RainFamily family_;
};

/// Calls `body(method, step)`, on all cores, for each step at which a gauge reported.
void for_each_reported_step(const Interpolator& interpolator,
                            const std::function<void(const Method&, std::size_t)>& body);

/// Fills `lower_mm` and `upper_mm`. The estimates are the interpolator's, with its standard errors.
void add_intervals(const Interpolator& interpolator, const ErrorModel& model, double confidence, Estimates& estimates);

}  // namespace isohyet
