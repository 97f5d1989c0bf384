#include "isohyet/zones/cubature.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/kernels/tile.h"

namespace isohyet {
namespace {

/// In clustering, one metre of height counts as this many metres of horizontal distance, which is roughly their
/// relative effect on rainfall.
constexpr double kHeightFactor = 30;
constexpr std::size_t kFreeAxes = 3;
/// A cell's coordinates for clustering: east, north and scaled height, and then Location::z. That fourth coordinate is
/// the Earth's curvature below the tangent plane, so it is determined by the first two.
using Coordinates = std::array<double, kFreeAxes + 1>;

struct WeightedCell {
  Coordinates at;
  double share;
};

struct Moments {
  explicit Moments(std::span<const WeightedCell> cells) {
    // Take the moments about the first cell, to avoid cancellation when the coordinates are large.
    const Coordinates origin = cells.front().at;
    for (const WeightedCell& cell : cells) {
      share += cell.share;
      for (std::size_t i = 0; i < mean.size(); ++i) {
        const double weighted = cell.share * (cell.at[i] - origin[i]);
        mean[i] += weighted;
        for (std::size_t j = 0; j < kFreeAxes; ++j) covariance[j][i] += weighted * (cell.at[j] - origin[j]);
      }
    }
    for (double& offset : mean) offset /= share;
    for (std::size_t j = 0; j < kFreeAxes; ++j) {
      for (std::size_t i = 0; i < mean.size(); ++i) covariance[j][i] = covariance[j][i] / share - mean[i] * mean[j];
    }
    std::ranges::transform(mean, origin, mean.begin(), std::plus());
  }

  std::size_t widest_axis() const {
    const std::array variances{covariance[0][0], covariance[1][1], covariance[2][2]};
    return static_cast<std::size_t>(std::ranges::max_element(variances) - variances.begin());
  }

  /// The columns of the covariance's Cholesky factor.
  std::array<Coordinates, kFreeAxes> spreads() const {
    constexpr double kLeastVarianceM2 = 1e-6;
    std::array<Coordinates, kFreeAxes> columns = covariance;
    for (std::size_t j = 0; j < kFreeAxes; ++j) {
      for (std::size_t k = 0; k < j; ++k) {
        for (std::size_t i = 0; i < mean.size(); ++i) columns[j][i] -= columns[k][i] * columns[k][j];
      }
      const double scale = columns[j][j] > kLeastVarianceM2 ? 1 / std::sqrt(columns[j][j]) : 0;
      for (double& value : columns[j]) value *= scale;
    }
    return columns;
  }

  double share = 0;
  Coordinates mean{};
  std::array<Coordinates, kFreeAxes> covariance{};
};

class Clustering {
 public:
  Clustering(double most_share, bool has_heights) : most_share_(most_share), has_heights_(has_heights) {}

  void add(std::span<WeightedCell> cells) {
    if (cells.size() <= kCorners.size()) {
      for (const WeightedCell& cell : cells) add_point(cell.at, cell.share);
      return;
    }
    const Moments moments(cells);
    const std::size_t axis = moments.widest_axis();
    if (moments.share > most_share_) {
      const auto is_low = [&](const WeightedCell& cell) { return cell.at[axis] < moments.mean[axis]; };
      const auto low = static_cast<std::size_t>(std::partition(cells.begin(), cells.end(), is_low) - cells.begin());
      if (low > 0 && low < cells.size()) {
        add(cells.first(low));
        add(cells.subspan(low));
        return;
      }
    }
    add_cluster(moments);
  }

  Zone finish() {
    zone_.end_tile();
    return std::move(zone_);
  }

 private:
  /// The corners of a regular tetrahedron: four points with zero mean and the identity as their covariance.
  static constexpr std::array<std::array<double, kFreeAxes>, 4> kCorners{
      {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}};

  void add_cluster(const Moments& moments) {
    const std::array<Coordinates, kFreeAxes> spreads = moments.spreads();
    // Each cluster of cells is replaced by the corners of a tetrahedron, whose third moments are not zero. Alternate
    // clusters use its mirror image to cancel that bias.
    side_ = -side_;
    for (const auto& corner : kCorners) {
      Coordinates at = moments.mean;
      for (std::size_t j = 0; j < kFreeAxes; ++j) {
        for (std::size_t i = 0; i < at.size(); ++i) at[i] += side_ * corner[j] * spreads[j][i];
      }
      add_point(at, moments.share / kCorners.size());
    }
  }

  void add_point(const Coordinates& at, double share) {
    zone_.cells.push_back({at[0], at[1], at[3], has_heights_ ? at[2] / kHeightFactor : kMissing});
    zone_.shares.push_back(share);
    if (zone_.cells.size() % kTileSize == 0) zone_.end_tile();
  }

  double most_share_;
  bool has_heights_;
  double side_ = 1;
  Zone zone_;
};

}  // namespace

Zone cubature_points(const Zone& zone, std::size_t points) {
  if (zone.cells.size() <= points) return zone;
  const bool has_heights = !is_missing(zone.cells.front().elevation_m);
  std::vector<WeightedCell> cells;
  cells.reserve(zone.cells.size());
  for (std::size_t i = 0; i < zone.cells.size(); ++i) {
    const Location& cell = zone.cells[i];
    cells.push_back({{cell.x, cell.y, has_heights ? kHeightFactor * cell.elevation_m : 0, cell.z}, zone.shares[i]});
  }
  // The cells are bisected until each cluster has at most 6 / points of the zone's area. Clusters end up at about two
  // thirds of that, and each gives four points, so there are about `points` in all.
  Clustering clustering(6 / static_cast<double>(points), has_heights);
  clustering.add(cells);
  return clustering.finish();
}

}  // namespace isohyet
