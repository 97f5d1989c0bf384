#include "isohyet/methods/engine/system_routes.h"

#include <algorithm>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/methods/engine/factored_system.h"

namespace isohyet {

std::vector<double> mean_over_zone(const Zone& zone, std::size_t rows,
                                   const std::function<void(const Tile&, double*)>& fill, ProgressCounter& counter) {
  const std::size_t jobs = std::min<std::size_t>((zone.tiles() + 15) / 16, 256);
  Matrix<double> sums(jobs, rows);
  parallel_for(jobs, [&](std::size_t job) {
    AlignedVector<double> values(rows * kTileSize);
    std::vector<double> tile_sums(rows);
    for (std::size_t tile_index = job; tile_index < zone.tiles(); tile_index += jobs) {
      const ZoneTile cells(zone, tile_index);
      fill(cells.tile, values.data());
      weigh_rows(values, cells.shares.data(), tile_sums.data());
      std::ranges::transform(sums.row(job), tile_sums, sums.row(job).begin(), std::plus());
      counter.add();
    }
  });
  std::vector<double> means(rows);
  for (std::size_t job = 0; job < jobs; ++job) std::ranges::transform(means, sums.row(job), means.begin(), std::plus());
  return means;
}

void system_zone_weights(const SystemMethod& method, std::span<const Zone> zones, std::span<const StepGroup> groups,
                         const WeightSink& sink, Progress& progress) {
  const NetworkSystem& system = method.network_system();
  ProgressCounter counter(progress, count_tiles(zones) + groups.size());
  Matrix<double> means(zones.size(), system.rows());
  parallel_for(zones.size(), [&](std::size_t zone) {
    const auto fill = [&system](const Tile& tile, double* rows) { system.right_sides(tile, rows, nullptr); };
    std::ranges::copy(mean_over_zone(zones[zone], system.rows(), fill, counter), means.row(zone).begin());
  });

  std::once_flag whole_is_solved;
  Matrix<double> of_whole_network;
  const auto weights_of = [&](const std::vector<std::size_t>& gauges) {
    const std::optional<Downdate> downdate = system.downdated_to(gauges);
    if (!downdate) return FactoredSystem(system, gauges, {}).solve(columns_of(means, system.rows_of(gauges)));
    std::call_once(whole_is_solved, [&] { of_whole_network = product(means, downdate->whole_inverse()); });
    Matrix<double> solutions = of_whole_network;
    downdate->apply_to(solutions);
    return columns_of(solutions, gauges);
  };
  const std::size_t at_once = std::clamp<std::size_t>(16'000'000 / (means.values().size() + 1), 2, 64);
  for (std::size_t first = 0; first < groups.size(); first += at_once) {
    std::vector<std::vector<std::size_t>> gauges(std::min(at_once, groups.size() - first));
    std::vector<Matrix<double>> weights(gauges.size());
    parallel_for(gauges.size(), [&](std::size_t i) {
      gauges[i] = reporting_gauges(groups[first + i].reported);
      weights[i] = weights_of(gauges[i]);
      counter.add();
    });
    parallel_for(zones.size(), [&](std::size_t zone) {
      for (std::size_t i = 0; i < gauges.size(); ++i)
        sink({zone, first + i, gauges[i], weights[i].row(zone).first(gauges[i].size())});
    });
  }
}

}  // namespace isohyet
