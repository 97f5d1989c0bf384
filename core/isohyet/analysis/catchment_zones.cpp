#include "isohyet/analysis/catchment_zones.h"

#include <algorithm>
#include <cmath>

#include "isohyet/analysis/cell_locator.h"
#include "isohyet/analysis/target_heights.h"
#include "isohyet/base/limits.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/method.h"
#include "isohyet/space/coverage.h"
#include "isohyet/space/earth.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/space/working_crs.h"

namespace isohyet {
namespace {

/// Cuts catchments into cells.
class ZoneCutter {
 public:
  ZoneCutter(CatchmentLayer catchments, const Space& space, const Terrain* terrain, Progress& progress)
      : catchments_(std::move(catchments)), locator_(space, catchments_.crs, terrain), progress_(progress) {
    if (!is_true_to_scale(catchments_.crs, catchments_.bounds())) to_wgs84_.emplace(catchments_.crs, Crs::wgs84());
  }

  Grid cells_of_size(double size_m) const { return Grid::aligned(catchments_.crs, {0, 0, 0, 0}, size_m); }

  Zone cut(std::size_t catchment, const Grid& cells) const {
    Zone zone;
    // Part by part, since the box around scattered islands is mostly sea.
    for (const Polygon& polygon : catchments_.catchments[catchment].shape) {
      const Grid grid = cells.covering(bounds(polygon.front()));
      for (const Window& window : grid.all().split(kWindowSide, kWindowSide)) {
        progress_.advance(0);
        add_window(zone, coverage({&polygon, 1}, grid, window), grid, window);
      }
      if (zone.cells.empty()) add_window(zone, Matrix<double>(1, 1, 1e-12), grid, {0, 0, 1, 1});
    }
    if (std::ranges::any_of(zone.cells, [](const Location& cell) { return is_missing(cell.x); })) {
      throw InputError(concat("The catchment ", catchments_.catchments[catchment].name,
                              " has no place in the gauges' CRS. Check the CRS of both layers."));
    }
    zone.normalise();
    return zone;
  }

 private:
  static constexpr std::size_t kWindowSide = 128;
  static constexpr std::size_t kRunSide = 8;

  void add_window(Zone& zone, Matrix<double> shares, const Grid& grid, const Window& window) const {
    if (std::ranges::all_of(shares.values(), [](double share) { return share == 0; })) return;
    if (to_wgs84_) weigh_by_true_area(shares, grid, window);
    const std::vector<Location> cells = locator_.locate(grid, window);
    for (const Window& run : Window{0, 0, window.columns, window.rows}.split(kRunSide, kRunSide)) {
      for (std::size_t row = run.row; row < run.row + run.rows; ++row) {
        for (std::size_t column = run.column; column < run.column + run.columns; ++column) {
          if (shares(row, column) == 0) continue;
          zone.cells.push_back(cells[row * window.columns + column]);
          zone.shares.push_back(shares(row, column));
        }
      }
      zone.end_run();
    }
  }

  /// The scale of a projection changes slowly, so one probe serves a row of the window.
  void weigh_by_true_area(Matrix<double>& shares, const Grid& grid, const Window& window) const {
    std::vector<Point> probes;
    for (std::size_t row = 0; row < window.rows; ++row) {
      probes.push_back(grid.centre_of(window.column, window.row + row));
      probes.push_back(grid.centre_of(window.column + window.columns, window.row + row));
    }
    const std::vector<double> areas = true_areas_m2(probes, grid.cell, *to_wgs84_);
    for (std::size_t row = 0; row < window.rows; ++row) {
      const double slope = (areas[2 * row + 1] - areas[2 * row]) / static_cast<double>(window.columns);
      for (std::size_t column = 0; column < window.columns; ++column) {
        shares(row, column) *= areas[2 * row] + slope * static_cast<double>(column);
      }
    }
  }

  CatchmentLayer catchments_;
  CellLocator locator_;
  Progress& progress_;
  std::optional<Transform> to_wgs84_;
};

/// Halves each catchment's cells until that no longer matters.
///
/// It judges by the weights with every gauge reporting, under the model's general parameters. So the size depends
/// on neither the readings nor the dates, and a slice of the record gets the cells of the whole.
class CellSizeSearch {
 public:
  CellSizeSearch(const ZoneCutter& cutter, const Interpolator& interpolator, const TargetHeights* heights)
      : cutter_(cutter),
        heights_(heights),
        method_(interpolator.general_method()),
        all_reporting_{GapPattern(interpolator.network().size(), 1), {}} {}

