#pragma once

#include <array>
#include <mutex>
#include <string>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/space/site.h"

namespace isohyet {

/// GDAL's six coefficients from column and row to x and y. Throws InputError if there is no CRS or no position.
std::array<double, 6> placement_of(GDALDataset& dataset, const std::string& path);

/// The cells of a DEM, in metres, with NaN for no data. Several threads may read at once.
class DemFile {
 public:
  /// Throws InputError.
  DemFile(std::string path, HeightUnit unit);

  const Crs& crs() const { return crs_; }
  const std::array<double, 6>& placement() const { return placement_; }
  /// Its inverse.
  const std::array<double, 6>& to_cells() const { return to_cells_; }
  int columns() const { return columns_; }
  int rows() const { return rows_; }
  /// Then any part of a row costs as much to unpack as all of it.
  bool is_stored_in_rows() const { return block_columns_ == columns_; }

  /// Means of `merged` x `merged` cells: so many of them from that corner on, with a rim of one.
  Matrix<float> read(int merged, std::array<int, 2> corner, int columns, int rows) const;

 private:
  Dataset borrow() const;
  void read_cells(GDALDataset& dataset, int left, int top, int width, int height, std::vector<float>& values) const;

  std::string path_;
  Crs crs_;
  std::array<double, 6> placement_{};
  std::array<double, 6> to_cells_{};
  double metres_per_value_ = 1;
  int columns_ = 0;
  int rows_ = 0;
  int block_columns_ = 0;
  int block_rows_ = 0;
  mutable std::mutex mutex_;
  /// GDAL lets only one thread at a time use a dataset, so each reader has its own.
  mutable std::vector<Dataset> idle_;
};

}  // namespace isohyet
