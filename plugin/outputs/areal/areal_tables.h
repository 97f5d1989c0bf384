#pragma once

#include "isohyet/base/depth_unit.h"
#include "isohyet/io/vector/vector_writer.h"
#include "isohyet/pipeline/areal_rainfall.h"
#include "isohyet/sums/aggregation.h"
#include "isohyet/zones/elevation_zones.h"
#include "isohyet/zones/network_support.h"

/// The tables that the `areal` command writes besides its rainfall series: gauge weights, gauge support and elevation
/// zones.
namespace isohyet {

/// The results of the `areal` command (rainfall over catchments), from which its tables and report are written.
struct ArealResult {
  const Records& records;  ///< has no gauges if the rain comes only from a radar or other grid
  const Model& model;
  const CatchmentLayer& catchments;
  std::vector<double> areas_km2;
  ZoneSeries series;
  const Aggregation& aggregation;
  OutputUnit unit;
  bool is_model_saved;
  std::span<const ElevationZone> elevation_zones;
  /// Each gauge's height as the user gave it. `records` has the heights used in interpolation, which may be from a DEM.
  std::span<const double> surveyed_heights_m;
  /// How many of the warnings at the start of the log came from reading the inputs.
  std::size_t input_warnings = 0;
  const NetworkSupport* support = nullptr;  ///< null if the rain comes from a grid with no gauges
};

void write_mean_weights(const ArealResult& result, const std::filesystem::path& path, const std::string& layer);
/// Writes the gauge weights, with a row for each catchment, gauge and run of steps in which the same gauges reported.
void write_step_weights(const ArealResult& result, const std::filesystem::path& path, const std::string& layer);
void write_support(const ArealResult& result, const std::filesystem::path& path, const std::string& layer);

/// A column name for each elevation zone, made unique so that it does not clash with a catchment's name.
std::vector<std::string> elevation_zone_names(const CatchmentLayer& catchments, std::span<const ElevationZone> zones);
void write_zone_table(const ArealResult& result, const std::filesystem::path& path, const std::string& layer);

}  // namespace isohyet