  /// Returns the catchments whose weights had not settled at `most_cells`.
  std::vector<std::size_t> refine(std::vector<double>& sizes_m, double most_cells, std::span<const double> areas_km2,
                                  Progress& progress) const {
    // The root of the summed squares of the changes. A result moves by about this times the spread of the readings,
    // which on a showery day is several times their mean.
    constexpr double kSettled = 2.5e-4;
    std::vector<std::size_t> unsettled;
    for (std::size_t first = 0; first < sizes_m.size(); first += kCatchmentsAtOnce) {
      std::vector<std::size_t> pending;
      for (std::size_t i = first; i < std::min(first + kCatchmentsAtOnce, sizes_m.size()); ++i) pending.push_back(i);
      ProgressStage waiting(progress, share(first, sizes_m.size()), share(first, sizes_m.size()));
      std::vector<std::vector<double>> coarse = weights_at(pending, sizes_m, 1, waiting);
      while (!pending.empty()) {
        std::vector<std::vector<double>> fine = weights_at(pending, sizes_m, 0.5, waiting);
        std::vector<std::size_t> still_pending;
        std::vector<std::vector<double>> their_weights;
        for (std::size_t i = 0; i < pending.size(); ++i) {
          if (difference(coarse[i], fine[i]) < kSettled) continue;
          const double size_m = sizes_m[pending[i]] /= 2;
          if (4e6 * areas_km2[pending[i]] / (size_m * size_m) > most_cells) {
            unsettled.push_back(pending[i]);
          } else {
            still_pending.push_back(pending[i]);
            their_weights.push_back(std::move(fine[i]));
          }
        }
        pending = std::move(still_pending);
        coarse = std::move(their_weights);
      }
    }
    return unsettled;
  }

 private:
  static constexpr std::size_t kCatchmentsAtOnce = 32;

  static double share(std::size_t part, std::size_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
  }

  static double difference(std::span<const double> a, std::span<const double> b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
    return std::sqrt(sum);
  }

  std::vector<std::vector<double>> weights_at(std::span<const std::size_t> catchments, std::span<const double> sizes_m,
                                              double factor, Progress& progress) const {
    std::vector<Zone> zones(catchments.size());
    parallel_for(zones.size(), [&](std::size_t i) {
      zones[i] = cutter_.cut(catchments[i], cutter_.cells_of_size(sizes_m[catchments[i]] * factor));
      if (heights_ != nullptr) heights_->fill(zones[i].cells);
    });
    std::vector<std::vector<double>> weights(zones.size(), std::vector<double>(all_reporting_.reported.size()));
    const WeightSink keep = [&weights](const ZoneWeights& found) {
      for (std::size_t i = 0; i < found.gauges.size(); ++i) weights[found.zone][found.gauges[i]] = found.weights[i];
    };
    method_->zone_weights(zones, {&all_reporting_, 1}, keep, progress);
    return weights;
  }

