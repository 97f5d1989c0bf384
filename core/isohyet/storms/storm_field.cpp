#include "isohyet/storms/storm_field.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/maps/memory_raster.h"
#include "isohyet/space/working_crs.h"

namespace isohyet {
namespace {

Grid field_grid(const Grid& map, std::size_t steps) {
  constexpr double kMostValues = 20e6;
  constexpr double kMostCells = 500'000;
  const double most_cells = std::min(kMostCells, kMostValues / static_cast<double>(steps));
  const Crs crs = working_crs({{{"", rectangle(map.bounds())}}, map.crs}, {});
  const auto cells = static_cast<double>(map.all().size());
  if (crs == map.crs && cells <= most_cells) return map;
  const Box box = transformed(map.bounds(), map.crs, crs);
  const double side = std::sqrt(box.width() * box.height() / std::min(cells, most_cells));
  return Grid::from_extent(crs, box, side * crs.metres_per_unit());
}

/// For each n in `counts`, the mean of the n highest values. The counts must be in ascending order, and may be
/// fractional.
std::vector<double> means_of_highest(std::vector<float>& values, std::span<const double> counts) {
  const auto whole_part = [&](double count) { return std::min(static_cast<std::size_t>(count), values.size() - 1); };
  // Partition the values at each count, from the largest count down. Each std::nth_element works only on the values
  // that the previous one put first, so the total cost is about that of one.
  auto end = values.end();
  for (std::size_t i = counts.size(); i-- > 0;) {
    const auto nth = values.begin() + static_cast<std::ptrdiff_t>(whole_part(counts[i]));
    std::nth_element(values.begin(), nth, end, std::greater());
    end = nth;
  }
  std::vector<double> means;
  means.reserve(counts.size());
  double sum = 0;
  std::size_t summed = 0;
  for (const double count : counts) {
    for (; summed < whole_part(count); ++summed) sum += values[summed];
    means.push_back((sum + (count - static_cast<double>(summed)) * values[summed]) / count);
  }
  return means;
}

}  // namespace

StormField::StormField(const Pipeline& pipeline, StormSteps storm, const SurfaceRequest& map, Progress& progress)
    : storm_(storm), grid_(field_grid(map.grid, storm.count)) {
  Aggregation steps = Aggregation::of_chosen_sums(0);
  for (std::size_t step = storm.first; step < storm.end(); ++step) steps.add({}, std::array{Aggregation::Term{step}});
  SurfaceRequest request = map;
  request.grid = grid_;
  MemoryRaster rain(grid_, storm.count);
  write_surface(Pipeline(pipeline.interpolator(), steps, pipeline.transforms()), request, {rain}, progress);

  std::vector<bool> has_data(grid_.all().size());
  for (std::size_t step = 0; step < storm.count; ++step) {
    for (std::size_t cell = 0; cell < has_data.size(); ++cell) {
      if (rain.values()(step, cell) != kNoData) has_data[cell] = true;
    }
  }
  cells_ = all_indices(has_data.size());
  std::erase_if(cells_, [&has_data](std::size_t cell) { return !has_data[cell]; });
  running_mm_ = Matrix<float>(storm.count + 1, cells_.size());
  for (std::size_t step = 0; step < storm.count; ++step) {
    for (std::size_t i = 0; i < cells_.size(); ++i)
      running_mm_(step + 1, i) = running_mm_(step, i) + std::max(0.0F, rain.values()(step, cells_[i]));
  }
}

double StormField::cell_km2() const {
  return grid_.cell.x * grid_.cell.y * std::pow(grid_.crs.metres_per_unit(), 2) / 1e6;
}

Matrix<float> StormField::total_mm() const {
  Matrix<float> total(grid_.rows, grid_.columns, std::numeric_limits<float>::quiet_NaN());
  for (std::size_t i = 0; i < cells_.size(); ++i) total.values()[cells_[i]] = running_mm_(storm_.count, i);
  return total;
}

std::vector<double> StormField::round_areas_km2() const {
  if (cells_.empty()) return {};
  std::vector<double> areas{0};
  // Step down through the round areas ..., 20, 10, 5, 2, 1 km², from the area of all cells with data to that of one
  // cell. Each is 0.4 or 0.5 times the one before.
  for (double area = round_number_below(cell_km2() * static_cast<double>(cells_.size()));
       area >= std::max(1.0, cell_km2());) {
    areas.insert(areas.begin() + 1, area);
    area = round_number_below(0.6 * area);
  }
  return areas;
}

std::vector<DepthOverArea> StormField::depth_area_curve(std::size_t steps, std::span<const double> areas_km2) const {
  if (areas_km2.empty()) return {};
  std::vector<double> counts(areas_km2.size());
  std::ranges::transform(areas_km2, counts.begin(), [this](double km2) { return std::max(1.0, km2 / cell_km2()); });
  Matrix<double> means_mm(storm_.count + 1 - steps, counts.size());
  parallel_for(means_mm.rows(), [&](std::size_t first) {
    std::vector<float> depths_mm(cells_.size());
    std::ranges::transform(running_mm_.row(first + steps), running_mm_.row(first), depths_mm.begin(), std::minus());
    std::ranges::copy(means_of_highest(depths_mm, counts), means_mm.row(first).begin());
  });
  std::vector<DepthOverArea> curve(counts.size(), {0, storm_.first});
  for (std::size_t first = 0; first < means_mm.rows(); ++first) {
    for (std::size_t i = 0; i < curve.size(); ++i) {
      if (means_mm(first, i) > curve[i].depth_mm) curve[i] = {means_mm(first, i), storm_.first + first};
    }
  }
  return curve;
}

Aggregation storm_total(const TimeAxis& time, StormSteps storm) {
  const std::vector<std::size_t> steps = storm.indices();
  std::vector<Aggregation::Term> terms(steps.size());
  std::ranges::transform(steps, terms.begin(), [](std::size_t step) { return Aggregation::Term{step}; });
  Aggregation total = Aggregation::of_chosen_sums(1);
  total.add(Aggregation(time.select(steps), SumOver::kRecord).labels().front(), terms);
  return total;
}

}  // namespace isohyet
