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

/// The area between two neighbouring levels.
struct FilledContour {
  ValueRange range;
  Shape shape;
};

/// A raster whose bands GDAL contours. Bands count from 0.
class ContouredRaster {
 public:
  /// Throws InputError.
  explicit ContouredRaster(const std::string& path);
  /// One band in memory, as rows x columns of the grid, with NaN where there are no data.
  ContouredRaster(const Grid& grid, Matrix<float> values);

  Crs crs() const;
  Point centre() const;
  /// Of its values, and so of levels: inches, percent or spi if it says so, and otherwise mm.
  OutputUnit unit() const;
  /// Each band's date, or else its description, or else its number from 1.
  const std::vector<std::string>& labels() const { return labels_; }
  /// Both ends are kMissing if the band has no data.
  ValueRange range(std::size_t band) const;
  /// The same, of the cells that `outline` touches.
  ValueRange range_within(std::size_t band, const Shape& outline) const;
  /// The true width and height of the middle cell.
  Point cell_size_m() const;
  /// NaN where there are no data. Throws InputError if there are too many to hold.
  Matrix<float> cells(std::size_t band) const;
  /// A raster of one band, in memory, that lies where this one does.
  ContouredRaster with_cells(Matrix<float> values) const;
  /// `levels` must rise. Lines stop at the edge of the data.
  std::vector<Contour> lines(std::size_t band, std::span<const double> levels, Progress& progress) const;
  /// `edges` must rise, and enclose the band's range. The shapes are valid, and together cover the data.
  std::vector<FilledContour> polygons(std::size_t band, std::span<const double> edges, Progress& progress) const;

 private:
  ContouredRaster(std::string path, Dataset dataset);

  std::string path_;
  Dataset dataset_;
  std::vector<std::string> labels_;
};

}  // namespace isohyet
