#include "isohyet/methods/kriging/kriging.h"

#include <algorithm>

#include "isohyet/methods/kriging/block_variance.h"

namespace isohyet {

std::vector<Location> places_with_heights(const Network& network, double last_resort_m) {
  std::vector<Location> places(network.locations().begin(), network.locations().end());
  for (Location& place : places) {
    if (is_missing(place.elevation_m)) place.elevation_m = network.height_near(place);
    if (is_missing(place.elevation_m)) place.elevation_m = last_resort_m;
  }
  return places;
}

Kriging::Kriging(const Recipe& recipe, Setup setup)
    : SystemMethod(recipe.network, recipe.neighbourhood), setup_(std::move(setup)) {
  setup_.nugget_factors.resize(network().size(), 1);
  if (const std::optional<HeightEffect>& heights = setup_.covariance.heights) {
    places_ = places_with_heights(network(), heights->reference_m);
  } else {
    places_.assign(network().locations().begin(), network().locations().end());
  }
}

std::vector<Location> Kriging::places_of(std::span<const std::size_t> gauges) const {
  std::vector<Location> places(gauges.size());
  std::ranges::transform(gauges, places.begin(), [this](std::size_t gauge) { return places_[gauge]; });
  return places;
}

double Kriging::nugget_of(std::size_t gauge) const {
  return setup_.nugget_factors[gauge] * covariance().nugget_at(places_[gauge].elevation_m);
}

void Kriging::similarity(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                         double* own_variance) const {
  covariances(tile, gauges, rows, own_variance);
  share_nuggets(tile, gauges, rows, own_variance);
}

void Kriging::covariances(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                          double* own_variance) const {
  Tile targets = tile;
  for (std::size_t lane = 0; tile.is_leave_one_out() && lane < kTileSize; ++lane) {
    targets.elevation_m[lane] = places_[tile.left_out_gauge(std::min(lane, tile.size - 1))].elevation_m;
  }
  setup_.covariance.between(targets, places_, gauges, rows);
  for (std::size_t lane = 0; own_variance != nullptr && lane < kTileSize; ++lane) {
    own_variance[lane] =
        setup_.covariance.variance(targets.elevation_m[lane]) + covariance().nugget_at(targets.elevation_m[lane]);
  }
}

std::vector<Kriging::Coincidence> Kriging::share_nuggets(const Tile& tile, std::span<const std::size_t> gauges,
                                                         double* rows, double* own_variance) const {
  // A gauge that is left out is an instrument of its own, even if another stands in the same place.
  if (tile.is_leave_one_out()) return {};
  Box box;
  for (std::size_t lane = 0; lane < tile.size; ++lane) box.include({tile.x[lane], tile.y[lane]});
  std::vector<Coincidence> found;
  for (std::size_t row = 0; row < gauges.size(); ++row) {
    const Location& place = places_[gauges[row]];
    if (place.x < box.x_min - 1 || place.x > box.x_max + 1 || place.y < box.y_min - 1 || place.y > box.y_max + 1)
      continue;
    for (std::size_t lane = 0; lane < tile.size; ++lane) {
      if (squared_chord(tile[lane], place) >= kAtGaugeM2) continue;
      found.push_back({row, lane});
      rows[row * kTileSize + lane] += nugget_of(gauges[row]);
      if (own_variance != nullptr)
        own_variance[lane] += nugget_of(gauges[row]) - covariance().nugget_at(place.elevation_m);
    }
  }
  return found;
}

Matrix<double> Kriging::make_gauge_covariance(std::span<const std::size_t> gauges) const {
  Matrix<double> result = setup_.covariance.matrix(places_of(gauges));
  for (std::size_t i = 0; i < gauges.size(); ++i) result(i, i) += nugget_of(gauges[i]);
  return result;
}

ZoneVariance Kriging::zone_variance(std::span<const Zone> zones, Progress& progress) const {
  return block_variance(*this, zones, progress);
}

}  // namespace isohyet
