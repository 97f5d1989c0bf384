#include "isohyet/io/raster/read_raster.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <mutex>
#include <optional>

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
    std::vector<double> heights(points.size());
    std::shared_ptr<const Piece> piece;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::optional<Point> at = find(points[i], piece);
      heights[i] = at ? piece->height_at(at->x, at->y) : kMissing;
    }
    return heights;
  }

  double height_beside_m(Point point) const override {
    std::shared_ptr<const Piece> piece;
    const std::optional<Point> at = find(point, piece);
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
      if (std::isnan(heights(static_cast<std::size_t>(y), static_cast<std::size_t>(x)))) return kMissing;
      const auto left = static_cast<std::size_t>(x - 0.5);
      const auto top = static_cast<std::size_t>(y - 0.5);
      double sum = 0;
      double weights = 0;
      for (std::size_t row = top; row <= top + 1; ++row) {
        for (std::size_t column = left; column <= left + 1; ++column) {
          if (std::isnan(heights(row, column))) continue;
          const double weight = (1 - std::abs(x - 0.5 - static_cast<double>(column))) *
                                (1 - std::abs(y - 0.5 - static_cast<double>(row)));
          sum += weight * heights(row, column);
          weights += weight;
        }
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

  /// Makes `piece` the one under the point, and returns the point's place in it. None outside the DEM.
  std::optional<Point> find(Point point, std::shared_ptr<const Piece>& piece) const {
    point.x = wrapped_near(point.x, centre_x_, turn_);
    const double x = to_pixels_[0] + to_pixels_[1] * point.x + to_pixels_[2] * point.y;
    const double y = to_pixels_[3] + to_pixels_[4] * point.x + to_pixels_[5] * point.y;
    if (!(x >= 0 && x < columns_ && y >= 0 && y < rows_)) return {};
    const Corner corner{static_cast<int>(x) / kPieceSide * kPieceSide, static_cast<int>(y) / kPieceSide * kPieceSide};
    if (!piece || piece->corner != corner) piece = piece_at(corner);
    return Point{x - corner[0] + 1, y - corner[1] + 1};
  }

  std::shared_ptr<const Piece> piece_at(Corner corner) const {
    const std::scoped_lock lock(mutex_);
    if (const auto found = pieces_.find(corner); found != pieces_.end()) return found->second;
    if (pieces_.size() == kMostPieces) {
      pieces_.clear();
      dataset_->FlushCache();
    }
    return pieces_[corner] = std::make_shared<Piece>(read_piece(corner));
  }

  /// Some of the file's own cells, in metres, with NaN for no data.
  Matrix<float> read_cells(int left, int top, int width, int height) const {
    Matrix<float> values(height, width);
    Matrix<std::uint8_t> valid(height, width);
    GDALRasterBand& band = *dataset_->GetRasterBand(1);
    const GdalErrors errors;
    if (band.RasterIO(GF_Read, left, top, width, height, values.data(), width, height, GDT_Float32, 0, 0) != CE_None ||
        band.GetMaskBand()->RasterIO(GF_Read, left, top, width, height, valid.data(), width, height, GDT_Byte, 0, 0) !=
            CE_None) {
      throw InputError(concat(path_, " is damaged", errors.detail(), ". Export the DEM again."));
    }
    const double scale = band.GetScale() * metres_per_value_;
    const double offset = band.GetOffset() * metres_per_value_;
    for (std::size_t i = 0; i < values.values().size(); ++i) {
      const double value = values.values()[i] * scale + offset;
      // No land is this low or this high: it is a no-data value that the file does not declare.
      values.values()[i] =
          valid.values()[i] != 0 && value > -900 && value < 9000 ? static_cast<float>(value) : std::nanf("");
    }
    return values;
  }

  Piece read_piece(Corner corner) const {
    constexpr int kMostCellsAtOnce = 1 << 20;
    const int left = std::max(corner[0] - 1, 0) * merged_;
    const int width =
        std::min(std::min(corner[0] + kPieceSide + 1, columns_) * merged_, dataset_->GetRasterXSize()) - left;
    const int bottom = std::min(std::min(corner[1] + kPieceSide + 1, rows_) * merged_, dataset_->GetRasterYSize());
    const int strip = std::max(1, kMostCellsAtOnce / width);
    Matrix<double> sums(kPieceSide + 2, kPieceSide + 2);
    Matrix<int> counts(kPieceSide + 2, kPieceSide + 2);
    for (int top = std::max(corner[1] - 1, 0) * merged_; top < bottom; top += strip) {
      const int height = std::min(strip, bottom - top);
      const Matrix<float> cells = read_cells(left, top, width, height);
      for (int row = 0; row < height; ++row) {
        const int own_row = (top + row) / merged_ - corner[1] + 1;
        for (int column = 0; column < width; ++column) {
          if (std::isnan(cells(row, column))) continue;
          const int own_column = (left + column) / merged_ - corner[0] + 1;
          sums(own_row, own_column) += cells(row, column);
          ++counts(own_row, own_column);
        }
      }
    }
    // The file's own cells will not be needed again.
    if (merged_ > 1) dataset_->FlushCache();
    Piece piece{corner, Matrix<float>(kPieceSide + 2, kPieceSide + 2)};
    std::ranges::transform(sums.values(), counts.values(), piece.heights.data(), [](double sum, int count) {
      return count > 0 ? static_cast<float>(sum / count) : std::nanf("");
    });
    return piece;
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
