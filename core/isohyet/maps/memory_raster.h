#pragma once

#include <algorithm>

#include "isohyet/base/matrix.h"
#include "isohyet/space/raster.h"

namespace isohyet {

/// A raster sink that stores the whole raster in memory.
class MemoryRaster : public RasterSink {
 public:
  MemoryRaster(const Grid& grid, std::size_t bands) : columns_(grid.columns), values_(bands, grid.all().size()) {}

  void write(std::size_t band, const Window& window, std::span<const float> values) override {
    for (std::size_t row = 0; row < window.rows; ++row)
      std::copy_n(&values[row * window.columns], window.columns, &values_(band, cell_of(window, row * window.columns)));
  }
  void close() override {}

  /// The raster as a matrix of bands x cells, with each band's cells in row-major order.
  const Matrix<float>& values() const { return values_; }
  /// Converts the row-major index of a cell within `window` to its index in the whole raster.
  std::size_t cell_of(const Window& window, std::size_t cell) const {
    return (window.row + cell / window.columns) * columns_ + window.column + cell % window.columns;
  }

 private:
  std::size_t columns_;
  Matrix<float> values_;
};

}  // namespace isohyet
