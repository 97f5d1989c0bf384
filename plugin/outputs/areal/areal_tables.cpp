#include "outputs/areal/areal_tables.h"

#include <algorithm>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

constexpr int kWeightDecimals = 12;

struct StepRun {
  std::size_t first;
  std::size_t last;
  const PatternWeights* weights;
};

std::vector<StepRun> runs_in_time_order(std::span<const PatternWeights> patterns) {
  std::vector<StepRun> runs;
  for (const PatternWeights& pattern : patterns) {
    for (const std::size_t step : pattern.group->steps) {
      if (runs.empty() || runs.back().weights != &pattern || runs.back().last + 1 != step)
        runs.push_back({step, step, &pattern});
      runs.back().last = step;
    }
  }
  std::ranges::sort(runs, {}, &StepRun::first);
  return runs;
}

}  // namespace

void write_support(const ArealResult& result, const std::filesystem::path& path, const std::string& layer) {
  TableWriter table(path, {"date", "catchment", "gauges", "nearest_km"}, layer);
  for (std::size_t step = 0; step < result.records.time.size(); ++step) {
    const std::string date = result.records.time.label(step);
    for (std::size_t i = 0; i < result.catchments.catchments.size(); ++i) {
      table.text(date).text(result.catchments.catchments[i].name);
      const Support& support = result.support->at(step, i);
      table.number(support.gauges, 0).number(support.nearest_km, 2).end_row();
    }
  }
  table.close();
}

void write_mean_weights(const ArealResult& result, const std::filesystem::path& path, const std::string& layer) {
  TableWriter table(path, {"catchment", "gauge", "weight"}, layer);
  const Matrix<double>& weights = result.series.mean_weights;
  for (std::size_t catchment = 0; catchment < weights.rows(); ++catchment) {
    for (std::size_t gauge = 0; gauge < weights.columns(); ++gauge) {
      if (weights(catchment, gauge) == 0) continue;
      table.text(result.catchments.catchments[catchment].name).text(result.records.gauges[gauge].id);
      table.number(weights(catchment, gauge), kWeightDecimals).end_row();
    }
  }
  table.close();
}

void write_step_weights(const ArealResult& result, const std::filesystem::path& path, const std::string& layer) {
  TableWriter table(path, {"catchment", "from", "to", "gauge", "weight"}, layer);
  const TimeAxis& time = result.records.time;
  for (std::size_t catchment = 0; catchment < result.series.pattern_weights.size(); ++catchment) {
    for (const StepRun& run : runs_in_time_order(result.series.pattern_weights[catchment])) {
      const std::string from = time.label(run.first);
      const std::string to = time.label(run.last);
      for (std::size_t i = 0; i < run.weights->gauges.size(); ++i) {
        table.text(result.catchments.catchments[catchment].name).text(from).text(to);
        table.text(result.records.gauges[run.weights->gauges[i]].id);
        table.number(run.weights->weights[i], kWeightDecimals).end_row();
      }
    }
  }
  table.close();
}

std::vector<std::string> elevation_zone_names(const CatchmentLayer& catchments, std::span<const ElevationZone> zones) {
  std::set<std::string> taken;
  for (const Catchment& catchment : catchments.catchments) taken.insert(lowered(catchment.name));
  std::vector<std::string> names;
  for (const ElevationZone& zone : zones) {
    std::string name = formatted("{} zone {}", catchments.catchments[zone.catchment].name, zone.number);
    while (!taken.insert(lowered(name)).second) name += '_';
    names.push_back(name);
  }
  return names;
}

void write_zone_table(const ArealResult& result, const std::filesystem::path& path, const std::string& layer) {
  const std::span<const ElevationZone> zones = result.elevation_zones;
  TableWriter table(
      path, {"catchment", "zone", "column", "lowest_m", "highest_m", "mean_elevation_m", "area_km2", "share"}, layer);
  const std::vector<std::string> names = elevation_zone_names(result.catchments, zones);
  for (std::size_t i = 0; i < zones.size(); ++i) {
    const ElevationZone& zone = zones[i];
    table.text(result.catchments.catchments[zone.catchment].name)
        .number(static_cast<double>(zone.number))
        .text(names[i]);
    table.number(zone.lowest_m, 1).number(zone.highest_m, 1).number(zone.mean_m, 1);
    table.number(zone.share * result.areas_km2[zone.catchment], 6).number(zone.share, kWeightDecimals).end_row();
  }
  table.close();
}

}  // namespace isohyet
