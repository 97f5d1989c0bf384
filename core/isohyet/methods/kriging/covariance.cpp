#include "isohyet/methods/kriging/covariance.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/base/errors.h"
#include "isohyet/base/special_functions.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

double matern(double r, double smoothness) {
  if (r < 1e-12 || r > 100) return r > 100 ? 0 : 1;
  return std::pow(r, smoothness) * bessel_k(smoothness, r) / (std::pow(2, smoothness - 1) * std::tgamma(smoothness));
}

double within(const HeightEffect& heights, double elevation_m) {
  return std::clamp(elevation_m, heights.lowest_m, heights.highest_m);
}

double rise_km(const HeightEffect& heights, double elevation_m) {
  return (within(heights, elevation_m) - heights.reference_m) / 1000;
}

/// Per-place terms of the height effects. The product of two places' `rises` is the covariance due to the height trend,
/// and the product of their `scales` multiplies their whole covariance.
template <std::size_t kPlaces>
struct HeightTerms {
  std::array<double, kPlaces> rises{};
  std::array<double, kPlaces> scales{};

  /// Stores one place's height-trend term in `rises` and its standard deviation factor in `scales`, and clamps
  /// `elevation_m` in place to the limits in `heights`.
  void take(std::size_t place, double& elevation_m, const HeightEffect& heights) {
    elevation_m = within(heights, elevation_m);
    const double rise = rise_km(heights, elevation_m);
    rises[place] = std::sqrt(heights.trend_variance) * rise;
    scales[place] = std::exp(heights.growth * rise);
  }
};

}  // namespace

void Structure::stretch(double along_north, double along_north_east) {
  ratio = std::max(0.05, std::exp(-std::hypot(along_north, along_north_east)));
  angle_deg = std::fmod(std::atan2(along_north_east, along_north) * 90 / std::numbers::pi + 180, 180);
  range_m /= std::sqrt(ratio);
  height_factor /= std::sqrt(ratio);
}

Metric Structure::metric() const {
  const double sine = std::sin(angle_deg * std::numbers::pi / 180);
  const double cosine = std::cos(angle_deg * std::numbers::pi / 180);
  const double extra = 1 / (ratio * ratio) - 1;
  return {1 + extra * cosine * cosine, -2 * extra * sine * cosine, 1 + extra * sine * sine,
          height_factor * height_factor};
}

void Structure::correlate(std::span<double> values) const {
  const bool is_matern = shape == VariogramShape::kMatern;
  Decay decay = Decay::kExponential;
  if (shape == VariogramShape::kSpherical) {
    decay = Decay::kSpherical;
  } else if (shape == VariogramShape::kGaussian) {
    decay = Decay::kGaussian;
  } else if (is_matern && (smoothness == 1.5 || smoothness == 2.5)) {
    decay = smoothness == 1.5 ? Decay::kMatern32 : Decay::kMatern52;
  } else if (is_matern && smoothness != 0.5) {
    for (double& value : values) value = matern(std::sqrt(value) / range_m, smoothness);
    return;
  }
  isohyet::correlate(values, decay, range_m);
}

namespace {

template <typename PlaceAt>
void fill_covariances(const Covariance& covariance, const Tile& tile, std::size_t places, const PlaceAt& place_at,
                      double* rows) {
  const auto& [path, structures, heights, nugget] = covariance;
  constexpr std::size_t kRowsAtOnce = 16;
  Tile targets = tile;
  HeightTerms<kTileSize> at_targets;
  for (std::size_t lane = 0; heights && lane < kTileSize; ++lane)
    at_targets.take(lane, targets.elevation_m[lane], *heights);
  std::vector<Metric> metrics;
  metrics.reserve(structures.size());
  for (const Structure& structure : structures) metrics.push_back(structure.metric());

  alignas(64) std::array<double, kRowsAtOnce * kTileSize> scratch;
  std::array<Location, kRowsAtOnce> batch;
  HeightTerms<kRowsAtOnce> at_places;
  for (std::size_t first = 0; first < places; first += kRowsAtOnce) {
    const std::size_t count = std::min(kRowsAtOnce, places - first);
    for (std::size_t row = 0; row < count; ++row) batch[row] = place_at(first + row);
    for (std::size_t row = 0; heights && row < count; ++row) at_places.take(row, batch[row].elevation_m, *heights);
    const std::span<double> sums(rows + first * kTileSize, count * kTileSize);
    multiply({at_places.rises.data(), 1}, {at_targets.rises.data(), kTileSize}, {sums.data(), kTileSize},
             {count, 1, kTileSize});
    for (std::size_t i = 0; i < structures.size(); ++i) {
      if (path == Path::kArc && structures[i].ratio == 1 && structures[i].height_factor == 0) {
        for (std::size_t row = 0; row < count; ++row)
          squared_distances(targets, batch[row], path, &scratch[row * kTileSize]);
      } else {
        squared_distances(targets, {batch.data(), count}, metrics[i], scratch.data());
      }
      structures[i].correlate({scratch.data(), sums.size()});
      add_scaled(sums, structures[i].sill, scratch.data());
    }
    if (heights) scale_rows(sums, at_places.scales.data(), at_targets.scales.data());
  }
}

}  // namespace

void Covariance::between(const Tile& tile, std::span<const Location> places, double* rows) const {
  fill_covariances(
      *this, tile, places.size(), [places](std::size_t row) { return places[row]; }, rows);
}

void Covariance::between(const Tile& tile, std::span<const Location> places, std::span<const std::size_t> chosen,
                         double* rows) const {
  fill_covariances(
      *this, tile, chosen.size(), [places, chosen](std::size_t row) { return places[chosen[row]]; }, rows);
}

Matrix<double> Covariance::matrix(std::span<const Location> places) const {
  Matrix<double> result(places.size(), places.size());
  AlignedVector<double> rows(places.size() * kTileSize);
  for (std::size_t first = 0; first < places.size(); first += kTileSize) {
    const Tile tile(places.subspan(first, std::min(kTileSize, places.size() - first)));
    between(tile, places.first(first + tile.size), rows.data());
    for (std::size_t row = 0; row < first + tile.size; ++row) {
      for (std::size_t column = std::max(row, first); column < first + tile.size; ++column) {
        result(row, column) = result(column, row) = rows[row * kTileSize + column - first];
      }
    }
  }
  return result;
}

double Covariance::variance(double elevation_m) const {
  double sum = heights ? heights->trend_variance * std::pow(rise_km(*heights, elevation_m), 2) : 0;
  for (const Structure& structure : structures) sum += structure.sill;
  return sum * height_scale(elevation_m);
}

double Covariance::height_scale(double elevation_m) const {
  return heights ? std::exp(2 * heights->growth * rise_km(*heights, elevation_m)) : 1;
}

}  // namespace isohyet
