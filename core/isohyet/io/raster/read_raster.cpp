#include "isohyet/io/raster/read_raster.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <mutex>
#include <optional>

#include <utility>
#include "isohyet/base/errors.h"
#include "isohyet/base/matrix.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/table/units.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

using GeoTransform = std::array<double, 6>;

GeoTransform placement_of(GDALDataset& dataset, const std::string& path) {
  GeoTransform transform{};
  if (dataset.GetGeoTransform(transform.data()) != CE_None || dataset.GetSpatialRef() == nullptr) {
    throw InputError(concat(path, " has no CRS or no position. Assign them first, as with gdal_edit -a_srs."));
  }
  return transform;
}

/// Metres in a unit of the DEM's values: as the user says, or else the band, or else the vertical CRS.
double metres_per_value(HeightUnit given, GDALRasterBand& band, const Crs& crs) {
  if (given != HeightUnit::kAuto) return given == HeightUnit::kFeet ? kMetresInAFoot : 1;
  const std::string unit = lowered(trimmed(band.GetUnitType()));
  if (is_feet(unit)) return kMetresInAFoot;
  if (unit == "cm" || unit.starts_with("centimet")) return 0.01;
  if (unit == "dm" || unit.starts_with("decimet")) return 0.1;
  if (unit == "km" || unit.starts_with("kilomet")) return 1000;
  return unit.empty() && crs.metres_per_height_unit() > 0 ? crs.metres_per_height_unit() : 1;
}

class Dem : public Terrain {
 public:
  /// Each of its cells is the mean of `merged` x `merged` of the file's.
  Dem(const std::string& path, HeightUnit unit, int merged = 1)
      : path_(path), unit_(unit), merged_(merged), dataset_(open_raster(path)) {
    GeoTransform transform = placement_of(*dataset_, path);
    for (const std::size_t step : {1, 2, 4, 5}) transform[step] *= merged;
    if (dataset_->GetRasterCount() == 0 || GDALInvGeoTransform(transform.data(), to_pixels_.data()) == 0) {
      throw InputError(concat(path, " holds no grid of heights. Give --dem a raster with one band."));
    }
    crs_ = Crs(dataset_->GetSpatialRef());
    cell_size_m_ = std::hypot(transform[2], transform[5]) * crs_.metres_per_unit();
    columns_ = (dataset_->GetRasterXSize() + merged - 1) / merged;
    rows_ = (dataset_->GetRasterYSize() + merged - 1) / merged;
    metres_per_value_ = metres_per_value(unit, *dataset_->GetRasterBand(1), crs_);
    turn_ = full_turn(crs_);
    centre_x_ = transform[0] + (transform[1] * columns_ + transform[2] * rows_) / 2;
  }

  const Crs& crs() const override { return crs_; }
  double cell_size_m() const override { return cell_size_m_; }

