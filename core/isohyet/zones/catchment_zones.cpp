#include "isohyet/zones/catchment_zones.h"

#include <algorithm>

#include "isohyet/base/limits.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/method.h"
#include "isohyet/pipeline/target_heights.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/space/longitude.h"
#include "isohyet/space/working_crs.h"
#include "isohyet/zones/converged_zones.h"

namespace isohyet {
namespace {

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

/// Fills in the missing heights of the zones' cells, and counts them for later warnings. Does nothing if `heights` is
/// null.
void fill_zone_heights(std::span<Zone> zones, const CatchmentLayer& catchments, TargetHeights* heights) {
  if (heights == nullptr) return;
  const std::vector<double> areas = areas_km2(catchments);
  parallel_for(zones.size(), [&](std::size_t i) { heights->fill_and_count(zones[i], areas[i]); });
}

CatchmentZones cell_zones(const CatchmentLayer& catchments, const Interpolator& interpolator,
                          const ZoneOptions& options, TargetHeights* heights, Progress& progress) {
  const Records& records = interpolator.records();
  Crs crs = options.like ? options.like->crs : options.crs;
  if (!crs.known()) crs = working_crs(catchments, {records.gauges, records.crs});
  ProgressStage cutting(progress, 0, 0);
  CatchmentLayer outlines = catchments.in(crs);
  if (options.like) move_near(outlines, options.like->bounds().centre().x);
  const ZoneCutter cutter(std::move(outlines), interpolator.network().space(),
                          heights != nullptr ? options.terrain : nullptr, cutting);
  if (!options.like && !options.cell_size_m)
    return converged_zones(catchments, cutter, interpolator, options, heights, progress);
  CatchmentZones result{std::vector<Zone>(catchments.catchments.size()), {}};
  result.cell_sizes_m.assign(result.zones.size(),
                             options.like ? options.like->cell_size_m() : options.cell_size_m.value_or(0));
  parallel_for(result.zones.size(), [&](std::size_t i) {
    result.zones[i] = cutter.cut(i, options.like ? *options.like : cutter.cells_of_size(result.cell_sizes_m[i]));
  });
  fill_zone_heights(result.zones, catchments, heights);
  return result;
}

}  // namespace

void check_zone_options(const CatchmentLayer& catchments, const ZoneOptions& options) {
  if (options.for_elevation_zones && options.terrain == nullptr) {
    throw InputError("Elevation zones need the height of the ground. {}.", pass("dem"));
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
  const bool needs_heights = interpolator.uses_heights() || options.for_elevation_zones;
  if (needs_heights && options.terrain == nullptr)
    throw InputError("This method needs the height of the ground. {}.", pass("dem"));
  const auto heights = needs_heights ? std::make_unique<TargetHeights>(interpolator) : nullptr;
  const Space& space = interpolator.network().space();
  const bool by_outline = interpolator.method().uses_outlines() && !options.at_centroid;

  CatchmentZones result{std::vector<Zone>(catchments.catchments.size()), {}};
  if (options.at_centroid) {
    result.zones = centroid_zones(catchments, space, needs_heights ? options.terrain : nullptr);
    fill_zone_heights(result.zones, catchments, heights.get());
  } else if (!by_outline || options.for_elevation_zones) {
    result = cell_zones(catchments, interpolator, options, heights.get(), progress);
  }
  if (by_outline) {
    CatchmentLayer outlines = catchments.in(space.crs());
    for (std::size_t i = 0; i < result.zones.size(); ++i)
      result.zones[i].outline = std::move(outlines.catchments[i].shape);
  }
  if (heights) heights->report("the catchments' area", progress);
  return result;
}

}  // namespace isohyet
