#pragma once

#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/methods/system_method.h"

namespace isohyet {

/// A parameter of any kriging: with "yes", targets near a gauge share its nugget too, so that a map reaches the gauge.
inline constexpr const char* kThroughGaugesName = "through_gauges";

/// Kriging with any covariance. A nugget is each gauge's own, so coincident gauges are averaged; a target at a
/// gauge shares it, and so gets that gauge's reading, or the mean of those that stand there.
class Kriging : public SystemMethod {
 public:
  struct Setup {
    Covariance covariance;

    /// Empty, or a factor on the nugget for each gauge.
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

  /// `similarity` as if no target were at a gauge.
  void covariances(const Tile& tile, std::span<const std::size_t> gauges, double* rows, double* own_variance) const;
  const Covariance& covariance() const { return setup_.covariance; }
  std::span<const Location> places() const { return places_; }
  double nugget_factor(std::size_t gauge) const { return setup_.nugget_factors[gauge]; }
  double nugget_of(std::size_t gauge) const;

  /// A target that shares a gauge's nugget; `row` is the gauge's place in the list that was asked about.
  struct Coincidence {
    std::size_t row;
    std::size_t lane;
    double share = 1;  ///< a target's shares sum to 1 at most
  };
  std::vector<Coincidence> nugget_shares(const Tile& tile, std::span<const std::size_t> gauges) const;
  /// For each target, the part of its nugget's variance that is its own.
  static TileRow unshared_nugget(std::span<const Coincidence> shares);

 protected:
  /// Adds the shared nuggets to the covariances, which makes kriging exact at a gauge.
  std::vector<Coincidence> share_nuggets(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                                         double* own_variance) const;

 private:
  std::vector<Location> places_of(std::span<const std::size_t> gauges) const;

  Setup setup_;
  std::vector<Location> places_;
  /// How far from each gauge its nugget is shared. Empty if only at the gauge itself.
  std::vector<double> reaches_m_;
};

/// Where the gauges are. One with no height gets a stand-in from the gauges around it, or else `last_resort_m`.
std::vector<Location> places_with_heights(const Network& network, double last_resort_m);

}  // namespace isohyet
