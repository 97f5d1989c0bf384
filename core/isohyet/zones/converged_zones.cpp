#include "isohyet/zones/converged_zones.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/method.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/zones/cell_sizes.h"
#include "isohyet/zones/cubature.h"

namespace isohyet {
namespace {

// A catchment's discretisation has converged when refining it changes the station weights by less than these Euclidean
// norms. An estimate changes by about this times the spread of the readings, which on a showery day is several times
// their mean. The finer of the two compared discretisations is kept, so the remaining error is smaller still.
constexpr double kCellSizeTolerance = 5e-4;
constexpr double kCubatureTolerance = 5e-4;

using GaugeWeights = std::vector<double>;

double distance_between(const GaugeWeights& a, const GaugeWeights& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return std::sqrt(sum);
}

/// Whether a catchment can be averaged by cubature, which needs station weights that vary smoothly in space. With a
/// neighbour limit they jump where the neighbours change, but in kriging the nearer gauges screen the farthest, so with
/// enough neighbours those jumps are negligible.
bool has_smooth_weights(const Method& method) {
  constexpr std::size_t kEnoughToScreen = 24;
  const Neighbourhood& neighbourhood = method.neighbourhood();
  return !neighbourhood.limited() ||
         (method.gives_variance() && neighbourhood.max_gauges >= kEnoughToScreen && std::isinf(neighbourhood.radius_m));
}

/// The state of one catchment's discretisation while it is being refined.
struct Refinement {
  std::size_t catchment;
  double area_km2;
  double size_m;
  /// The number of cubature points that stand in for the catchment's cells, or 0 to use the cells themselves.
  std::size_t points;
  /// The station weights from the previous round, with cells of twice the size. Empty in the first round.
  GaugeWeights coarser;
  bool is_counted = false;
  Zone zone;
};

class CellRefiner {
 public:
  CellRefiner(const ZoneCutter& cutter, const Interpolator& interpolator, TargetHeights* heights, double most_cells)
      : cutter_(cutter),
        heights_(heights),
        most_cells_(most_cells),
        method_(interpolator.general_method()),
        all_reporting_{GapPattern(interpolator.network().size(), 1), {}} {}

  /// Halves each catchment's cell size until its station weights converge. Returns the catchments that reached the
  /// limit on cells first.
  std::vector<std::size_t> refine(std::span<Refinement> all, Progress& progress) const {
    std::vector<Refinement*> pending;
    for (Refinement& one : all) pending.push_back(&one);
    std::vector<std::size_t> unconverged;
    while (!pending.empty()) {
      // Each catchment is discretised twice: with its current number of cubature points, and with a quarter as many to
      // test whether the station weights have converged.
      std::vector<Zone> zones(2 * pending.size());
      parallel_for(pending.size(), [&](std::size_t i) { cut(*pending[i], zones[2 * i], zones[2 * i + 1]); });
      std::vector<GaugeWeights> weights = weights_of(zones, progress);
      std::vector<Refinement*> still_pending;
      for (std::size_t i = 0; i < pending.size(); ++i) {
        Refinement& one = *pending[i];
        const bool is_first = one.coarser.empty();
        if (!is_first && one.points > 0 && distance_between(weights[2 * i], weights[2 * i + 1]) > kCubatureTolerance) {
          one.points *= 4;
        } else if (!is_first && distance_between(weights[2 * i], one.coarser) < kCellSizeTolerance) {
          one.zone = std::move(zones[2 * i]);
          continue;
        } else if (!is_first && 4e6 * one.area_km2 / (one.size_m * one.size_m) > most_cells_) {
          one.zone = std::move(zones[2 * i]);
          unconverged.push_back(one.catchment);
          continue;
        } else {
          one.size_m /= 2;
          one.coarser = std::move(weights[2 * i]);
        }
        still_pending.push_back(&one);
      }
      pending = std::move(still_pending);
    }
    return unconverged;
  }

 private:
  void cut(Refinement& one, Zone& places, Zone& fewer) const {
    places = cutter_.cut(one.catchment, cutter_.cells_of_size(one.size_m));
    if (heights_ != nullptr && !one.coarser.empty() && !std::exchange(one.is_counted, true)) {
      heights_->fill_and_count(places, one.area_km2);
    } else if (heights_ != nullptr) {
      heights_->fill(places.cells);
    }
    if (places.cells.size() <= one.points && !one.coarser.empty()) one.points = 0;
    if (one.points > 0) places = cubature_points(places, one.points);
    // Cubature preserves means and covariances, so the coarser rule, with a quarter as many points, can be built from
    // the finer rule's points instead of the catchment's cells.
    fewer = one.points > 0 && !one.coarser.empty() ? cubature_points(places, one.points / 4)
                                                   : Zone::at(places.cells.front());
  }

