#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/compat/released_names.h"
#include "isohyet/kernels/tile.h"
#include "isohyet/methods/model.h"
#include "isohyet/methods/network.h"
#include "isohyet/records/gap_patterns.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// A trend of rain with height is trusted only this far above the highest gauge and below the lowest, as a fraction of
/// the gauges' range of heights.
inline constexpr double kTrustedHeightMargin = 0.25;

/// The gauges' weights in the mean rainfall of one zone, for one set of reporting gauges. Unlisted gauges have weight
/// 0.
struct ZoneWeights {
  std::size_t zone;
  std::size_t group;
  std::span<const std::size_t> gauges;
  std::span<const double> weights;
  /// The fraction of the zone's area that has a gauge within the search radius. The weights are averaged over that
  /// part.
  double reached_share = 1;
  /// If `weights` include a correction for absent gauges, the kriging weights without it, and otherwise null. The
  /// variance comes from these, as it does at a point. The covariance knows nothing of the gauges' long-term means, so
  /// it would count the correction as an error.
  const ZoneWeights* uncorrected = nullptr;
};

/// A callback that receives the gauges' weights in a zone's mean: once for each zone and group of time steps with one
/// gap pattern, or not at all if no gauge could be used. Different zones may arrive on different threads at once, but
/// one zone's groups arrive one at a time and in order.
using WeightSink = std::function<void(const ZoneWeights&)>;

/// Estimates rain at any target locations, for a fixed set of time steps. Safe to call from any thread.
class Estimator {
 public:
  virtual ~Estimator() = default;

  /// Fills `rain_mm` with a row of 64 estimates for each time step, with kMissing where no gauge could be used. The
  /// steps are in the order of the groups (one per gap pattern) that the estimator was made with. If
  /// EstimatorOptions::variance was set, also fills `variance` with a row of error variances for each gap pattern,
  /// which the caller multiplies by Method::variance_scale.
  virtual void estimate(const Tile& tile, double* rain_mm, double* variance) const = 0;
};

struct EstimatorOptions {
  /// Allows float arithmetic (about seven digits) in place of double, where that is faster.
  bool single_precision = false;
  bool variance = false;
  /// Whether the estimator is for leave-one-out cross-validation, with tiles made by `Tile::leaving_out`.
  bool leave_one_out = false;
  /// For each row of readings, whether it is a simulated field; empty if none is. Simulated fields skip the correction
  /// for absent gauges (see AbsentGauges), because the gauges' long-term means do not apply to them and their errors
  /// must match the method's variance.
  std::span<const std::uint8_t> is_simulated;
};

/// The variance of the error in a zone's mean, given the gauges' weights in it. Multiplying by Method::variance_scale
/// converts it to square millimetres.
using ZoneVariance = std::function<double(const ZoneWeights&)>;

/// Counts, for the log, the linear systems that needed a fallback: those that were nearly singular, those whose height
/// drift was dropped, and those with only one gauge.
struct Fallbacks {
  std::atomic<std::size_t> near_singular{0};
  std::atomic<std::size_t> drift_dropped{0};
  std::atomic<std::size_t> single_gauge{0};
};

/// An interpolation method, defined by the weights that it gives the gauges. Rain at a target is the dot product of the
/// weights with the readings.
///
/// `weights` is the reference definition, and `zone_weights` and `estimator` are faster ways to the same numbers.
/// KernelMethod and SystemMethod implement all three, so a new method derives from one of those two.
class Method {
 public:
  Method(std::shared_ptr<const Network> network, Neighbourhood neighbourhood);
  virtual ~Method() = default;

  const Network& network() const { return *network_; }
  const Neighbourhood& neighbourhood() const { return neighbourhood_; }
  virtual Fallbacks& fallbacks() const { return fallbacks_; }

  /// The weight of every gauge of the network in the estimate at `target`. Empty if no gauge can be used.
  virtual std::vector<double> weights(const Location& target, const GapPattern& reported) const = 0;
  /// Averages the gauges' interpolation weights over each zone, for each gap pattern in `groups`, and passes the
  /// results to `sink`.
  virtual void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                            Progress& progress) const = 0;
  /// Creates an Estimator for the time steps in `groups`. `rain_mm` and `groups` must outlive it.
  virtual std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                               const EstimatorOptions& options) const = 0;

  virtual bool uses_heights() const { return false; }
  /// Rain at a place above this height is estimated as if the place were at this height.
  virtual double highest_target_m() const { return std::numeric_limits<double>::infinity(); }
  /// Rain at a place below this height is estimated as if the place were at this height.
  virtual double lowest_target_m() const { return -std::numeric_limits<double>::infinity(); }
  /// Whether the method extrapolates the gauges' trend with height without limit, beyond their range of heights.
  virtual bool extrapolates_height() const { return false; }
  /// The inner method, if this one is a wrapper that divides readings by `height_factor` before interpolating and
  /// multiplies estimates by it afterwards. Otherwise this method itself.
  virtual const Method& unscaled() const { return *this; }
  virtual double height_factor(double /*elevation_m*/) const { return 1; }
  /// Whether the gauges' weights in a zone's mean are computed from its polygon outline, and not from its raster cells.
  virtual bool uses_outlines() const { return false; }
  /// Whether weights can be negative. If they cannot, no estimate needs clipping at zero, so readings may be summed
  /// over time before they are interpolated.
  virtual bool has_negative_weights() const { return false; }

  /// Whether the method solves linear systems, so that an estimator may hold a gauges x gauges matrix in memory for
  /// each set of reporting gauges.
  virtual bool solves_systems() const { return false; }
  virtual bool gives_variance() const { return false; }
  virtual ZoneVariance zone_variance(std::span<const Zone> /*zones*/, Progress& /*progress*/) const { return {}; }
  /// The factor that converts the method's variances to square millimetres, at a time step with these readings.
  virtual double variance_scale(std::span<const double> /*readings_mm*/) const { return 1; }

 protected:
  /// The reporting gauges within the target's search radius and neighbour limit, in ascending order of index.
  std::vector<std::size_t> usable_gauges(const Location& target, const GapPattern& reported) const;

 private:
  std::shared_ptr<const Network> network_;
  Neighbourhood neighbourhood_;
  mutable Fallbacks fallbacks_;
};

/// A batch of up to 64 of a zone's cells, with each cell's fraction of the zone's area. Padding entries have share 0.
struct ZoneTile {
  ZoneTile(const Zone& zone, std::size_t tile_index);

  Tile tile;
  alignas(64) TileRow shares{};
};

/// The standard error in mm, from a method's variance and its `variance_scale` at a time step. The variance is clamped
/// at 0, because rounding can leave it slightly negative.
inline double standard_error(double variance, double scale) { return std::sqrt(std::max(0.0, variance) * scale); }

std::size_t count_steps(std::span<const StepGroup> groups);
std::size_t count_tiles(std::span<const Zone> zones);

}  // namespace isohyet
