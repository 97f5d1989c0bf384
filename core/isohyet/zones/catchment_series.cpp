#include "isohyet/zones/catchment_series.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "isohyet/base/progress_stages.h"
#include "isohyet/pipeline/dry_steps.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/space/working_crs.h"
#include "isohyet/zones/zone_cutter.h"

namespace isohyet {
namespace {

Matrix<double> side_by_side(Matrix<double> left, const Matrix<double>& right) {
  if (right.empty()) return left;
  Matrix<double> both(left.rows(), left.columns() + right.columns());
  for (std::size_t row = 0; row < left.rows(); ++row) {
    const auto middle = std::ranges::copy(left.row(row), both.row(row).begin()).out;
    std::ranges::copy(right.row(row), middle);
  }
  return both;
}

ZoneSeries merged_series(const Pipeline& pipeline, std::span<const Zone> zones, const CatchmentLayer* outlines,
                         const ArealOptions& options, Progress& progress) {
  const Interpolator& interpolator = pipeline.interpolator();
  const StepCorrection* merge = pipeline.transforms().merge;
  if (merge == nullptr) return areal_rainfall(interpolator, zones, options, progress);
  auto [weighing, merging] = stages(progress, 1, 2);
  ZoneSeries series = areal_rainfall(interpolator.unclipped(), zones, options, weighing);
  merge->correct_zones(zones, outlines, series.rain_mm, merging);
  for (double& rain_mm : series.rain_mm.values()) rain_mm = clipped(rain_mm, interpolator.least_estimate_mm());
  return series;
}

}  // namespace

ZoneSeries CatchmentSeries::take_catchments() {
  const std::size_t catchments = weights.mean_weights.rows();
  weights.rain_mm = std::exchange(columns, {}).rain_mm;
  if (weights.rain_mm.columns() > catchments) weights.rain_mm = columns_of(weights.rain_mm, all_indices(catchments));
  return std::move(weights);
}

CatchmentSeries catchment_series(const Pipeline& pipeline, const CatchmentLayer& layer, std::span<const Zone> zones,
                                 const ElevationZones& by_height, const ArealOptions& options, Progress& progress) {
  auto [of_catchments, of_elevation_zones] = stages(progress, 1, by_height.zones.empty() ? 0 : 1);
  ZoneSeries whole = merged_series(pipeline, zones, zones.front().is_point ? nullptr : &layer, options, of_catchments);
  ZoneSeries parts;
  if (!by_height.zones.empty())
    parts = merged_series(pipeline, by_height.zones, nullptr, {options.standard_error}, of_elevation_zones);
  const auto all_columns = [&](Matrix<double> of_whole_mm) {
    conserve_water(by_height.descriptions, of_whole_mm, parts.rain_mm);
    return side_by_side(std::move(of_whole_mm), parts.rain_mm);
  };
  ZoneEstimates columns;
  columns.standard_error_mm = side_by_side(std::exchange(whole.standard_error_mm, {}), parts.standard_error_mm);
  columns.variance = side_by_side(std::exchange(whole.variance, {}), parts.variance);
  if (pipeline.transforms().keep_dry) {
    columns.with_drizzle_mm = all_columns(whole.rain_mm);
    const DryShares shares(pipeline.interpolator());
    const auto dry_share_of = [&](std::size_t catchment) { return shares.weighted(whole.mean_weights.row(catchment)); };
    keep_dry(whole.rain_mm, dry_rules(whole.rain_mm, dry_share_of));
  }
  columns.rain_mm = all_columns(std::exchange(whole.rain_mm, {}));
  return {std::move(whole), std::move(columns)};
}

void add_missing_cells(std::span<Zone> zones, const CatchmentLayer& catchments, const Interpolator& interpolator,
                       Progress& progress) {
  constexpr double kCells = 1000;
  if (!zones.front().cells.empty()) return;
  const Records& records = interpolator.records();
  const ZoneCutter cutter(catchments.in(working_crs(catchments, {records.gauges, records.crs})),
                          interpolator.network().space(), nullptr, progress);
  const std::vector<double> areas = areas_km2(catchments);
  for (std::size_t i = 0; i < zones.size(); ++i) {
    Zone cut = cutter.cut(i, cutter.cells_of_size(1000 * std::sqrt(areas[i] / kCells)));
    cut.outline = std::move(zones[i].outline);
    zones[i] = std::move(cut);
  }
}

}  // namespace isohyet
