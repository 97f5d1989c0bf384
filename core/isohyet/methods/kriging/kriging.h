#pragma once

#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/methods/system_method.h"

namespace isohyet {

/// The name of a kriging parameter. With "yes", a gauge's nugget is tapered over the targets around it, so that the map
/// rises or falls smoothly to the gauge's reading instead of jumping there.
inline constexpr const char* kThroughGaugesName = "through_gauges";

/// Kriging with any covariance model. Each gauge's nugget is independent noise, so coincident gauges are averaged. A
/// target exactly at a gauge is fully correlated with that noise, so its estimate is the gauge's reading, or the mean
/// of the readings if several gauges are there.
class Kriging : public SystemMethod {
 public:
  struct Setup {
    Covariance covariance;

    /// For each gauge, the factor by which its nugget is multiplied. Empty means 1 for all.
    std::vector<double> nugget_factors;
    Trend trend = Trend::kConstant;
  };

  Kriging(const Recipe& recipe, Setup setup);

  void similarity(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                  double* own_variance) const override;
  Matrix<double> make_gauge_covariance(std::span<const std::size_t> gauges) const override;
  Trend trend() const override { return setup_.trend; }
  bool uses_heights() const override { return setup_.trend == Trend::kHeight || setup_.covariance.heights; }
  bool extrapolates_height() const override { return setup_.trend == Trend::kHeight; }
  bool gives_variance() const override { return true; }
  ZoneVariance zone_variance(std::span<const Zone> zones, Progress& progress) const override;

  /// The covariances of the gauges with the tile's targets. Unlike `similarity`, it adds no nugget where a target
  /// coincides with a gauge.
  void covariances(const Tile& tile, std::span<const std::size_t> gauges, double* rows, double* own_variance) const;
  const Covariance& covariance() const { return setup_.covariance; }
  std::span<const Location> places() const { return places_; }
  double nugget_factor(std::size_t gauge) const { return setup_.nugget_factors[gauge]; }
  double nugget_of(std::size_t gauge) const;

  /// A target (`lane`) that is at or next to a gauge, so that part of the gauge's nugget is added to their covariance.
  /// `row` is the gauge's index in the list passed to `nugget_shares`.
  struct Coincidence {
    std::size_t row;
    std::size_t lane;
    double share = 1;  ///< the fraction of the gauge's nugget added to its covariance with the target
  };
  std::vector<Coincidence> nugget_shares(const Tile& tile, std::span<const std::size_t> gauges) const;
  /// For each target, the fraction of its nugget variance that is independent of the gauges at or next to it.
  static TileRow unshared_nugget(std::span<const Coincidence> shares);

 protected:
  /// Adds each gauge's nugget to its covariance with the targets at or next to it, which makes kriging exact at gauges.
  std::vector<Coincidence> share_nuggets(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                                         double* own_variance) const;

 private:
  std::vector<Location> places_of(std::span<const std::size_t> gauges) const;

  Setup setup_;
  std::vector<Location> places_;
  /// For each gauge, the radius over which its nugget is tapered. Empty if nuggets apply only exactly at the gauges.
  std::vector<double> reaches_m_;
};

/// The gauges' locations, with any missing height estimated from the nearest gauges, or failing that set to
/// `last_resort_m`.
std::vector<Location> places_with_heights(const Network& network, double last_resort_m);

}  // namespace isohyet
