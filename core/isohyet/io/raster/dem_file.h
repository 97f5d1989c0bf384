#pragma once

#include <array>
#include <mutex>
#include <string>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/space/site.h"

namespace isohyet {

/// The raster's geotransform: GDAL's six affine coefficients from column and row to x and y. Throws InputError if the
/// raster has no CRS or no geotransform.
std::array<double, 6> geotransform_of(GDALDataset& dataset, const std::string& path);

/// Reads the heights of a DEM file in metres, with NaN for no data. Several threads may read at once.
class DemFile {
 public:
  /// Opens the DEM. `unit` overrides the file's height unit unless it is kAuto. Throws InputError.
  DemFile(std::string path, HeightUnit unit);

  const Crs& crs() const { return crs_; }
  const std::array<double, 6>& geotransform() const { return geotransform_; }
  /// The inverse geotransform, from x and y to column and row.
  const std::array<double, 6>& to_cells() const { return to_cells_; }
  int columns() const { return columns_; }
  int rows() const { return rows_; }
  /// Whether the file is stored in full-width strips rather than tiles. If so, reading part of a row costs as much
  /// decompression as reading the whole row.
  bool is_stored_in_rows() const { return block_columns_ == columns_; }

  /// Reads a window of the DEM, coarsened so that each cell is the mean of `merged` x `merged` cells of the file.
  /// `corner` (column, row), `columns` and `rows` are in coarsened cells. The result has an extra border of one cell.
  Matrix<float> read(int merged, std::array<int, 2> corner, int columns, int rows) const;

 private:
  Dataset borrow() const;
  void read_cells(GDALDataset& dataset, int left, int top, int width, int height, std::vector<float>& values) const;

  std::string path_;
  Crs crs_;
  std::array<double, 6> geotransform_{};
  std::array<double, 6> to_cells_{};
  double metres_per_value_ = 1;
  int columns_ = 0;
  int rows_ = 0;
  int block_columns_ = 0;
  int block_rows_ = 0;
  mutable std::mutex mutex_;
  /// A pool of open datasets that are not in use. A GDAL dataset is not thread-safe, so each reading thread borrows
  /// one.
  mutable std::vector<Dataset> idle_;
};

}  // namespace isohyet
