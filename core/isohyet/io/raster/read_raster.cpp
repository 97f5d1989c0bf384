#include "isohyet/io/raster/read_raster.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <mutex>
#include <set>
#include <utility>

#include "isohyet/base/errors.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/text.h"
#include "isohyet/io/raster/dem_file.h"
#include "isohyet/space/averaged_terrain.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

using GeoTransform = std::array<double, 6>;

class Dem : public Terrain {
 public:
  /// A view of the DEM file in which each cell is the mean of `merged` x `merged` of the file's cells.
  explicit Dem(std::shared_ptr<const DemFile> file, int merged = 1)
      : file_(std::move(file)),
        merged_(merged),
        turn_(full_turn(file_->crs())),
        columns_((file_->columns() + merged - 1) / merged),
        rows_((file_->rows() + merged - 1) / merged),
        reads_rows_(merged > 1 && file_->is_stored_in_rows()),
        to_pixels_(file_->to_cells()) {
    GeoTransform transform = file_->geotransform();
    for (const std::size_t step : {1, 2, 4, 5}) transform[step] *= merged;
    for (double& factor : to_pixels_) factor /= merged;
    cell_size_m_ = std::hypot(transform[2], transform[5]) * file_->crs().metres_per_unit();
    centre_x_ = transform[0] + (transform[1] * columns_ + transform[2] * rows_) / 2;
  }

  const Crs& crs() const override { return file_->crs(); }
  double cell_size_m() const override { return cell_size_m_; }

  std::vector<double> heights_m(std::span<const Point> points) const override {
    if (merged_ > 1) read_ahead(points);
    return from_pieces(points, are_scattered(points) ? 1 : kPieceSide,
                       [](const Piece& piece, Point at, std::size_t /*i*/) { return piece.height_at(at.x, at.y); });
  }

  std::vector<double> quick_means_m(std::span<const Point> centres, std::span<const Point> spacings,
                                    int across) const override {
    const bool is_north_up = to_pixels_[2] == 0 && to_pixels_[4] == 0;
    if (!is_north_up || across > kMostSamplesPerSide) return Terrain::quick_means_m(centres, spacings, across);
    if (merged_ > 1) read_ahead(centres);
    return from_pieces(centres, kPieceSide, [&](const Piece& piece, Point at, std::size_t i) {
      return piece.mean_about(at, {std::abs(spacings[i].x * to_pixels_[1]), std::abs(spacings[i].y * to_pixels_[5])},
                              across);
    });
  }

  double height_beside_m(Point point) const override {
    const Point at = in_cells(point);
    if (!holds(at)) return kMissing;
    const std::shared_ptr<const Piece> piece = piece_under(at, kPieceSide);
    return piece->height_around(at.x - piece->corner[0] + 1, at.y - piece->corner[1] + 1);
  }

  const Terrain& coarsened(double cell_size_m) const override {
    const auto merged = static_cast<int>(std::min(cell_size_m / cell_size_m_, 1e4));
    if (merged < 2) return *this;
    const std::scoped_lock lock(mutex_);
    std::unique_ptr<Dem>& coarse = coarse_[merged];
    if (!coarse) coarse = std::make_unique<Dem>(file_, merged * merged_);
    return *coarse;
  }

 private:
  using Corner = std::array<int, 2>;
  static constexpr int kPieceSide = 256;
  static constexpr std::size_t kMostPieces = 512;

  /// A square piece of the DEM in memory, with a border of one cell for interpolating at its edges.
  struct Piece {
    Corner corner;
    Matrix<float> heights;

    double height_at(double x, double y) const {
      const auto left = static_cast<int>(x - 0.5);
      const auto top = static_cast<int>(y - 0.5);
      const double right_share = x - 0.5 - left;
      const double lower_share = y - 0.5 - top;
      const std::array corners{heights(top, left), heights(top, left + 1), heights(top + 1, left),
                               heights(top + 1, left + 1)};
      const std::array shares{(1 - right_share) * (1 - lower_share), right_share * (1 - lower_share),
                              (1 - right_share) * lower_share, right_share * lower_share};
      const double whole =
          shares[0] * corners[0] + shares[1] * corners[1] + shares[2] * corners[2] + shares[3] * corners[3];
      if (!is_missing(whole)) return whole;
      if (std::isnan(heights(static_cast<std::size_t>(y), static_cast<std::size_t>(x)))) return kMissing;
      double sum = 0;
      double weights = 0;
      for (std::size_t i = 0; i < corners.size(); ++i) {
        sum += std::isnan(corners[i]) ? 0 : shares[i] * corners[i];
        weights += std::isnan(corners[i]) ? 0 : shares[i];
      }
      return sum / weights;
    }

