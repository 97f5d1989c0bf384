#pragma once

#include "isohyet/base/progress.h"
#include "isohyet/calibration/covariance/error_search.h"

namespace isohyet {

/// Fits the covariance of `auto` by its leave-one-out error.
///
/// Every coefficient is shrunk toward a usual value, its prior, the more so the fewer readings there are. So a small
/// network or a single storm gets nearly the usual covariance, and a long record of many gauges gets its own.
class CovarianceFit {
 public:
  /// Uses heights if `heights` is given: its limits and reference are kept.
  CovarianceFit(const Network& network, std::optional<HeightEffect> heights);

  Departures usual() const;
  Covariance covariance(std::span<const double> departures) const;
  Departures fit(const TrainingSet& set, Progress& progress) const;
  /// The score of a few steps of that fit, to compare training sets of the same readings by. Lower is better.
  double rough_score(const TrainingSet& set, Progress& progress) const;
  /// For a part of the record, such as a season: held close to `general`.
  Departures adjust(const TrainingSet& set, const Departures& general, Progress& progress) const;

 private:
  CovarianceFamily family() const;

  double spacing_m_;
  std::optional<HeightEffect> heights_;
};

}  // namespace isohyet
