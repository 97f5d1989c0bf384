#pragma once

#include <limits>
#include <optional>

#include "isohyet/methods/interpolator.h"
#include "isohyet/methods/method.h"
#include "isohyet/pipeline/targets.h"

namespace isohyet {

/// A lasting change in a catchment's mean that is due to the changing weights alone.
struct FalseStep {
  std::size_t step;  ///< the first one after the change
  double change;     ///< 0.1 for a rise of 10%
};

/// What a catchment's value rests on at one step. All but `gauges` are missing where the series is.
struct Support {
  /// Those that reported, with a weight of 1% or more.
  float gauges = 0;
  /// The area mean of the distance to the nearest gauge that reported.
  float nearest_km = std::numeric_limits<float>::quiet_NaN();
  /// What the series would be if every gauge always read its long-term share of the network's rain.
  float level = std::numeric_limits<float>::quiet_NaN();
};

/// The Support of each catchment's series at each step, as gauges start and stop reporting.
class NetworkSupport {
 public:
  /// The interpolator's record holds some steps of `whole`, which says what is usual. `zones` must have cells, and
  /// the interpolator must outlive this.
  NetworkSupport(const Interpolator& interpolator, const Records& whole, std::span<const Zone> zones);

  /// Takes one zone's weights for one gap pattern. Different zones may come from different threads.
  void observe(const ZoneWeights& weights, const StepGroup& group);

  const Support& at(std::size_t step, std::size_t zone) const { return by_pattern_(pattern_of_step_[step], zone); }

  /// The change that best splits the record in two. None if the record is too short to tell.
  std::optional<FalseStep> largest_false_step(std::size_t zone) const;
  /// Warns of false steps over 5%, if `weights_give_all` of the series, and of steps that rest on far less than usual.
  void warn(std::span<const std::string> names, bool weights_give_all, Progress& progress) const;

 private:
  double mean_nearest_m(std::size_t zone, std::span<const double> readings) const;
  void warn_of_false_steps(std::span<const std::string> names, Progress& progress) const;
  void warn_of_thin_steps(std::span<const std::string> names, Progress& progress) const;

  const Interpolator& interpolator_;
  Targets sample_;
  std::vector<std::vector<Network::Neighbour>> neighbours_;  ///< of each place of the sample
  std::vector<double> wetness_;
  std::vector<double> usual_nearest_m_;
  std::vector<std::size_t> pattern_of_step_;  ///< 0 where no gauge reported
  Matrix<Support> by_pattern_;                ///< gap patterns x zones
};

}  // namespace isohyet