    /// The mean of `across` x `across` bilinearly interpolated heights around `at`, or kMissing if they reach outside
    /// this square piece of the DEM. All samples in a column share their horizontal interpolation weights, so those are
    /// computed once.
    double mean_about(Point at, Point spacing, int across) const {
      const Point half{spacing.x * (across - 1) / 2, spacing.y * (across - 1) / 2};
      const Point first{at.x - half.x - 0.5, at.y - half.y - 0.5};
      if (std::min(first.x, first.y) < 0 || std::max(at.x + half.x, at.y + half.y) >= kPieceSide + 1) return kMissing;
      std::array<int, kMostSamplesPerSide> lefts{};
      std::array<double, kMostSamplesPerSide> right_shares{};
      for (int i = 0; i < across; ++i) {
        lefts[i] = static_cast<int>(first.x + i * spacing.x);
        right_shares[i] = first.x + i * spacing.x - lefts[i];
      }
      double sum = 0;
      for (int row = 0; row < across; ++row) {
        const auto top = static_cast<int>(first.y + row * spacing.y);
        const double lower_share = first.y + row * spacing.y - top;
        const float* upper = &heights(top, 0);
        const float* lower = &heights(top + 1, 0);
        double upper_sum = 0;
        double lower_sum = 0;
        for (int i = 0; i < across; ++i) {
          upper_sum += upper[lefts[i]] + right_shares[i] * (upper[lefts[i] + 1] - upper[lefts[i]]);
          lower_sum += lower[lefts[i]] + right_shares[i] * (lower[lefts[i] + 1] - lower[lefts[i]]);
        }
        sum += upper_sum + lower_share * (lower_sum - upper_sum);
      }
      return sum / (across * across);
    }

    double height_around(double x, double y) const {
      double sum = 0;
      double weights = 0;
      for (const double row : {std::floor(y) - 1, std::floor(y), std::floor(y) + 1}) {
        for (const double column : {std::floor(x) - 1, std::floor(x), std::floor(x) + 1}) {
          const float height = heights(static_cast<std::size_t>(row), static_cast<std::size_t>(column));
          if (std::isnan(height)) continue;
          const double weight = std::pow(std::hypot(x - column - 0.5, y - row - 0.5), -4);
          sum += weight * height;
          weights += weight;
        }
      }
      return weights > 0 ? sum / weights : kMissing;
    }
  };

  /// Whether the points are so sparse on a large DEM, as gauges are, that reading just the cells around each point is
  /// cheaper than reading the whole square pieces (kPieceSide cells across) in which the DEM is cached.
  bool are_scattered(std::span<const Point> points) const {
    constexpr double kLargeCells = 4e6;
    constexpr double kCellsForEach = 4000;
    if (merged_ > 1 || static_cast<double>(columns_) * rows_ < kLargeCells) return false;
    Box box;
    for (const Point& point : points) box.include(point);
    const double cells = box.width() * box.height() * std::abs(to_pixels_[1] * to_pixels_[5]);
    return cells > kCellsForEach * static_cast<double>(points.size());
  }

  /// Converts map coordinates to a fractional column and row of the DEM.
  Point in_cells(Point point) const {
    if (std::abs(point.x - centre_x_) > turn_ / 2) point.x = wrapped_near(point.x, centre_x_, turn_);
    return {to_pixels_[0] + to_pixels_[1] * point.x + to_pixels_[2] * point.y,
            to_pixels_[3] + to_pixels_[4] * point.x + to_pixels_[5] * point.y};
  }

  bool holds(Point at) const { return at.x >= 0 && at.x < columns_ && at.y >= 0 && at.y < rows_; }

