#include "inputs/design_run.h"

#include <algorithm>
#include <cmath>

#include "inputs/design_inputs.h"
#include "inputs/frequency_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/extremes/reduction_factors.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/zones/catchment_series.h"
#include "isohyet/zones/catchment_zones.h"
#include "isohyet/zones/high_ground.h"
#include "outputs/extremes/extremes_cautions.h"
#include "outputs/output_unit.h"

namespace isohyet {

DesignRun::DesignRun(const Arguments& arguments, const Inputs& inputs, DesignOptions options,
                     std::vector<StormDuration> durations, Progress& progress)
    : options_(std::move(options)),
      at_gauges_{inputs.records.time, options_, output_unit(arguments)},
      result_{inputs.records, inputs.catchments, at_gauges_, std::move(durations)} {
  auto [fitting, mapping, averaging] = stages(progress, 6, 1, inputs.catchments.catchments.empty() ? 0 : 5);
  const Records& records = inputs.records;
  const Network network(records.gauges, records.crs);
  std::vector<std::string> ids(records.gauges.size());
  std::ranges::transform(records.gauges, ids.begin(), &Site::id);
  at_gauges_.designs = pools_regionally(arguments)
                           ? regional_design_rainfall(records.time, ids, records.rain_mm, network, options_, fitting)
                           : design_rainfall(records.time, ids, records.rain_mm, options_, fitting);
  if (const std::optional<Message> warning = warning_if_interpolated(ids, records.rain_mm)) progress.warn(*warning);
  map_.emplace(records, at_gauges_.designs, result_.durations, options_, inputs.dem, mapping);
  if (!inputs.catchments.catchments.empty()) add_catchment_depths(arguments, network, averaging);
}

void DesignRun::add_catchment_depths(const Arguments& arguments, const Network& network, Progress& progress) {
  auto [cutting, averaging, reducing] = stages(progress, 1, 2, 2);
  const Interpolator& interpolator = map_->interpolator();
  const std::vector<Zone> zones =
      catchment_zones(result_.catchments, interpolator, {.terrain = map_->terrain()}, cutting).zones;
  Targets samples;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < zones.size(); ++i) {
    samples.add_zone(zones[i]);
    names.push_back(result_.catchments.catchments[i].name);
  }
  warn_of_high_ground(high_ground_of(samples, interpolator.records(), interpolator.network()), names, progress);
  const MappedDepths mapped = map_->over(zones, averaging);
  result_.weights = map_->for_all_gauges(mapped.depth.mean_weights, result_.records.gauges);
  const Matrix<double> factors = areal_factors(arguments, network, reducing);
  for (std::size_t i = 0; i < zones.size(); ++i)
    result_.depths.push_back(catchment_depths(mapped, i, result_.durations, factors.row(i)));
  progress.note("Areal factors: {}", result_.areal_factor_source);
}

Matrix<double> DesignRun::areal_factors(const Arguments& arguments, const Network& network, Progress& progress) {
  const Interpolator& interpolator = map_->interpolator();
  const std::vector<double> areas = areas_km2(result_.catchments);
  const std::optional<double> given = given_areal_factor(arguments);
  Matrix<double> factors(areas.size(), result_.durations.size(), given.value_or(1));
  result_.areal_factor_source = "Your number.";
  if (given) return factors;

  const Records& records = result_.records;
  std::vector<ExtremeCorrelation> fitted;
  if (arguments.text("areal-factor") == "record") {
    fitted = fit_extreme_correlations(records.time, records.rain_mm, at_gauges_.designs, network, options_);
    if (fitted.empty())
      progress.warn(
          "No two gauges share five years of record, so the areal factors are those of Leclerc and Schaake's formula "
          "for the United States. To prescribe an areal reduction factor, {}.",
          pass("areal-factor"));
  }
  result_.areal_factor_source =
      fitted.empty() ? "Leclerc and Schaake's (1972) formula for the curves of the US Weather Bureau's TP-29."
                     : "The correlation of extreme rain between this record's gauges, averaged over the catchment "
                       "(Rodriguez-Iturbe and Mejia 1974).";
  if (!fitted.empty() && result_.durations.front().is_derived())
    result_.areal_factor_source +=
        " For durations shorter than the record's step, the correlation range is taken to shrink with the square root "
        "of the duration.";

  // The areal reduction factor averages a correlation over pairs of points in a catchment. Kriging may have used too
  // few cells to sample those distances, so each catchment is divided into cells afresh.
  std::vector<Zone> zones(areas.size());
  add_missing_cells(zones, result_.catchments, interpolator, progress);
  for (std::size_t catchment = 0; catchment < areas.size(); ++catchment) {
    Targets sample;
    sample.add_zone(zones[catchment]);
    for (std::size_t i = 0; i < result_.durations.size(); ++i) {
      const StormDuration& duration = result_.durations[i];
      if (fitted.empty()) {
        factors(catchment, i) = leclerc_schaake_factor(areas[catchment], duration.seconds / 3600);
        continue;
      }
      ExtremeCorrelation correlation = fitted[duration.fitted];
      if (duration.is_derived()) correlation.range_m *= std::sqrt(duration.seconds / 86'400);
      factors(catchment, i) = correlation.areal_factor(sample.places, interpolator.network().space());
    }
  }
  return factors;
}

}  // namespace isohyet
