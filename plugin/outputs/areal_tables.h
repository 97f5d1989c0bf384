#pragma once

#include "isohyet/analysis/areal_rainfall.h"
#include "isohyet/analysis/elevation_bands.h"
#include "isohyet/io/vector_writer.h"

/// What `areal` writes besides its series.
namespace isohyet {

/// One run's result, which the tables and the report read.
struct ArealResult {
  const Interpolator& interpolator;
  const CatchmentLayer& catchments;
  std::vector<double> areas_km2;
  ZoneSeries series;
};

struct CatchmentSummary {
  double mean_mm;   ///< of the steps that have a value
  double total_mm;  ///< missing if more of the steps are empty than is tolerated
  double coverage;  ///< the share of steps that have a value
};

std::vector<CatchmentSummary> summarise(const ArealResult& result, double tolerance);
FeatureLayer summary_layer(const ArealResult& result, std::span<const CatchmentSummary> summaries);

void write_mean_weights(const ArealResult& result, const std::filesystem::path& path, const std::string& layer);
/// A row for each catchment, gauge and unbroken run of steps with one gap pattern.
void write_step_weights(const ArealResult& result, const std::filesystem::path& path, const std::string& layer);

/// A column name for each band, which no catchment has.
std::vector<std::string> band_names(const CatchmentLayer& catchments, std::span<const ElevationBand> bands);
void write_band_table(const ArealResult& result, std::span<const ElevationBand> bands,
                      const std::filesystem::path& path, const std::string& layer);

}  // namespace isohyet
