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

/// Beyond this share of the gauges' own span of heights, what they say about height is a guess.
inline constexpr double kTrustedHeightMargin = 0.25;

/// One zone's station weights under one gap pattern. Gauges that are not listed weigh nothing.
struct ZoneWeights {
  std::size_t zone;
  std::size_t group;
  std::span<const std::size_t> gauges;
  std::span<const double> weights;
  /// The share of the zone that has a gauge within the radius. The weights are the mean over that share.
  double reached_share = 1;
};

/// Called at most once for each zone and group; not at all if no gauge could be used. Zones come from any thread,
/// but one zone's groups come one at a time and in order.
using WeightSink = std::function<void(const ZoneWeights&)>;

/// Rain at any targets, for a fixed set of steps. Safe to call from any thread.
class Estimator {
 public:
  virtual ~Estimator() = default;

  /// Fills a tile row of `rain_mm` for each step, group after group, with kMissing where no gauge could be used.
  /// If it was asked for, fills a row of `variance` for each group, to be scaled by Method::variance_scale.
  virtual void estimate(const Tile& tile, double* rain_mm, double* variance) const = 0;
};

struct EstimatorOptions {
  /// Allows seven digits in place of sixteen, where that is faster.
  bool single_precision = false;
  bool variance = false;
  /// The tiles will come from `Tile::leaving_out`.
  bool leave_one_out = false;
  /// Empty, or for each row whether it is a simulated field. Those have no normals, and their errors must have the
  /// method's variance, so no absent gauge is carried in them.
  std::span<const std::uint8_t> is_simulated;
};

/// The variance of the error in a zone's mean, given its weights; to be scaled by Method::variance_scale.
using ZoneVariance = std::function<double(const ZoneWeights&)>;

/// How often a system needed a fallback.
struct Fallbacks {
  std::atomic<std::size_t> near_singular{0};
  std::atomic<std::size_t> drift_dropped{0};
  std::atomic<std::size_t> single_gauge{0};
};

/// A way to weigh gauges. Rain at a target is the dot product of the weights with the readings.
///
/// `weights` is the definition. The other routes give the same numbers faster; KernelMethod and SystemMethod
/// supply all of them, so a new method derives from one of those two.
class Method {
 public:
  Method(std::shared_ptr<const Network> network, Neighbourhood neighbourhood);
  virtual ~Method() = default;

  const Network& network() const { return *network_; }
  const Neighbourhood& neighbourhood() const { return neighbourhood_; }
  virtual Fallbacks& fallbacks() const { return fallbacks_; }

  /// A weight for every gauge of the network, or none if no gauge can be used.
  virtual std::vector<double> weights(const Location& target, const GapPattern& reported) const = 0;
  /// The mean of `weights` over each zone, for each gap pattern.
  virtual void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                            Progress& progress) const = 0;
  /// `rain_mm` and `groups` must outlive the result.
  virtual std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                               const EstimatorOptions& options) const = 0;

  virtual bool uses_heights() const { return false; }
  /// Targets above this height are treated as if they were at it.
  virtual double highest_target_m() const { return std::numeric_limits<double>::infinity(); }
  /// And so are targets below this one.
  virtual double lowest_target_m() const { return -std::numeric_limits<double>::infinity(); }
  /// Whether a trend with height that the gauges show is continued without limit.
  virtual bool extrapolates_height() const { return false; }
  /// A method may be another one, whose readings are divided by a factor of height and whose estimates are multiplied.
  virtual const Method& unscaled() const { return *this; }
  virtual double height_factor(double /*elevation_m*/) const { return 1; }
  /// Whether `zone_weights` works from a zone's outline and not its cells.
  virtual bool uses_outlines() const { return false; }
  /// If not, no estimate needs clipping at zero, and readings may be summed over steps before they are weighed.
  virtual bool has_negative_weights() const { return false; }

  /// If so, an estimator may keep a square table of the gauges for each gap pattern.
  virtual bool solves_systems() const { return false; }
  virtual bool gives_variance() const { return false; }
  virtual ZoneVariance zone_variance(std::span<const Zone> /*zones*/, Progress& /*progress*/) const { return {}; }
  /// What turns the method's variances into square millimetres at a step with these readings.
  virtual double variance_scale(std::span<const double> /*readings_mm*/) const { return 1; }

 protected:
  /// The reporting gauges that the neighbourhood allows, in the network's order.
  std::vector<std::size_t> usable_gauges(const Location& target, const GapPattern& reported) const;

 private:
  std::shared_ptr<const Network> network_;
  Neighbourhood neighbourhood_;
  mutable Fallbacks fallbacks_;
};

/// One tile of a zone's cells, and their shares of its area with 0 in the spare lanes.
struct ZoneTile {
  ZoneTile(const Zone& zone, std::size_t tile_index);

  Tile tile;
  alignas(64) TileRow shares{};
};

/// From a method's variance and its scale at a step. Rounding can leave the variance just below 0.
inline double standard_error(double variance, double scale) { return std::sqrt(std::max(0.0, variance) * scale); }

std::size_t count_steps(std::span<const StepGroup> groups);
std::size_t count_tiles(std::span<const Zone> zones);

}  // namespace isohyet
