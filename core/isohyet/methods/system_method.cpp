#include "isohyet/methods/system_method.h"

#include "isohyet/kernels/aligned.h"
#include "isohyet/methods/engine/gauge_system.h"
#include "isohyet/methods/engine/local_system_solver.h"
#include "isohyet/methods/engine/network_system.h"
#include "isohyet/methods/engine/system_routes.h"

namespace isohyet {

Matrix<double> SystemMethod::make_gauge_covariance(std::span<const std::size_t> gauges) const {
  std::vector<Location> places;
  for (const std::size_t gauge : gauges) places.push_back(network().location(gauge));
  return rows_at_places(gauges.size(), places,
                        [&](const Tile& tile, double* rows) { similarity(tile, gauges, rows, nullptr); });
}

const NetworkSystem& SystemMethod::network_system() const {
  std::call_once(network_system_is_made_, [this] { network_system_ = std::make_shared<NetworkSystem>(*this); });
  return *network_system_;
}

void SystemMethod::trend_rows(const Tile& tile, double* rows) const {
  for (std::size_t term = 0; term < trend_terms(); ++term) {
    for (const double elevation_m : tile.elevation_m) *rows++ = trend_term(term, elevation_m);
  }
}

std::vector<double> SystemMethod::weights(const Location& target, const GapPattern& reported) const {
  const std::vector<std::size_t> gauges = usable_gauges(target, reported);
  if (gauges.empty()) return {};
  const Tile tile({&target, 1});
  AlignedVector<double> rows((gauges.size() + trend_terms()) * kTileSize);
  similarity(tile, gauges, rows.data(), nullptr);
  trend_rows(tile, rows.data() + gauges.size() * kTileSize);
  const GaugeSystem system(*this, gauges, gauge_covariance(gauges));
  const std::vector<double> solution = system.solve([&](std::size_t row) { return rows[row * kTileSize]; }).weights;
  std::vector<double> result(network().size());
  for (std::size_t i = 0; i < gauges.size(); ++i) result[gauges[i]] = solution[i];
  return result;
}

void SystemMethod::zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                                Progress& progress) const {
  if (neighbourhood().limited()) {
    local_zone_weights(*this, local_system_solvers(*this), zones, groups, sink, progress);
  } else {
    system_zone_weights(*this, zones, groups, sink, progress);
  }
}

std::unique_ptr<Estimator> SystemMethod::estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                                   const EstimatorOptions& options) const {
  if (neighbourhood().limited()) return local_estimator(*this, local_system_solvers(*this), rain_mm, groups);
  return system_estimator(*this, rain_mm, groups, options);
}

}  // namespace isohyet
