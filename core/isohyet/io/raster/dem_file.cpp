#include "isohyet/io/raster/dem_file.h"

#include <gdal_priv.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/units.h"

namespace isohyet {
namespace {

constexpr float kNoHeight = std::numeric_limits<float>::quiet_NaN();

/// The factor that converts the DEM's values to metres. The unit is the user's, or else the band's, or else that of the
/// vertical CRS.
double metres_per_value(HeightUnit given, GDALRasterBand& band, const Crs& crs) {
  if (given != HeightUnit::kAuto) return given == HeightUnit::kFeet ? kMetresInAFoot : 1;
  const std::string unit = lowered(trimmed(band.GetUnitType()));
  if (is_feet(unit)) return kMetresInAFoot;
  if (unit == "cm" || unit.starts_with("centimet")) return 0.01;
  if (unit == "dm" || unit.starts_with("decimet")) return 0.1;
  if (unit == "km" || unit.starts_with("kilomet")) return 1000;
  return unit.empty() && crs.metres_per_height_unit() > 0 ? crs.metres_per_height_unit() : 1;
}

/// Averages blocks of `merged` x `merged` cells, from rows that are added one at a time. It sums down the columns
/// first, because that loop vectorises.
class CellMerger {
 public:
  CellMerger(int columns, int merged) : merged_(merged), sums_(columns), counts_(columns) {}

  void add_row(const float* heights) {
    for (std::size_t column = 0; column < sums_.size(); ++column) {
      const float height = heights[column];
      sums_[column] += std::isnan(height) ? 0 : height;
      counts_[column] += std::isnan(height) ? 0 : 1;
    }
  }

  /// Writes one row of the coarsened DEM: the mean height of each group of `merged_` columns, over the rows added since
  /// the last call. It then resets the sums.
  void take_means(float* means) {
    for (std::size_t first = 0; first < sums_.size(); first += merged_) {
      double sum = 0;
      double count = 0;
      for (std::size_t column = first; column < std::min(first + merged_, sums_.size()); ++column) {
        sum += std::exchange(sums_[column], 0.0F);
        count += std::exchange(counts_[column], 0.0F);
      }
      *means++ = count > 0 ? static_cast<float>(sum / count) : kNoHeight;
    }
  }

 private:
  std::size_t merged_;
  std::vector<float> sums_;
  std::vector<float> counts_;
};

}  // namespace

std::array<double, 6> geotransform_of(GDALDataset& dataset, const std::string& path) {
  std::array<double, 6> transform{};
  if (dataset.GetGeoTransform(transform.data()) != CE_None || dataset.GetSpatialRef() == nullptr) {
    throw InputError(
        "{} has no CRS or is not georeferenced. Assign its CRS and extent first, as with gdal_edit -a_srs.", path);
  }
  return transform;
}

DemFile::DemFile(std::string path, HeightUnit unit) : path_(std::move(path)) {
  GDALDataset& dataset = *idle_.emplace_back(open_raster(path_));
  geotransform_ = geotransform_of(dataset, path_);
  if (dataset.GetRasterCount() == 0 || GDALInvGeoTransform(geotransform_.data(), to_cells_.data()) == 0) {
    throw InputError("{} holds no grid of heights. Give {} a raster with one band.", path_, setting("dem"));
  }
  crs_ = Crs(dataset.GetSpatialRef());
  columns_ = dataset.GetRasterXSize();
  rows_ = dataset.GetRasterYSize();
  dataset.GetRasterBand(1)->GetBlockSize(&block_columns_, &block_rows_);
  metres_per_value_ = metres_per_value(unit, *dataset.GetRasterBand(1), crs_);
}

Dataset DemFile::borrow() const {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return open_raster(path_);
  Dataset dataset = std::move(idle_.back());
  idle_.pop_back();
  return dataset;
}

void DemFile::read_cells(GDALDataset& dataset, int left, int top, int width, int height,
                         std::vector<float>& values) const {
  values.resize(static_cast<std::size_t>(width) * height);
  GDALRasterBand& band = *dataset.GetRasterBand(1);
  // Read the mask band only if it is a real mask. One that GDAL derives from the no-data value would read every cell a
  // second time.
  const bool has_own_mask = (band.GetMaskFlags() & (GMF_NODATA | GMF_ALL_VALID)) == 0;
  std::vector<std::uint8_t> valid(has_own_mask ? values.size() : 0);
  const GdalErrors errors;
  if (band.RasterIO(GF_Read, left, top, width, height, values.data(), width, height, GDT_Float32, 0, 0) != CE_None ||
      (has_own_mask && band.GetMaskBand()->RasterIO(GF_Read, left, top, width, height, valid.data(), width, height,
                                                    GDT_Byte, 0, 0) != CE_None)) {
    throw InputError("{} is damaged{}. Export the DEM again.", path_, errors.detail());
  }
  const double stated = band.GetMaskFlags() == GMF_NODATA ? band.GetNoDataValue() : kMissing;
  const auto no_data = static_cast<float>(std::abs(stated) < 1e30 ? stated : kMissing);
  const auto scale = static_cast<float>(band.GetScale() * metres_per_value_);
  const auto offset = static_cast<float>(band.GetOffset() * metres_per_value_);
  for (float& value : values) {
    const float height_m = value * scale + offset;
    // No land lies outside -900 to 9,000 m, so such a value is a no-data code that the file does not declare.
    const bool is_ground = std::isless(std::abs(height_m - 4050), 4950.0F);
    const float kept = is_ground ? height_m : kNoHeight;
    value = value == no_data ? kNoHeight : kept;
  }
  for (std::size_t i = 0; i < valid.size(); ++i) values[i] = valid[i] != 0 ? values[i] : kNoHeight;
}

Matrix<float> DemFile::read(int merged, std::array<int, 2> corner, int columns, int rows) const {
  constexpr int kMostCellsAtOnce = 1 << 17;
  constexpr GIntBig kMostCachedBytes = 48 << 20;
  const auto end_at = [merged](int end, int most) {
    return static_cast<int>(std::min<std::int64_t>(std::int64_t{end} * merged, most));
  };
  const int first_column = std::max(corner[0] - 1, 0);
  const int left = first_column * merged;
  const int width = end_at(corner[0] + columns + 1, columns_) - left;
  const int bottom = end_at(corner[1] + rows + 1, rows_);
  Matrix<float> heights(rows + 2, columns + 2, kNoHeight);
  CellMerger merger(width, merged);
  std::vector<float> cells;
  Dataset dataset = borrow();
  for (int top = std::max(corner[1] - 1, 0) * merged, end = 0; top < bottom; top = end) {
    end = std::min(bottom, top + std::max(1, kMostCellsAtOnce / width));
    // End each read at a boundary of the file's blocks, so that flushing the cache does not make GDAL decompress a
    // block twice.
    if (end < bottom && end - end % block_rows_ > top) end -= end % block_rows_;
    read_cells(*dataset, left, top, width, end - top, cells);
    if ((end % block_rows_ == 0 || end == bottom) && GDALGetCacheUsed64() > kMostCachedBytes) dataset->FlushCache();
    for (int row = top; row < end; ++row) {
      merger.add_row(&cells[static_cast<std::size_t>(row - top) * width]);
      if ((row + 1) % merged == 0 || row + 1 == bottom)
        merger.take_means(&heights(row / merged - corner[1] + 1, first_column - corner[0] + 1));
    }
  }
  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(dataset));
  return heights;
}

}  // namespace isohyet
