#pragma once

#include <limits>
#include <optional>

#include "isohyet/methods/interpolator.h"
#include "isohyet/methods/method.h"
#include "isohyet/pipeline/targets.h"

namespace isohyet {

/// A lasting shift in the mean of a catchment's series (an inhomogeneity) that is caused only by gauges opening or
/// closing, and not by the rain.
struct SpuriousShift {
  std::size_t step;  ///< the first time step after the shift in the series' mean
  double change;     ///< the relative change in the mean: 0.1 for a rise of 10%
};

/// How well the gauge network supports a catchment's estimate at one step. Where the series has no value, `gauges` is 0
/// and the other members are NaN.
struct Support {
  /// The number of gauges that reported and have a weight of 1% or more.
  float gauges = 0;
  /// The distance to the nearest gauge that reported, averaged over the catchment's area.
  float nearest_km = std::numeric_limits<float>::quiet_NaN();
  /// The weighted mean of the reporting gauges' relative wetness (long-term rain over the network's mean). It does not
  /// depend on the step's readings, so a change in it shows a bias from the changing network.
  float level = std::numeric_limits<float>::quiet_NaN();
};

/// Tracks how well the gauge network supports each catchment's series at each step, as gauges start and stop reporting.
class NetworkSupport {
 public:
  /// `whole` is the full record, which gives the long-term statistics; the interpolator may cover only some of its
  /// steps. `zones` must have cells, and the interpolator must outlive this object.
  NetworkSupport(const Interpolator& interpolator, const Records& whole, std::span<const Zone> zones);

  /// Records one zone's station weights for one gap pattern. Different zones may be recorded from different threads.
  void observe(const ZoneWeights& weights, const StepGroup& group);

  const Support& at(std::size_t step, std::size_t zone) const { return by_pattern_(pattern_of_step_[step], zone); }

  /// The most significant shift in the zone's series that the changing network causes: the single change point that
  /// explains the most variance. Empty if there is none, or if the record is undated or too short.
  std::optional<SpuriousShift> largest_spurious_shift(std::size_t zone) const;
  /// Warns of steps at which the reporting gauges are much farther away than usual. With `check_shifts`, also warns
  /// where gauges opening or closing shift a series' mean by over 5%; that check is valid only if the station weights
  /// alone determine the series.
  void warn(std::span<const std::string> names, bool check_shifts, Progress& progress) const;

 private:
  double mean_nearest_m(std::size_t zone, std::span<const double> readings) const;
  void warn_of_spurious_shifts(std::span<const std::string> names, Progress& progress) const;
  void warn_of_sparse_steps(std::span<const std::string> names, Progress& progress) const;

  const Interpolator& interpolator_;
  Targets sample_;
  /// The nearest gauges to each of the points that are sampled within the zones.
  std::vector<std::vector<Network::Neighbour>> neighbours_;
  std::vector<double> wetness_;
  std::vector<double> usual_nearest_m_;
  /// The index of each step's gap pattern, which is its row in `by_pattern_`. Row 0 is for steps at which no gauge
  /// reported.
  std::vector<std::size_t> pattern_of_step_;
  Matrix<Support> by_pattern_;  ///< gap patterns x zones
};

}  // namespace isohyet
