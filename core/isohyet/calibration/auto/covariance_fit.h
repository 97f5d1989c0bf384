#pragma once

#include "isohyet/base/progress.h"
#include "isohyet/calibration/covariance/error_search.h"

namespace isohyet {

/// Fits the covariance model of the method `auto` by minimising its leave-one-out error.
///
/// Every coefficient is shrunk toward its prior, the more so the fewer readings there are. So a small network or a
/// single storm gets nearly the prior covariance, whereas for a long record of many gauges the data decide.
class CovarianceFit {
 public:
  /// The covariance depends on elevation only if `heights` is given. The elevation limits and the reference elevation
  /// in `heights` are kept as they are, not fitted.
  CovarianceFit(const Network& network, std::optional<HeightEffect> heights);

  Departures usual() const;
  Covariance covariance(std::span<const double> departures) const;
  Departures fit(const TrainingSet& set, Progress& progress) const;
  /// The leave-one-out error, plus the prior's penalty, after only a few steps of fitting the covariance; lower is
  /// better. It serves to compare training sets that have the same readings but different gauge heights.
  double rough_score(const TrainingSet& set, Progress& progress) const;
  /// Refits the covariance to part of the record, such as a season, with a tight prior centred on the whole-record fit
  /// `general`.
  Departures adjust(const TrainingSet& set, const Departures& general, Progress& progress) const;

 private:
  CovarianceFamily family() const;

  double spacing_m_;
  std::optional<HeightEffect> heights_;
};

}  // namespace isohyet