  /// Evaluates `value(piece, position in the piece, point's index)` for each point inside the DEM, where `piece` is the
  /// square of `side` x `side` cells that contains the point. Points outside get kMissing.
  template <typename Value>
  std::vector<double> from_pieces(std::span<const Point> points, int side, Value value) const {
    std::vector<double> values(points.size(), kMissing);
    std::shared_ptr<const Piece> piece;
    // The bounds, in cells, of the square piece of the DEM that was used last. Most points lie in the same piece as the
    // previous point, which saves a look-up.
    Point from{1, 1};
    Point to{0, 0};
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Point at = in_cells(points[i]);
      if (!(at.x >= from.x && at.x < to.x && at.y >= from.y && at.y < to.y)) {
        if (!holds(at)) continue;
        piece = piece_under(at, side);
        from = {1.0 * piece->corner[0], 1.0 * piece->corner[1]};
        to = {std::min<double>(from.x + side, columns_), std::min<double>(from.y + side, rows_)};
      }
      values[i] = value(*piece, {at.x - from.x + 1, at.y - from.y + 1}, i);
    }
    return values;
  }

  /// The square pieces of the DEM that are read from the file together: a single piece or, for a coarsened DEM whose
  /// file is stored in strips, a whole row of pieces.
  struct Batch {
    std::mutex reading;
    std::vector<Piece> pieces;
  };

  Corner batch_under(Point at) const {
    return {reads_rows_ ? 0 : static_cast<int>(at.x) / kPieceSide * kPieceSide,
            static_cast<int>(at.y) / kPieceSide * kPieceSide};
  }

  std::shared_ptr<const Batch> batch_at(Corner corner) const {
    const int count = reads_rows_ ? (columns_ + kPieceSide - 1) / kPieceSide : 1;
    std::unique_lock lock(mutex_);
    if (batches_.size() * count >= kMostPieces && !batches_.contains(corner)) batches_.clear();
    if (!batches_[corner]) batches_[corner] = std::make_shared<Batch>();
    const std::shared_ptr<Batch> batch = batches_[corner];
    lock.unlock();

    const std::scoped_lock reading(batch->reading);
    if (!batch->pieces.empty()) return batch;
    const Matrix<float> heights = file_->read(merged_, corner, count * kPieceSide, kPieceSide);
    for (int offset = 0; offset < count * kPieceSide; offset += kPieceSide) {
      Piece& piece = batch->pieces.emplace_back(
          Piece{{corner[0] + offset, corner[1]}, Matrix<float>(kPieceSide + 2, kPieceSide + 2)});
      for (int row = 0; row < kPieceSide + 2; ++row)
        std::copy_n(&heights(row, offset), kPieceSide + 2, &piece.heights(row, 0));
    }
    return batch;
  }

  std::shared_ptr<const Piece> piece_under(Point at, int side) const {
    if (side == 1) {
      const Corner cell{static_cast<int>(at.x), static_cast<int>(at.y)};
      return std::make_shared<Piece>(Piece{cell, file_->read(merged_, cell, 1, 1)});
    }
    const std::shared_ptr<const Batch> batch = batch_at(batch_under(at));
    return {batch, &batch->pieces[reads_rows_ ? static_cast<std::size_t>(at.x) / kPieceSide : 0]};
  }

  /// Reads into the cache, in parallel, the square pieces of the DEM that contain the points, because a piece of a
  /// coarsened DEM is slow to read.
  void read_ahead(std::span<const Point> points) const {
    // Consecutive points lie close together, so a subsample of them is enough to find which pieces of the DEM they
    // need.
    const std::size_t stride = 1 + points.size() / 512;
    std::set<Corner> wanted;
    for (std::size_t i = 0; i < points.size(); i += stride) {
      if (const Point at = in_cells(points[i]); holds(at)) wanted.insert(batch_under(at));
    }
    std::vector<Corner> unread;
    {
      const std::scoped_lock lock(mutex_);
      std::ranges::copy_if(wanted, std::back_inserter(unread), [this](Corner own) { return !batches_.contains(own); });
    }
    const std::size_t pieces = unread.size() * (reads_rows_ ? columns_ / kPieceSide + 1 : 1);
    if (unread.size() > 1 && pieces < kMostPieces)
      parallel_for(unread.size(), [&](std::size_t i) { batch_at(unread[i]); });
  }

  std::shared_ptr<const DemFile> file_;
  int merged_;
  double turn_;
  int columns_;
  int rows_;
  bool reads_rows_;
  GeoTransform to_pixels_;
  double cell_size_m_ = 0;
  double centre_x_ = 0;
  mutable std::mutex mutex_;
  mutable std::map<Corner, std::shared_ptr<Batch>> batches_;
  mutable std::map<int, std::unique_ptr<Dem>> coarse_;
};

}  // namespace

Grid read_grid(const std::string& path) {
  const Dataset dataset = open_raster(path);
  const GeoTransform transform = geotransform_of(*dataset, path);
  if (transform[2] != 0 || transform[4] != 0 || transform[1] <= 0 || transform[5] >= 0) {
    throw InputError("{} is rotated or upside down. Make it north-up first, as with gdalwarp.", path);
  }
  return {Crs(dataset->GetSpatialRef()),
          {transform[0], transform[3]},
          {transform[1], -transform[5]},
          static_cast<std::size_t>(dataset->GetRasterXSize()),
          static_cast<std::size_t>(dataset->GetRasterYSize())};
}

std::unique_ptr<Terrain> open_dem(const std::string& path) { return open_dem_in(HeightUnit::kAuto, path); }

std::unique_ptr<Terrain> open_dem_in(HeightUnit unit, const std::string& path) {
  return std::make_unique<Dem>(std::make_shared<DemFile>(path, unit));
}

}  // namespace isohyet
