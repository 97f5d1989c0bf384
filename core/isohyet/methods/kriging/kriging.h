#pragma once

#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/methods/system_method.h"

namespace isohyet {

/// Kriging with any covariance. A nugget is each gauge's own, so coincident gauges are averaged; a target at a
/// gauge shares it, and so gets that gauge's reading.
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

 protected:
  /// A target that is at a gauge; `row` is the gauge's place in the list that was asked about.
  struct Coincidence {
    std::size_t row;
    std::size_t lane;
  };

  /// Adds a gauge's nugget to its covariance with a target at the same place, which makes kriging exact there.
  std::vector<Coincidence> share_nuggets(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                                         double* own_variance) const;
  std::span<const Location> places() const { return places_; }

 private:
  std::vector<Location> places_of(std::span<const std::size_t> gauges) const;
  double nugget_of(std::size_t gauge) const;

  Setup setup_;
  std::vector<Location> places_;
};

/// Where the gauges are. One with no height gets a stand-in from the gauges around it, or else `last_resort_m`.
std::vector<Location> places_with_heights(const Network& network, double last_resort_m);

}  // namespace isohyet