  std::vector<double> heights_m(std::span<const Point> points) const override {
    const bool is_sparse = are_scattered(points);
    std::vector<double> heights(points.size());
    std::shared_ptr<const Piece> piece;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::optional<Point> at = find(points[i], piece, is_sparse ? 1 : kPieceSide);
      heights[i] = at ? piece->height_at(at->x, at->y) : kMissing;
    }
    return heights;
  }

  double height_beside_m(Point point) const override {
    std::shared_ptr<const Piece> piece;
    const std::optional<Point> at = find(point, piece, kPieceSide);
    return at ? piece->height_around(at->x, at->y) : kMissing;
  }

  const Terrain& coarsened(double cell_size_m) const override {
    const auto merged = static_cast<int>(std::min(cell_size_m / cell_size_m_, 1e4));
    if (merged < 2) return *this;
    const std::scoped_lock lock(mutex_);
    std::unique_ptr<Dem>& coarse = coarse_[merged];
    if (!coarse) coarse = std::make_unique<Dem>(path_, unit_, merged * merged_);
    return *coarse;
  }

 private:
  using Corner = std::array<int, 2>;
  static constexpr int kPieceSide = 256;
  static constexpr std::size_t kMostPieces = 512;

  /// A square of the DEM with a rim of one cell.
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

  /// Gauges on a large DEM would each have a piece read for the sake of four cells.
  bool are_scattered(std::span<const Point> points) const {
    constexpr double kLargeCells = 4e6;
    constexpr double kCellsForEach = 4000;
    if (merged_ > 1 || static_cast<double>(columns_) * rows_ < kLargeCells) return false;
    Box box;
    for (const Point& point : points) box.include(point);
    const double cells = box.width() * box.height() * std::abs(to_pixels_[1] * to_pixels_[5]);
    return cells > kCellsForEach * static_cast<double>(points.size());
  }

  /// Makes `piece` the one under the point, and returns the point's place in it. None outside the DEM.
  std::optional<Point> find(Point point, std::shared_ptr<const Piece>& piece, int side) const {
    if (std::abs(point.x - centre_x_) > turn_ / 2) point.x = wrapped_near(point.x, centre_x_, turn_);
    const double x = to_pixels_[0] + to_pixels_[1] * point.x + to_pixels_[2] * point.y;
    const double y = to_pixels_[3] + to_pixels_[4] * point.x + to_pixels_[5] * point.y;
    if (!(x >= 0 && x < columns_ && y >= 0 && y < rows_)) return {};
    const auto holds = [&](const Piece& own) {
      return x >= own.corner[0] && x < own.corner[0] + side && y >= own.corner[1] && y < own.corner[1] + side;
    };
    if (!piece || !holds(*piece))
      piece = piece_at({static_cast<int>(x) / side * side, static_cast<int>(y) / side * side}, side);
    return Point{x - piece->corner[0] + 1, y - piece->corner[1] + 1};
  }

  std::shared_ptr<const Piece> piece_at(Corner corner, int side) const {
    const std::scoped_lock lock(mutex_);
    if (side != kPieceSide) return std::make_shared<Piece>(piece_of(read_merged(corner, side, side), corner, 0, side));
    if (const auto found = pieces_.find(corner); found != pieces_.end()) return found->second;
    if (pieces_.size() >= kMostPieces) pieces_.clear();
    // A file that is stored in rows must be unpacked across its whole width anyway.
    int block_width = 0;
    int block_height = 0;
    dataset_->GetRasterBand(1)->GetBlockSize(&block_width, &block_height);
    const bool takes_row = merged_ > 1 && block_width == dataset_->GetRasterXSize();
    const Corner first{takes_row ? 0 : corner[0], corner[1]};
    const int width = takes_row ? (columns_ + side - 1) / side * side : side;
    const Matrix<float> heights = read_merged(first, width, side);
    for (int offset = 0; offset < width; offset += side) {
      const Corner own{first[0] + offset, first[1]};
      pieces_[own] = std::make_shared<Piece>(piece_of(heights, own, offset, side));
    }
    return pieces_[corner];
  }

  static Piece piece_of(const Matrix<float>& heights, Corner corner, int first_column, int side) {
    Piece piece{corner, Matrix<float>(side + 2, side + 2)};
    for (int row = 0; row < side + 2; ++row) std::copy_n(&heights(row, first_column), side + 2, &piece.heights(row, 0));
    return piece;
  }

  /// Some of the file's own cells, in metres, with NaN for no data.
  void read_cells(int left, int top, int width, int height, std::vector<float>& values) const {
    constexpr GIntBig kMostCachedBytes = 48 << 20;
    values.resize(static_cast<std::size_t>(width) * height);
    GDALRasterBand& band = *dataset_->GetRasterBand(1);
    // GDAL's mask would read the cells a second time to compare them with the no-data value.
    const bool has_own_mask = (band.GetMaskFlags() & (GMF_NODATA | GMF_ALL_VALID)) == 0;
    std::vector<std::uint8_t> valid(has_own_mask ? values.size() : 0);
    const GdalErrors errors;
    if (band.RasterIO(GF_Read, left, top, width, height, values.data(), width, height, GDT_Float32, 0, 0) != CE_None ||
        (has_own_mask && band.GetMaskBand()->RasterIO(GF_Read, left, top, width, height, valid.data(), width, height,
                                                      GDT_Byte, 0, 0) != CE_None)) {
      throw InputError(concat(path_, " is damaged", errors.detail(), ". Export the DEM again."));
    }
    if (GDALGetCacheUsed64() > kMostCachedBytes) dataset_->FlushCache();
    const double stated = band.GetMaskFlags() == GMF_NODATA ? band.GetNoDataValue() : kMissing;
    const auto no_data = static_cast<float>(std::abs(stated) < 1e30 ? stated : kMissing);
    const double scale = band.GetScale() * metres_per_value_;
    const double offset = band.GetOffset() * metres_per_value_;
    constexpr float kNoHeight = std::numeric_limits<float>::quiet_NaN();
    for (float& value : values) {
      const auto height_m = static_cast<float>(value * scale + offset);
      // No land is this low or this high: it is a no-data value that the file does not declare.
      const bool is_ground = std::isless(std::abs(height_m - 4050), 4950.0F);
      const float kept = is_ground ? height_m : kNoHeight;
      value = value == no_data ? kNoHeight : kept;
    }
    for (std::size_t i = 0; i < valid.size(); ++i) values[i] = valid[i] != 0 ? values[i] : kNoHeight;
  }

  /// So many merged cells from that corner on, with a rim of one.
  Matrix<float> read_merged(Corner corner, int columns, int rows) const {
    constexpr int kMostCellsAtOnce = 1 << 18;
    const int first_column = std::max(corner[0] - 1, 0);
    const int left = first_column * merged_;
    const int width =
        std::min(std::min(corner[0] + columns + 1, columns_) * merged_, dataset_->GetRasterXSize()) - left;
    const int bottom = std::min(std::min(corner[1] + rows + 1, rows_) * merged_, dataset_->GetRasterYSize());
    const int strip = std::max(1, kMostCellsAtOnce / width);
    Matrix<float> heights(rows + 2, columns + 2, std::nanf(""));
    std::vector<float> cells;
    // Down each of the file's columns first, which vectorises.
    std::vector<float> sums(width);
    std::vector<float> counts(width);
    for (int top = std::max(corner[1] - 1, 0) * merged_; top < bottom; top += strip) {
      const int height = std::min(strip, bottom - top);
      read_cells(left, top, width, height, cells);
      for (int row = top; row < top + height; ++row) {
        const float* line = &cells[static_cast<std::size_t>(row - top) * width];
        for (int column = 0; column < width; ++column) {
          sums[column] += std::isnan(line[column]) ? 0 : line[column];
          counts[column] += std::isnan(line[column]) ? 0 : 1;
        }
        if ((row + 1) % merged_ == 0 || row + 1 == bottom)
          take_means(sums, counts, &heights(row / merged_ - corner[1] + 1, first_column - corner[0] + 1));
      }
    }
    return heights;
  }

  /// Merges the columns, and clears the sums.
  void take_means(std::vector<float>& sums, std::vector<float>& counts, float* means) const {
    for (std::size_t first = 0; first < sums.size(); first += merged_) {
      double sum = 0;
      double count = 0;
      for (std::size_t column = first; column < std::min(first + merged_, sums.size()); ++column) {
        sum += std::exchange(sums[column], 0.0F);
        count += std::exchange(counts[column], 0.0F);
      }
      *means++ = count > 0 ? static_cast<float>(sum / count) : std::nanf("");
    }
  }

  std::string path_;
  HeightUnit unit_;
  int merged_;
  Dataset dataset_;
  Crs crs_;
  GeoTransform to_pixels_{};
  double cell_size_m_ = 0;
  double metres_per_value_ = 1;
  double turn_ = 0;
  double centre_x_ = 0;
  int columns_ = 0;
  int rows_ = 0;
  mutable std::mutex mutex_;
  mutable std::map<Corner, std::shared_ptr<const Piece>> pieces_;
  mutable std::map<int, std::unique_ptr<Dem>> coarse_;
};

}  // namespace

Grid read_grid(const std::string& path) {
  const Dataset dataset = open_raster(path);
  const GeoTransform transform = placement_of(*dataset, path);
  if (transform[2] != 0 || transform[4] != 0 || transform[1] <= 0 || transform[5] >= 0) {
    throw InputError(concat(path, " is rotated or upside down. Make it north-up first, as with gdalwarp."));
  }
  return {Crs(dataset->GetSpatialRef()),
          {transform[0], transform[3]},
          {transform[1], -transform[5]},
          static_cast<std::size_t>(dataset->GetRasterXSize()),
          static_cast<std::size_t>(dataset->GetRasterYSize())};
}

std::unique_ptr<Terrain> open_dem(const std::string& path) { return open_dem_in(HeightUnit::kAuto, path); }

std::unique_ptr<Terrain> open_dem_in(HeightUnit unit, const std::string& path) {
  return std::make_unique<Dem>(path, unit);
}

}  // namespace isohyet
