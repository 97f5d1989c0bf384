#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "isohyet/pipeline/point_rainfall.h"
#include "isohyet/uncertainty/rain_distribution.h"

namespace isohyet {

/// Typical magnitudes in a record. They normalise an ErrorModel's inputs, so that its coefficients do not depend on the
/// unit or the method.
struct ErrorScales {
  double variance = 1;         ///< the median leave-one-out kriging variance, before Method::variance_scale
  double wet_mm = 1;           ///< the mean of the leave-one-out estimates that are wet
  double error_per_mm = 0.5;   ///< the typical standard error for each mm of estimated rain
  double resolution_mm = 0.1;  ///< the smallest depth above 0 that the gauges record
};

/// How interpolation errors at one place are correlated over time.
struct ErrorPersistence {
  /// The fraction of the interpolation error's variance that comes from an error common to all steps.
  double persistent_variance_fraction = 0;
  /// The lag-one autocorrelation of the interpolation error, once the error common to all steps is removed.
  double lag_one = 0;
};

struct Interval {
  double lower_mm;
  double upper_mm;
};

/// The probabilities in the lower and upper tails, outside a prediction interval.
struct Tails {
  /// `confidence` is a fraction, such as 0.9. Rain cannot fall below a lower bound of 0, so as `dry_probability` rises,
  /// the lower tail's probability is added to the upper tail.
  Tails(double confidence, double dry_probability);

  double lower;
  double upper;
};

/// Turns a kriging estimate and its variance into a distribution of the true rain.
class ErrorModel {
 public:
  /// Indices into the error distribution's coefficients. kPower, kTail and kSkew set its shape (see RainFamily).
  /// kIntercept to kByDepth are the regression coefficients of its log standard deviation. kVarianceShrinkage pulls the
  /// kriging variance toward its typical value, and kDrizzle raises the mean where the estimate is near 0.
  enum Coefficient : std::uint8_t {
    kPower,
    kTail,
    kSkew,
    kIntercept,
    kByRatio,
    kByRatioSquared,
    kByDepth,
    kVarianceShrinkage,
    kDrizzle,
    kCoefficients
  };
  using Coefficients = std::array<double, kCoefficients>;

  ErrorModel(const Coefficients& coefficients, ErrorScales scales, ErrorPersistence persistence = {});

  const ErrorScales& scales() const { return scales_; }
  const ErrorPersistence& persistence() const { return persistence_; }
  const RainFamily& family() const { return family_; }

  /// Kriging's standard error at a typical place, at a step with these readings. 0 if every gauge was dry.
  double step_error_mm(const Method& method, std::span<const double> readings_mm) const;
  RainMoments moments(double estimate_mm, double variance, double step_error_mm) const;
  RainDistribution distribution(double estimate_mm, double variance, double step_error_mm) const {
    return family_.with_moments(moments(estimate_mm, variance, step_error_mm));
  }
  /// The four predictors in the regression for the log standard deviation of an estimate's error. They are multiplied
  /// by the coefficients kIntercept to kByDepth.
  std::array<double, 4> predictors(double estimate_mm, double step_error_mm) const;
  /// The depth for a normal score, as a gauge would record it: either 0, or at least the record's resolution.
  double depth_mm(const RainDistribution& distribution, double normal_score) const;
  /// Converts normal scores in place to rain depths, each either 0 or at least the gauges' resolution. `rows` holds
  /// rows of 64 scores, a column for each target, and `places` holds the rain's mean and standard deviation at each
  /// target.
  void to_depths(std::span<const RainMoments> places, std::span<float> rows) const;
  /// The prediction interval at this confidence, widened if needed to contain the estimate.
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

/// Fills the prediction intervals (`lower_mm` and `upper_mm`) of `estimates`, which must come from `interpolator` and
/// include standard errors.
void add_intervals(const Interpolator& interpolator, const ErrorModel& model, double confidence, Estimates& estimates);

}  // namespace isohyet
