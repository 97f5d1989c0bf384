#include "isohyet/analysis/cell_sizes.h"

#include <algorithm>
#include <cmath>

#include "isohyet/analysis/target_heights.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/method.h"
#include "isohyet/space/local_plane.h"

namespace isohyet {
namespace {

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

}  // namespace

std::vector<double> chosen_cell_sizes(const CatchmentLayer& catchments, const ZoneCutter& cutter,
                                      const Interpolator& interpolator, const Terrain* terrain,
                                      bool for_elevation_zones, Progress& progress) {
  const TargetHeights heights(interpolator);
  const CellSizeSearch search(cutter, interpolator, interpolator.uses_heights() ? &heights : nullptr);
  const std::vector<double> areas = areas_km2(catchments);
  // Where it costs little, start well below the size that the search would settle for.
  const double affordable = 1e7 / static_cast<double>(areas.size() * interpolator.network().size());
  const double fewest_cells = std::clamp(affordable, for_elevation_zones ? 1e4 : 1e3, 2e4);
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

}  // namespace isohyet
