#pragma once

#include <filesystem>

#include "isohyet/base/depth_unit.h"
#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/io/vector/vector_writer.h"
#include "isohyet/space/site.h"

/// The tables and the layer that `extremes` writes.
namespace isohyet {

/// One run's result, which the tables and the report read.
struct ExtremesResult {
  const TimeAxis& time;
  const DesignOptions& options;
  OutputUnit unit;
  std::vector<DesignRainfall> designs;
};

bool is_pooled(const ExtremesResult& result);

void write_design_depths(const ExtremesResult& result, const std::filesystem::path& path, const std::string& layer);
/// Writes the annual maxima of the years that are complete enough, even for a series with too few years to fit.
void write_annual_maxima(const ExtremesResult& result, const std::filesystem::path& path, const std::string& layer);

/// A point for each fitted series that has a place, with a field for each return period and duration, as in `T100_6h`.
/// `places` has an entry for each series, null where it has none. Depths are in mm, as `surface` takes them.
FeatureLayer design_layer(const ExtremesResult& result, std::span<const Site* const> places, const Crs& crs);

}  // namespace isohyet
