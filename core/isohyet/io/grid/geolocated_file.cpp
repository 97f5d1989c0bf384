#include "isohyet/io/grid/geolocated_file.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

constexpr std::int32_t kNoCell = -1;

/// The corners of a curvilinear grid's cells, halfway between their centres.
class CellCorners {
 public:
  CellCorners(std::vector<Point> centres, std::size_t columns)
      : centres_(std::move(centres)), columns_(columns), rows_(centres_.size() / columns) {
    const double middle = centres_[rows_ / 2 * columns_ + columns_ / 2].x;
    for (Point& centre : centres_) centre.x = wrapped_near(centre.x, middle, 360);
  }

  /// The four corners of a cell, in order around it.
  std::array<Point, 4> of(std::size_t cell) const {
    const std::size_t column = cell % columns_;
    const std::size_t row = cell / columns_;
    return {corner(column, row), corner(column + 1, row), corner(column + 1, row + 1), corner(column, row + 1)};
  }

 private:
  /// The position of a cell corner of a curvilinear grid, interpolated bilinearly from the four nearest cell centres,
  /// or extrapolated at the grid's edge.
  Point corner(std::size_t column, std::size_t row) const {
    const std::size_t left = std::clamp<std::size_t>(column, 1, columns_ - 1) - 1;
    const std::size_t top = std::clamp<std::size_t>(row, 1, rows_ - 1) - 1;
    const auto along = [](Point a, Point b, std::size_t past) {
      const double share = static_cast<double>(past) - 0.5;
      return Point{a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
    };
    const Point* upper = &centres_[top * columns_ + left];
    const Point* lower = upper + columns_;
    return along(along(upper[0], upper[1], column - left), along(lower[0], lower[1], column - left), row - top);
  }

  std::vector<Point> centres_;
  std::size_t columns_;
  std::size_t rows_;
};

Box box_around(const std::array<Point, 4>& corners) {
  Box box;
  for (const Point corner : corners) box.include(corner);
  return box;
}

bool is_inside(const std::array<Point, 4>& corners, Point at) {
  int left_turns = 0;
  int right_turns = 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point from = corners[i];
    const Point to = corners[(i + 1) % corners.size()];
    const double turn = (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
    left_turns += turn > 0 ? 1 : 0;
    right_turns += turn < 0 ? 1 : 0;
  }
  return left_turns == 0 || right_turns == 0;
}

class GeolocatedFile : public GridFile {
 public:
  GeolocatedFile(std::unique_ptr<GridFile> source, const CellCorners& corners, const std::string& path)
      : GridFile(*source), source_(std::move(source)) {
    const std::size_t cells = source_->grid.all().size();
    Box whole;
    for (std::size_t cell = 0; cell < cells; ++cell) {
      for (const Point corner : corners.of(cell)) whole.include(corner);
    }
    lay_out(whole, box_around(corners.of(cells / 2 + (grid.rows % 2 == 0 ? grid.columns / 2 : 0))), path);
    source_cell_.assign(grid.all().size(), kNoCell);
    for (std::size_t cell = 0; cell < cells; ++cell) paint(cell, corners.of(cell));
  }

  void read(std::size_t first_band, std::size_t count, const Window& window, std::span<float> cells) const override {
    std::ranges::fill(cells, std::numeric_limits<float>::quiet_NaN());
    const std::size_t columns = source_->grid.columns;
    const auto for_each_cell = [&](const auto& visit) {
      for (std::size_t i = 0; i < window.size(); ++i) {
        const std::int32_t own =
            source_cell_[(window.row + i / window.columns) * grid.columns + window.column + i % window.columns];
        if (own != kNoCell) visit(i, static_cast<std::size_t>(own) % columns, static_cast<std::size_t>(own) / columns);
      }
    };
    std::size_t left = columns;
    std::size_t top = source_->grid.rows;
    std::size_t right = 0;
    std::size_t bottom = 0;
    for_each_cell([&](std::size_t /*i*/, std::size_t column, std::size_t row) {
      left = std::min(left, column);
      top = std::min(top, row);
      right = std::max(right, column + 1);
      bottom = std::max(bottom, row + 1);
    });
    if (right == 0) return;
    const Window needed{left, top, right - left, bottom - top};
    std::vector<float> own(count * needed.size());
    source_->read(first_band, count, needed, own);
    for_each_cell([&](std::size_t i, std::size_t column, std::size_t row) {
      for (std::size_t band = 0; band < count; ++band)
        cells[band * window.size() + i] = own[band * needed.size() + (row - top) * needed.columns + column - left];
    });
  }

 private:
  /// Sets up the regular longitude-latitude grid onto which a curvilinear source grid is resampled. Its cells are up to
  /// four times finer than the source's in each direction, within a limit on their total number.
  void lay_out(const Box& whole, const Box& usual_cell, const std::string& path) {
    constexpr double kMostCells = 20e6;
    const double across = std::round(whole.width() / usual_cell.width());
    const double down = std::round(whole.height() / usual_cell.height());
    if (!(across * down <= kMostCells && whole.width() < 350)) {
      throw InputError(
          "{} has a curvilinear grid that reaches a pole or circles the Earth. Resample it to a regular grid first, as "
          "with cdo remapcon.",
          path);
    }
    const double finer = std::min(std::floor(std::sqrt(kMostCells / (across * down))), 4.0);
    grid = {Crs::wgs84(),
            {whole.x_min, whole.y_max},
            {whole.width() / (finer * across), whole.height() / (finer * down)},
            static_cast<std::size_t>(finer * across),
            static_cast<std::size_t>(finer * down)};
  }

  void paint(std::size_t cell, const std::array<Point, 4>& corners) {
    const Box box = box_around(corners);
    const auto index = [](double offset, double size, std::size_t count) {
      return std::min(static_cast<std::size_t>(std::max(offset / size, 0.0)), count - 1);
    };
    const std::size_t first_column = index(box.x_min - grid.top_left.x, grid.cell.x, grid.columns);
    const std::size_t last_column = index(box.x_max - grid.top_left.x, grid.cell.x, grid.columns);
    const std::size_t last_row = index(grid.top_left.y - box.y_min, grid.cell.y, grid.rows);
    for (std::size_t row = index(grid.top_left.y - box.y_max, grid.cell.y, grid.rows); row <= last_row; ++row) {
      for (std::size_t column = first_column; column <= last_column; ++column) {
        if (is_inside(corners, grid.centre_of(column, row)))
          source_cell_[row * grid.columns + column] = static_cast<std::int32_t>(cell);
      }
    }
  }

  std::unique_ptr<GridFile> source_;
  std::vector<std::int32_t> source_cell_;
};

}  // namespace

std::unique_ptr<GridFile> geolocated(std::unique_ptr<GridFile> source, std::vector<Point> centres,
                                     const std::string& path) {
  const auto is_placed = [](Point centre) { return std::abs(centre.x) <= 720 && std::abs(centre.y) <= 90; };
  if (source->grid.columns < 2 || source->grid.rows < 2 || !std::ranges::all_of(centres, is_placed)) {
    throw InputError(
        "{} has too few cells, or cells with no longitude and latitude. Resample it to a regular grid first, as with "
        "cdo remapcon.",
        path);
  }
  const CellCorners corners(std::move(centres), source->grid.columns);
  return std::make_unique<GeolocatedFile>(std::move(source), corners, path);
}

}  // namespace isohyet