  const ZoneCutter& cutter_;
  const TargetHeights* heights_;
  std::shared_ptr<const Method> method_;
  StepGroup all_reporting_;
};

std::vector<double> chosen_cell_sizes(const CatchmentLayer& catchments, const CellSizeSearch& search,
                                      const Terrain* terrain, double fewest_cells, Progress& progress) {
  const std::vector<double> areas = areas_km2(catchments);
  const double most_cells = std::clamp(2e7 / static_cast<double>(areas.size()), 4 * fewest_cells, 2e6);
  std::vector<double> sizes_m;
  for (const double area_km2 : areas) {
    const auto size_for = [area_km2](double cells) { return 1000 * std::sqrt(area_km2 / cells); };
    // Two coarse samples of rough ground can agree by chance, so start below the DEM's own cells.
    const double for_ground =
        terrain != nullptr ? std::max(terrain->cell_size_m() / 2, size_for(most_cells / 16)) : 1e9;
    sizes_m.push_back(round_number_below(std::min(size_for(fewest_cells), for_ground)));
  }
  std::vector<std::string> names;
  for (const std::size_t i : search.refine(sizes_m, most_cells, areas, progress)) {
    names.push_back(catchments.catchments[i].name);
  }
  const auto [least, most] = std::ranges::minmax(sizes_m);
  progress.note(concat("Cell size: ", least, least < most ? concat(" to ", most, " m, by catchment") : " m",
                       ". Halving it moves the result by under 0.1%."));
  if (!names.empty()) {
    progress.note(
        concat("That could not be confirmed for ", listed(names), ". Pass --cell-size to try smaller cells."));
  }
  return sizes_m;
}

std::vector<Zone> centroid_zones(const CatchmentLayer& catchments, const Space& space, const Terrain* terrain) {
  std::vector<Site> centroids;
  for (const Catchment& catchment : catchments.in(space.crs()).catchments) {
    const LocalPlane plane(catchment.shape, space.crs());
    centroids.push_back({catchment.name, plane.from_plane(centroid(plane.to_plane(catchment.shape)))});
  }
  if (terrain != nullptr) {
    const std::vector<double> heights = terrain->heights_m(centroids, space.crs());
    for (std::size_t i = 0; i < heights.size(); ++i) centroids[i].elevation_m = heights[i];
  }
  std::vector<Zone> zones;
  for (const Location& location : space.locate(centroids, space.crs())) zones.push_back(Zone::at(location));
  return zones;
}

CatchmentZones cell_zones(const CatchmentLayer& catchments, const Interpolator& interpolator,
                          const ZoneOptions& options, const Terrain* terrain, Progress& progress) {
  const Records& records = interpolator.records();
  Crs crs = options.like ? options.like->crs : options.crs;
  if (!crs.known()) crs = working_crs(catchments, {records.gauges, records.crs});
  ProgressStage cutting(progress, 0, 0);
  const ZoneCutter cutter(catchments.in(crs), interpolator.network().space(), terrain, cutting);
  CatchmentZones result{std::vector<Zone>(catchments.catchments.size()), {}};
  if (options.like || options.cell_size_m) {
    result.cell_sizes_m.assign(result.zones.size(), options.like ? options.like->cell_size_m() : *options.cell_size_m);
  } else {
    const TargetHeights heights(interpolator);
    const CellSizeSearch search(cutter, interpolator, interpolator.uses_heights() ? &heights : nullptr);
    // Where it costs little, start well below the size that the search would settle for.
    const double affordable = 1e7 / static_cast<double>(result.zones.size() * records.gauges.size());
    const double fewest_cells = std::clamp(affordable, options.for_elevation_bands ? 1e4 : 1e3, 2e4);
    result.cell_sizes_m = chosen_cell_sizes(catchments, search, terrain, fewest_cells, progress);
  }
  parallel_for(result.zones.size(), [&](std::size_t i) {
    result.zones[i] = cutter.cut(i, options.like ? *options.like : cutter.cells_of_size(result.cell_sizes_m[i]));
  });
  return result;
}

}  // namespace

void check_zone_options(const CatchmentLayer& catchments, const ZoneOptions& options) {
  if (options.for_elevation_bands && options.terrain == nullptr) {
    throw InputError("Elevation zones need the height of the ground. Pass --dem.");
  }
  if (options.at_centroid || !(options.like || options.cell_size_m)) return;
  const double size_m = options.like ? options.like->cell_size_m() : *options.cell_size_m;
  double cells = 0;
  for (const double area_km2 : areas_km2(catchments)) cells += 1e6 * area_km2 / (size_m * size_m);
  check_cell_count(cells, limits::kCatchmentCells, size_m);
}

CatchmentZones catchment_zones(const CatchmentLayer& catchments, const Interpolator& interpolator,
                               const ZoneOptions& options, Progress& progress) {
  check_zone_options(catchments, options);
  const bool needs_heights = interpolator.uses_heights() || options.for_elevation_bands;
  if (needs_heights && options.terrain == nullptr)
    throw InputError("This method needs the height of the ground. Pass --dem.");
  const Terrain* terrain = needs_heights ? options.terrain : nullptr;
  const Space& space = interpolator.network().space();
  const bool by_outline = interpolator.method().uses_outlines() && !options.at_centroid;

  CatchmentZones result{std::vector<Zone>(catchments.catchments.size()), {}};
  if (options.at_centroid) {
    result.zones = centroid_zones(catchments, space, terrain);
  } else if (!by_outline || options.for_elevation_bands) {
    result = cell_zones(catchments, interpolator, options, terrain, progress);
  }
  if (by_outline) {
    CatchmentLayer outlines = catchments.in(space.crs());
    for (std::size_t i = 0; i < result.zones.size(); ++i)
      result.zones[i].outline = std::move(outlines.catchments[i].shape);
  }
  if (needs_heights) {
    TargetHeights heights(interpolator);
    const std::vector<double> areas = areas_km2(catchments);
    parallel_for(result.zones.size(), [&](std::size_t i) {
      std::vector<double> cell_areas = result.zones[i].shares;
      for (double& share : cell_areas) share *= areas[i];
      heights.fill_and_count(result.zones[i].cells, cell_areas);
    });
    heights.report("the catchments' area", progress);
  }
  return result;
}

}  // namespace isohyet