  std::vector<GaugeWeights> weights_of(std::span<const Zone> zones, Progress& progress) const {
    std::vector<GaugeWeights> weights(zones.size(), GaugeWeights(all_reporting_.reported.size()));
    const WeightSink keep = [&weights](const ZoneWeights& found) {
      for (std::size_t i = 0; i < found.gauges.size(); ++i) weights[found.zone][found.gauges[i]] = found.weights[i];
    };
    ProgressStage waiting(progress, 0, 0);
    method_->zone_weights(zones, {&all_reporting_, 1}, keep, waiting);
    return weights;
  }

  const ZoneCutter& cutter_;
  TargetHeights* heights_;
  double most_cells_;
  std::shared_ptr<const Method> method_;
  StepGroup all_reporting_;
};

void report_sizes(const CatchmentLayer& catchments, std::span<const double> sizes_m,
                  std::span<const std::size_t> unconverged, Progress& progress) {
  const auto [least, most] = std::ranges::minmax(sizes_m);
  progress.note("Cell size: {}{}.{}", least, least < most ? formatted(" to {} m, by catchment", most) : " m",
                unconverged.size() < sizes_m.size() ? " Halving the cell size changes the result by under 0.1%." : "");
  std::vector<std::string> names;
  for (const std::size_t i : unconverged) names.push_back(catchments.catchments[i].name);
  if (names.empty()) return;
  progress.note(
      "The limit on the number of cells was reached before the station weights converged for {}. {} to try smaller "
      "cells.",
      listed(names), pass("cell-size"));
}

}  // namespace

CatchmentZones converged_zones(const CatchmentLayer& catchments, const ZoneCutter& cutter,
                               const Interpolator& interpolator, const ZoneOptions& options, TargetHeights* heights,
                               Progress& progress) {
  constexpr std::size_t kCatchmentsAtOnce = 64;
  const std::vector<double> areas = areas_km2(catchments);
  // With few catchments and gauges, extra cubature points are cheap, so start with many more than convergence needs.
  const double affordable = 1e7 / static_cast<double>(areas.size() * interpolator.network().size());
  const double fewest_points = std::clamp(affordable, 1e3, 2e4);
  const double fewest_cells = options.for_elevation_zones ? std::max(fewest_points, 1e4) : fewest_points;
  const double most_cells = std::clamp(2e7 / static_cast<double>(areas.size()), 4 * fewest_cells, 2e6);
  const bool is_smooth = has_smooth_weights(interpolator.method());
  std::vector<Refinement> all;
  for (const double area_km2 : areas) {
    const auto size_for = [area_km2](double cells) { return 1000 * std::sqrt(area_km2 / cells); };
    // Two coarse samplings of rough terrain can agree by chance. So a catchment's cells are refined to at most half the
    // DEM's cell size, if the limit on cells allows.
    const double for_ground =
        heights != nullptr ? std::max(options.terrain->cell_size_m() / 2, size_for(most_cells / 16)) : 1e9;
    all.push_back({all.size(), area_km2, 2 * round_number_below(std::min(size_for(fewest_cells), for_ground)),
                   is_smooth ? static_cast<std::size_t>(fewest_points) : 0});
  }

  const CellRefiner search(cutter, interpolator, heights, most_cells);
  std::vector<std::size_t> unconverged;
  for (std::size_t first = 0; first < all.size(); first += kCatchmentsAtOnce) {
    ProgressStage stage = nth_stage(progress, first, all.size());
    const auto some = std::span(all).subspan(first, std::min(kCatchmentsAtOnce, all.size() - first));
    std::ranges::copy(search.refine(some, stage), std::back_inserter(unconverged));
  }
  CatchmentZones result{std::vector<Zone>(all.size()), std::vector<double>(all.size())};
  parallel_for(all.size(), [&](std::size_t i) {
    result.cell_sizes_m[i] = all[i].size_m;
    const bool needs_cells = options.for_elevation_zones && all[i].points > 0;
    result.zones[i] = needs_cells ? cutter.cut(i, cutter.cells_of_size(all[i].size_m)) : std::move(all[i].zone);
    if (needs_cells && heights != nullptr) heights->fill(result.zones[i].cells);
  });
  report_sizes(catchments, result.cell_sizes_m, unconverged, progress);
  return result;
}

std::vector<double> chosen_cell_sizes(const CatchmentLayer& catchments, const ZoneCutter& cutter,
                                      const Interpolator& interpolator, const Terrain* terrain,
                                      bool for_elevation_zones, Progress& progress) {
  TargetHeights heights(interpolator);
  const ZoneOptions options{.terrain = terrain, .for_elevation_zones = for_elevation_zones};
  return converged_zones(catchments, cutter, interpolator, options, terrain != nullptr ? &heights : nullptr, progress)
      .cell_sizes_m;
}

}  // namespace isohyet
