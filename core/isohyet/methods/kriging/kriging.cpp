#include "isohyet/methods/kriging/kriging.h"

#include <algorithm>
#include <cmath>

#include "isohyet/methods/kriging/block_variance.h"

namespace isohyet {
namespace {

/// For each gauge, the radius over which its nugget is tapered: a third of the gauge spacing, but never past the next
/// gauge, where the map must equal that gauge's reading. Nearly coincident gauges do not limit each other.
std::vector<double> nugget_reaches_m(const Network& network) {
  constexpr std::size_t kNeighboursChecked = 8;
  const double spacing_m = network.spacing_m();
  std::vector<double> reaches;
  for (const Location& gauge : network.locations()) {
    double reach_m = spacing_m / 3;
    for (const Network::Neighbour& other : network.nearest(gauge, kNeighboursChecked)) {
      if (other.chord_m > spacing_m / 100) reach_m = std::min(reach_m, other.chord_m);
    }
    reaches.push_back(reach_m);
  }
  return reaches;
}

}  // namespace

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
  if (is_switched_on(recipe.parameters, kThroughGaugesName)) reaches_m_ = nugget_reaches_m(network());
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

std::vector<Kriging::Coincidence> Kriging::nugget_shares(const Tile& tile, std::span<const std::size_t> gauges) const {
  // In leave-one-out, the held-out gauge's noise is independent of every other gauge's, even one at the same place.
  if (tile.is_leave_one_out()) return {};
  Box box;
  for (std::size_t lane = 0; lane < tile.size; ++lane) box.include({tile.x[lane], tile.y[lane]});
  std::vector<Coincidence> found;
  TileRow totals{};
  TileRow gauges_there{};
  for (std::size_t row = 0; row < gauges.size(); ++row) {
    const Location& place = places_[gauges[row]];
    const double reach_m = reaches_m_.empty() ? 0 : reaches_m_[gauges[row]];
    if (std::max({box.x_min - place.x, place.x - box.x_max, box.y_min - place.y, place.y - box.y_max}) > reach_m + 1)
      continue;
    for (std::size_t lane = 0; lane < tile.size; ++lane) {
      const double squared_m2 = squared_chord(tile[lane], place);
      if (squared_m2 >= std::max(kAtGaugeM2, reach_m * reach_m)) continue;
      const bool is_there = squared_m2 < kAtGaugeM2;
      found.push_back({row, lane, is_there ? 1 : std::pow(1 - squared_m2 / (reach_m * reach_m), 2)});
      totals[lane] += found.back().share;
      gauges_there[lane] += is_there ? 1 : 0;
    }
  }
  std::erase_if(found, [&](const Coincidence& one) { return gauges_there[one.lane] > 0 && one.share < 1; });
  for (Coincidence& one : found)
    one.share /= gauges_there[one.lane] > 0 ? gauges_there[one.lane] : std::max(1.0, totals[one.lane]);
  return found;
}

TileRow Kriging::unshared_nugget(std::span<const Coincidence> shares) {
  TileRow result{};
  for (const Coincidence& one : shares) result[one.lane] += one.share;
  for (double& total : result) total = std::max(0.0, 1 - total * total);
  return result;
}

std::vector<Kriging::Coincidence> Kriging::share_nuggets(const Tile& tile, std::span<const std::size_t> gauges,
                                                         double* rows, double* own_variance) const {
  std::vector<Coincidence> shares = nugget_shares(tile, gauges);
  for (const auto& [row, lane, share] : shares) {
    rows[row * kTileSize + lane] += share * nugget_of(gauges[row]);
    if (own_variance != nullptr) own_variance[lane] += share * share * nugget_of(gauges[row]);
  }
  if (own_variance == nullptr || shares.empty()) return shares;
  const TileRow own = unshared_nugget(shares);
  for (std::size_t lane = 0; lane < tile.size; ++lane)
    own_variance[lane] -= (1 - own[lane]) * covariance().nugget_at(tile.elevation_m[lane]);
  return shares;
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
