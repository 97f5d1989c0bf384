#include "isohyet/calibration/auto/dem_scale.h"

#include <algorithm>

#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/auto/covariance_fit.h"
#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// The candidate sides, in metres, of the squares over which the DEM is averaged to give heights. They double from
/// about the finest detail that gauges at this spacing could resolve, up to the spacing itself.
std::vector<double> dem_scales_to_try(double spacing_m, double dem_cell_m) {
  std::vector<double> scales;
  for (int side_m = 125; side_m <= 16'000 && (scales.empty() || side_m <= spacing_m); side_m *= 2) {
    if (side_m < 1000 && side_m < spacing_m / 16) continue;
    // Averaging the DEM over squares under 1.5 cells wide changes nothing, so only the largest such side is kept.
    if (scales.empty() || side_m >= 1.5 * dem_cell_m) scales.emplace_back();
    scales.back() = side_m;
  }
  return scales;
}

}  // namespace

std::optional<HeightEffect> height_span(std::span<const Site> gauges) {
  std::vector<double> heights;
  for (const Site& gauge : gauges) {
    if (!is_missing(gauge.elevation_m)) heights.push_back(gauge.elevation_m);
  }
  if (heights.size() < 3 || 4 * heights.size() < 3 * gauges.size()) return {};
  const auto [lowest, highest] = std::ranges::minmax(heights);
  if (highest - lowest < 10) return {};
  const double margin = kTrustedHeightMargin * (highest - lowest);
  return HeightEffect{lowest - margin, highest + margin, mean_of(heights)};
}

double best_dem_scale(const Records& records, const Terrain& terrain, std::uint64_t seed, Progress& progress) {
  // The budget, in multiplications, for one evaluation of the leave-one-out error. It is small, because a rough
  // covariance fit is enough to rank the widths over which the DEM may be averaged.
  constexpr double kWork = 1.5e8;
  const std::vector<double> scales =
      dem_scales_to_try(Network(records.gauges, records.crs).spacing_m(), terrain.cell_size_m());
  const std::vector<std::size_t> steps = varying_steps(records.rain_mm, 3);
  std::vector<double> scores(scales.size(), std::numeric_limits<double>::infinity());
  for (std::size_t i = 0; i < scales.size() && scales.size() > 1; ++i) {
    std::vector<Site> gauges = records.gauges;
    AveragedTerrain(terrain, scales[i]).give_heights(gauges, records.crs);
    const std::optional<HeightEffect> heights = height_span(gauges);
    if (!heights) continue;
    const Network network(gauges, records.crs);
    const std::vector<Location> places = places_with_heights(network, heights->reference_m);
    Random random(seed);
    ProgressStage stage = nth_stage(progress, i, scales.size());
    scores[i] = CovarianceFit(network, heights)
                    .rough_score(training_set({records, network, places}, steps, kWork, random), stage);
  }
  // Penalise each doubling of the width over which the DEM is averaged, the more so with few gauges: a small network
  // could favour any width by chance, and wide averaging smooths the hills away.
  const double doubling_cost = 0.3 / static_cast<double>(records.gauges.size());
  for (std::size_t i = 0; i < scores.size(); ++i) scores[i] += doubling_cost * static_cast<double>(i);
  return scales[static_cast<std::size_t>(std::ranges::min_element(scores) - scores.begin())];
}

std::unique_ptr<AveragedTerrain> adopt_model_heights(const Model& model, const Terrain* terrain,
                                                     std::vector<Site>& gauges, const Crs& crs,
                                                     bool for_elevation_zones) {
  if (terrain == nullptr || !model.parameters.contains(kDemScaleName)) return nullptr;
  auto averaged = std::make_unique<AveragedTerrain>(*terrain, number_within(model.parameters, kDemScaleName, 0, 1, 1e6),
                                                    for_elevation_zones);
  averaged->give_heights(gauges, crs);
  return averaged;
}

}  // namespace isohyet
