#include "outputs/extremes/extremes_tables.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

std::string design_field(double return_period_years, const Duration& duration) {
  std::string name = formatted("T{}_{}", significant(return_period_years, 9), duration.name);
  std::ranges::replace(name, '.', '_');
  return name;
}

}  // namespace

bool is_pooled(const ExtremesResult& result) {
  return std::ranges::any_of(result.designs, [](const DesignRainfall& design) { return design.pool.gauges > 0; });
}

void write_design_depths(const ExtremesResult& result, const std::filesystem::path& path, const std::string& layer) {
  const OutputUnit& unit = result.unit;
  TableWriter table(
      path, {"series", "duration", "return_period", unit.column("depth"), unit.column("lower"), unit.column("upper")},
      layer);
  for (const DesignRainfall& design : result.designs) {
    for (std::size_t duration = 0; duration < design.curves.size(); ++duration) {
      for (std::size_t period = 0; period < result.options.return_periods_years.size(); ++period) {
        const DesignDepth& depth = design.curves[duration].depths[period];
        table.text(design.series).text(result.options.durations[duration].name);
        table.number(result.options.return_periods_years[period], kExactDigits);
        for (const double mm : {depth.depth_mm, depth.lower_mm, depth.upper_mm}) table.number(unit.from_mm(mm));
        table.end_row();
      }
    }
  }
  table.close();
}

void write_annual_maxima(const ExtremesResult& result, const std::filesystem::path& path, const std::string& layer) {
  TableWriter table(path, {"series", "duration", "year", "date", "last_date", result.unit.column("depth"), "coverage"},
                    layer);
  for (const DesignRainfall& design : result.designs) {
    for (std::size_t duration = 0; duration < result.options.durations.size(); ++duration) {
      for (const YearOfMaxima& year : design.years) {
        const Maximum& maximum = year.maxima[duration];
        table.text(design.series).text(result.options.durations[duration].name).text(year.name);
        table.text(result.time.label(maximum.first_step)).text(result.time.label(maximum.last_step));
        table.number(result.unit.from_mm(maximum.depth_mm), 6).number(year.coverage).end_row();
      }
    }
  }
  table.close();
}

FeatureLayer design_layer(const ExtremesResult& result, std::span<const Site* const> places, const Crs& crs) {
  FeatureLayer layer{.geometry = GeometryType::kPoint,
                     .crs = crs,
                     .fields = {{"id", FieldType::kText}, {"elevation"}, {"years", FieldType::kInteger}}};
  const bool pooled = is_pooled(result);
  if (pooled) layer.fields.insert(layer.fields.end(), {{"pool_years", FieldType::kInteger}, {"pool_d"}, {"pool_h"}});
  for (const Duration& duration : result.options.durations) {
    for (const double years : result.options.return_periods_years)
      layer.fields.push_back({design_field(years, duration)});
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    const DesignRainfall& design = result.designs[i];
    if (places[i] == nullptr || !design.fitted()) continue;
    Feature feature{places[i]->position,
                    {places[i]->id, places[i]->elevation_m, static_cast<double>(design.years.size())}};
    if (pooled)
      feature.values.insert(feature.values.end(), {static_cast<double>(design.pool.years), design.pool.discordancy,
                                                   design.pool.heterogeneity});
    for (const FrequencyCurve& curve : design.curves) {
      for (const DesignDepth& depth : curve.depths) feature.values.emplace_back(depth.depth_mm);
    }
    layer.features.push_back(std::move(feature));
  }
  return layer;
}

}  // namespace isohyet
