#pragma once

#include <filesystem>

#include "isohyet/base/depth_unit.h"
#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/io/vector/vector_writer.h"
#include "isohyet/space/site.h"

/// The tables of design depths and annual maxima, and the point layer, that the `extremes` command writes.
namespace isohyet {

/// The results of the `extremes` command (rainfall frequency analysis), from which its tables and report are written.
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

/// A point layer of design depths in mm, with a field for each return period and duration, as in `T100_6h`. `places`
/// gives each series' location, or null if it has none. Series with no location or no fit are left out.
FeatureLayer design_layer(const ExtremesResult& result, std::span<const Site* const> places, const Crs& crs);

}  // namespace isohyet
