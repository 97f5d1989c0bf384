#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/base/depth_unit.h"
#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/vector/vector_writer.h"
#include "isohyet/space/grid.h"

namespace isohyet {

struct ValueRange {
  double low = 0;
  double high = 0;
};

struct Contour {
  double level = 0;
  std::vector<Point> line;
};

/// A filled contour: the area whose values lie between two consecutive contour levels.
struct FilledContour {
  ValueRange range;
  Shape shape;
};

/// A raster from which contour lines and filled contours are traced, using GDAL. Bands are numbered from 0.
class ContouredRaster {
 public:
  /// Opens a raster file. Throws InputError if it cannot be read, or has no bands or no georeferencing.
  explicit ContouredRaster(const std::string& path);
  /// Makes a one-band raster in memory. `values` is rows x columns of the grid, with NaN where there are no data.
  ContouredRaster(const Grid& grid, Matrix<float> values);

  Crs crs() const;
  Point centre() const;
  /// The unit of the raster's values, and so of contour levels: inches, percent or SPI (Standardized Precipitation
  /// Index) if the file says so, otherwise mm.
  OutputUnit unit() const;
  /// Each band's date, or else its description, or else its number from 1.
  const std::vector<std::string>& labels() const { return labels_; }
  /// The minimum and maximum of a band. Both are kMissing if the band has no data.
  ValueRange range(std::size_t band) const;
  /// The minimum and maximum of a band over the cells that `outline` touches.
  ValueRange range_within(std::size_t band, const Shape& outline) const;
  /// The width and height on the ground, in metres, of the cell at the raster's centre.
  Point cell_size_m() const;
  /// All the cells of a band, with NaN where there are no data. Throws InputError if there are too many to hold in
  /// memory.
  Matrix<float> cells(std::size_t band) const;
  /// A one-band raster in memory, with this raster's size and geotransform and the given values.
  ContouredRaster with_cells(Matrix<float> values) const;
  /// The contour lines of a band at `levels`, which must be in ascending order. Lines stop at the edge of the data.
  std::vector<Contour> lines(std::size_t band, std::span<const double> levels, Progress& progress) const;
  /// The filled contours between consecutive `edges`, which must be in ascending order and enclose the band's range.
  /// The shapes are valid, and together cover all the cells that have data.
  std::vector<FilledContour> polygons(std::size_t band, std::span<const double> edges, Progress& progress) const;

 private:
  ContouredRaster(std::string path, Dataset dataset);

  std::string path_;
  Dataset dataset_;
  std::vector<std::string> labels_;
};

}  // namespace isohyet
