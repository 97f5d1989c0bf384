#include "isohyet/methods/height_gradient.h"

#include <algorithm>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// Gives the ratio of the rain at any height to the rain at the gauges' mean height, which is linear in height.
class HeightProfile {
 public:
  HeightProfile(const Network& network, double percent_per_100_m) : per_m_(percent_per_100_m / 1e4) {
    for (std::size_t gauge = 0; gauge < network.size(); ++gauge) {
      if (is_missing(network.location(gauge).elevation_m)) {
        throw InputError("{} needs the height of every gauge, and {} has none. Give it one, or {} that covers it.",
                         setting("gradient"), network.id(gauge), pass_one("dem"));
      }
      mean_height_m_ += network.location(gauge).elevation_m / static_cast<double>(network.size());
    }
    for (const Location& gauge : network.locations()) at_gauges_.push_back(at(gauge.elevation_m));
  }

  double at(double elevation_m) const {
    // The ratio of the rain at a height to the rain at the gauges' mean height has this floor, because a linear
    // gradient would reach 0 at some height, and readings are divided by it.
    constexpr double kLeast = 0.1;
    return std::max(kLeast, 1 + per_m_ * (elevation_m - mean_height_m_));
  }
  double at_gauge(std::size_t gauge) const { return at_gauges_[gauge]; }

  /// Rescales readings to the gauges' mean height, in place. Takes one time step, or several stored one after another.
  void reduce(std::span<double> readings_mm) const {
    for (std::size_t i = 0; i < readings_mm.size(); ++i) readings_mm[i] /= at_gauges_[i % at_gauges_.size()];
  }

 private:
  double per_m_;
  double mean_height_m_ = 0;
  std::vector<double> at_gauges_;
};

/// Zones whose cells' area shares are multiplied by a height factor (the rain at the cell's height relative to that at
/// the gauges' mean height) and normalised again. The mean of height-scaled estimates over a zone equals the mean of
/// unscaled ones with these shares, times the zone's entry in `totals`.
struct HeightWeightedZones {
  HeightWeightedZones(std::span<const Zone> plain, const HeightProfile& profile) : zones(plain.begin(), plain.end()) {
    for (Zone& zone : zones) {
      for (std::size_t i = 0; i < zone.cells.size(); ++i) zone.shares[i] *= profile.at(zone.cells[i].elevation_m);
      totals.push_back(zone.normalise());
    }
  }

  std::vector<Zone> zones;
  std::vector<double> totals;
};

class GradientEstimator : public Estimator {
 public:
  GradientEstimator(const Method& method, const HeightProfile& profile, const Matrix<double>& rain_mm,
                    std::span<const StepGroup> groups, const EstimatorOptions& options)
      : profile_(profile), reduced_mm_(count_steps(groups), rain_mm.columns()), groups_(groups.begin(), groups.end()) {
    std::size_t row = 0;
    for (StepGroup& group : groups_) {
      for (std::size_t& step : group.steps) {
        std::ranges::copy(rain_mm.row(step), reduced_mm_.row(row).begin());
        step = row++;
      }
    }
    profile.reduce(reduced_mm_.values());
    inner_ = method.estimator(reduced_mm_, groups_, options);
  }

  void estimate(const Tile& tile, double* rain_mm, double* variance) const override {
    inner_->estimate(tile, rain_mm, variance);
    TileRow factors;
    for (std::size_t lane = 0; lane < kTileSize; ++lane) factors[lane] = profile_.at(tile.elevation_m[lane]);
    for (std::size_t i = 0; i < reduced_mm_.rows() * kTileSize; ++i) rain_mm[i] *= factors[i % kTileSize];
    for (std::size_t i = 0; variance != nullptr && i < groups_.size() * kTileSize; ++i) {
      variance[i] *= factors[i % kTileSize] * factors[i % kTileSize];
    }
  }

 private:
  const HeightProfile& profile_;
  Matrix<double> reduced_mm_;
  std::vector<StepGroup> groups_;
  std::unique_ptr<Estimator> inner_;
};

class HeightGradient : public Method {
 public:
  HeightGradient(std::unique_ptr<Method> inner, const Recipe& recipe)
      : Method(recipe.network, inner->neighbourhood()),
        inner_(std::move(inner)),
        profile_(network(), number_or(recipe.parameters, kGradientName, 0)) {}

  std::vector<double> weights(const Location& target, const GapPattern& reported) const override {
    std::vector<double> result = inner_->weights(target, reported);
    profile_.reduce(result);
    for (double& weight : result) weight *= profile_.at(target.elevation_m);
    return result;
  }

  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override {
    const HeightWeightedZones raised(zones, profile_);
    const WeightSink raise = [&](ZoneWeights found) {
      std::vector<double> weights(found.weights.begin(), found.weights.end());
      for (std::size_t i = 0; i < weights.size(); ++i)
        weights[i] *= raised.totals[found.zone] / profile_.at_gauge(found.gauges[i]);
      found.weights = weights;
      sink(found);
    };
    inner_->zone_weights(raised.zones, groups, raise, progress);
  }

  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const override {
    return std::make_unique<GradientEstimator>(*inner_, profile_, rain_mm, groups, options);
  }

  ZoneVariance zone_variance(std::span<const Zone> zones, Progress& progress) const override {
    const auto raised = std::make_shared<const HeightWeightedZones>(zones, profile_);
    return [this, raised, variance = inner_->zone_variance(raised->zones, progress)](ZoneWeights found) {
      const double total = raised->totals[found.zone];
      std::vector<double> weights(found.weights.begin(), found.weights.end());
      for (std::size_t i = 0; i < weights.size(); ++i) weights[i] *= profile_.at_gauge(found.gauges[i]) / total;
      found.weights = weights;
      return total * total * variance(found);
    };
  }

  double variance_scale(std::span<const double> readings_mm) const override {
    std::vector<double> reduced(readings_mm.begin(), readings_mm.end());
    profile_.reduce(reduced);
    return inner_->variance_scale(reduced);
  }

  Fallbacks& fallbacks() const override { return inner_->fallbacks(); }
  const Method& unscaled() const override { return *inner_; }
  double height_factor(double elevation_m) const override { return profile_.at(elevation_m); }
  bool uses_heights() const override { return true; }
  bool has_negative_weights() const override { return inner_->has_negative_weights(); }
  bool solves_systems() const override { return inner_->solves_systems(); }
  bool gives_variance() const override { return inner_->gives_variance(); }

 private:
  std::unique_ptr<Method> inner_;
  HeightProfile profile_;
};

}  // namespace

std::unique_ptr<Method> with_height_gradient(std::unique_ptr<Method> method, const Recipe& recipe) {
  if (method->extrapolates_height() || std::isfinite(method->highest_target_m())) {
    throw InputError(
        "This model already includes the effect of height, so {} would count it twice. "
        "Leave out {}, or else leave out {} or {}.",
        setting("gradient"), setting("gradient"), setting("drift"), setting("model"));
  }
  return std::make_unique<HeightGradient>(std::move(method), recipe);
}

Records reduced_to_mean_height(Records records, double percent_per_100_m) {
  HeightProfile(Network(records.gauges, records.crs), percent_per_100_m).reduce(records.rain_mm.values());
  return records;
}

}  // namespace isohyet
