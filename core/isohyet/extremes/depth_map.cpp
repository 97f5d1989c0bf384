#include "isohyet/extremes/depth_map.h"

#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/calibration/complete_model.h"

namespace isohyet {
namespace {

/// The gauges' design depths for a 2-year return period and one duration, as a one-step record to fit the kriging model
/// to. Other design depths are nearly multiples of these, so they are not independent data. Using only these also makes
/// the model independent of the requested return periods.
Records two_year_depths(const Records& depths, std::span<const DesignRainfall> designs, const StormDuration& duration) {
  Records step = depths.with_steps({0});
  std::size_t column = 0;
  for (const DesignRainfall& design : designs) {
    if (!design.is_typical_of_region()) continue;
    const double depth_mm = design.curves[duration.fitted].fit.quantile(reduced_variate(2));
    step.rain_mm(0, column++) = duration.point_factor() * std::max(0.0, depth_mm);
  }
  return step;
}

}  // namespace

DepthMap::DepthMap(const Records& record, std::span<const DesignRainfall> designs,
                   std::span<const StormDuration> durations, const DesignOptions& options, const Terrain* dem,
                   Progress& progress)
    : dem_(dem),
      depths_(point_depths(record, designs, durations, options.return_periods_years)),
      lower_(point_depths(record, designs, durations, options.return_periods_years, &DesignDepth::lower_mm)),
      upper_(point_depths(record, designs, durations, options.return_periods_years, &DesignDepth::upper_mm)) {
  SilentProgress quiet(progress);
  const Model model = complete_model(
      {.method = "auto"}, two_year_depths(depths_, designs, durations.front()),
      {.targets_have_heights = dem != nullptr, .seed = options.seed, .terrain = dem, .scores_by_folds = false}, quiet);
  averaged_ = adopt_model_heights(model, dem, depths_.gauges, depths_.crs);
  lower_.gauges = upper_.gauges = depths_.gauges;
  interpolator_ = std::make_unique<Interpolator>(model, depths_);
}

MappedDepths DepthMap::over(std::span<const Zone> zones, Progress& progress) const {
  ProgressStage waiting(progress, 1, 1);
  SilentProgress quiet(waiting);
  MappedDepths mapped;
  mapped.depth = areal_rainfall(*interpolator_, zones, {.standard_error = true}, progress);
  mapped.lower = areal_rainfall(Interpolator(interpolator_->model(), lower_), zones, {}, quiet);
  mapped.upper = areal_rainfall(Interpolator(interpolator_->model(), upper_), zones, {}, quiet);
  return mapped;
}

Matrix<double> DepthMap::for_all_gauges(const Matrix<double>& weights, std::span<const Site> gauges) const {
  Matrix<double> all(weights.rows(), gauges.size());
  for (std::size_t mapped = 0, gauge = 0; mapped < weights.columns(); ++mapped) {
    while (gauges[gauge].id != depths_.gauges[mapped].id) ++gauge;
    for (std::size_t row = 0; row < weights.rows(); ++row) all(row, gauge) = weights(row, mapped);
  }
  return all;
}

}  // namespace isohyet
