#include "isohyet/methods/kriging/block_variance.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/engine/system_routes.h"
#include "isohyet/methods/engine/zone_extent.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

constexpr std::size_t kMostGaugesTabulated = 6000;

/// The most points with which to discretise a zone. It grows with the number of gauges in the zone, because kriging
/// errors vary on the scale of the gauge spacing.
std::size_t most_points(const Zone& zone, const Network& network) {
  return std::min<std::size_t>(1000 + 100 * gauges_in_extent(network, zone), 6000);
}

/// Reduces a zone to at most `most` points by merging neighbouring cells at their centroid, because the cost of the
/// block variance is quadratic in the number of points.
Zone coarsened(const Zone& zone, std::size_t most) {
  if (zone.cells.size() <= most) return zone;
  const Box box = bounds(zone.cells);
  struct Merged {
    Location sum{0, 0, 0, 0};
    double share = 0;
  };
  std::map<std::pair<double, double>, Merged> squares;
  for (double side = std::max(box.width(), box.height()) / (3 * std::sqrt(most)) + 1e-3;
       squares.empty() || squares.size() > most;
       side *= 1.02 * std::sqrt(static_cast<double>(squares.size()) / static_cast<double>(most))) {
    squares.clear();
    for (std::size_t i = 0; i < zone.cells.size(); ++i) {
      const Location& cell = zone.cells[i];
      const double share = zone.shares[i];
      Merged& merged = squares[{std::floor(cell.y / side), std::floor(cell.x / side)}];
      merged = {{merged.sum.x + share * cell.x, merged.sum.y + share * cell.y, merged.sum.z + share * cell.z,
                 merged.sum.elevation_m + share * cell.elevation_m},
                merged.share + share};
    }
  }
  Zone coarse;
  for (const auto& [square, merged] : squares) {
    const auto& [sum, share] = merged;
    coarse.cells.push_back({sum.x / share, sum.y / share, sum.z / share, sum.elevation_m / share});
    coarse.shares.push_back(share);
    if (coarse.cells.size() % kTileSize == 0) coarse.end_tile();
  }
  coarse.end_tile();
  return coarse;
}

double mean_covariance_within(const Covariance& covariance, const Zone& zone, ProgressCounter& counter) {
  AlignedVector<double> rows;
  std::vector<double> with_tile(zone.cells.size());
  double sum = 0;
  for (std::size_t tile_index = 0; tile_index < zone.tiles(); ++tile_index) {
    const ZoneTile cells(zone, tile_index);
    const std::size_t end = zone.first_cell(tile_index + 1);
    rows.resize(end * kTileSize);
    covariance.between(cells.tile, std::span(zone.cells).first(end), rows.data());
    weigh_rows(rows, cells.shares.data(), with_tile.data());
    for (std::size_t i = 0; i < end; ++i)
      sum += (i < zone.first_cell(tile_index) ? 2 : 1) * zone.shares[i] * with_tile[i];
    counter.add(0);
  }
  return sum;
}

/// The variance of the weighted sum of the readings, from the covariance matrix of the whole network.
double estimate_variance(const Matrix<double>& covariance, const ZoneWeights& zone) {
  // If a quarter or more of the gauges have weights, a product with the whole covariance matrix is faster than
  // gathering its scattered elements.
  if (4 * zone.gauges.size() >= covariance.rows()) {
    std::vector<double> dense(covariance.rows());
    for (std::size_t i = 0; i < zone.gauges.size(); ++i) dense[zone.gauges[i]] = zone.weights[i];
    std::vector<double> products(dense.size());
    multiply({dense.data(), dense.size()}, {covariance.data(), dense.size()}, {products.data(), dense.size()},
             {1, dense.size(), dense.size()});
    return std::inner_product(dense.begin(), dense.end(), products.begin(), 0.0);
  }
  double variance = 0;
  for (std::size_t i = 0; i < zone.gauges.size(); ++i) {
    const std::span<const double> row = covariance.row(zone.gauges[i]);
    double sum = zone.weights[i] * row[zone.gauges[i]] / 2;
    for (std::size_t j = 0; j < i; ++j) sum += zone.weights[j] * row[zone.gauges[j]];
    variance += 2 * zone.weights[i] * sum;
  }
  return variance;
}

/// The variance of the weighted sum of the readings, with covariances computed on the fly, for a network whose
/// covariance matrix would be too large to store.
double estimate_variance(const Kriging& method, const ZoneWeights& zone) {
  Zone gauges{.shares = {zone.weights.begin(), zone.weights.end()}};
  double nuggets = 0;
  for (std::size_t i = 0; i < zone.gauges.size(); ++i) {
    gauges.cells.push_back(method.places()[zone.gauges[i]]);
    if (gauges.cells.size() % kTileSize == 0) gauges.end_tile();
    nuggets += zone.weights[i] * zone.weights[i] * method.nugget_of(zone.gauges[i]);
  }
  gauges.end_tile();
  Progress unseen;
  ProgressCounter counter(unseen, 1);
  return mean_covariance_within(method.covariance(), gauges, counter) + nuggets;
}

struct BlockTerms {
  Matrix<double> gauge_covariance;  ///< gauges x gauges; empty if the network is too large to store it
  Matrix<double> with_gauges;       ///< the mean covariance of each zone with each gauge, as zones x gauges
  std::vector<double> within;
};

}  // namespace

ZoneVariance block_variance(const Kriging& method, std::span<const Zone> zones, Progress& progress) {
  const std::vector<std::size_t> gauges = all_indices(method.network().size());
  const auto terms = std::make_shared<BlockTerms>(BlockTerms{
      gauges.size() <= kMostGaugesTabulated ? method.Kriging::make_gauge_covariance(gauges) : Matrix<double>(),
      Matrix<double>(zones.size(), gauges.size()), std::vector<double>(zones.size())});
  ProgressCounter counter(progress, count_tiles(zones));
  parallel_for(zones.size(), [&](std::size_t i) {
    const Zone zone = coarsened(zones[i], most_points(zones[i], method.network()));
    const auto fill = [&](const Tile& tile, double* rows) {
      zone.is_point ? method.Kriging::similarity(tile, gauges, rows, nullptr)
                    : method.covariances(tile, gauges, rows, nullptr);
    };
    std::ranges::copy(mean_over_zone(zone, gauges.size(), fill, counter), terms->with_gauges.row(i).begin());
    terms->within[i] = mean_covariance_within(method.covariance(), zone, counter) +
                       (zone.is_point ? method.covariance().nugget_at(zone.cells.front().elevation_m) : 0);
  });
  return [terms, &method](const ZoneWeights& given) {
    const ZoneWeights& zone = given.uncorrected != nullptr ? *given.uncorrected : given;
    double variance =
        terms->within[zone.zone] + (terms->gauge_covariance.empty() ? estimate_variance(method, zone)
                                                                    : estimate_variance(terms->gauge_covariance, zone));
    for (std::size_t i = 0; i < zone.gauges.size(); ++i)
      variance -= 2 * zone.weights[i] * terms->with_gauges(zone.zone, zone.gauges[i]);
    return variance;
  };
}

}  // namespace isohyet
