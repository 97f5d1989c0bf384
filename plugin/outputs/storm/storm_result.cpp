#include "outputs/storm/storm_result.h"

#include <algorithm>

#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

void add_peak_rows(TableWriter& table, const StormResult& result, const StormSeries& series, const char* kind) {
  for (std::size_t i = 0; i < result.listed_durations; ++i) {
    const auto& [peak, rarity, rank] = series.peaks[i];
    const bool has_peak = !is_missing(peak.depth_mm);
    table.text(series.name).text(result.durations[i].name);
    table.text(has_peak ? result.records.time.label(peak.first_step) : "").number(result.unit.from_mm(peak.depth_mm));
    for (const double years : {rarity.years, rarity.lower_years, rarity.upper_years, rarity.fixed_step_years})
      table.number(years, 2);
    for (const std::size_t count : {rank.place, rank.years})
      table.number(has_peak ? static_cast<double>(count) : kMissing, 0);
    table.number(static_cast<double>(series.missing_steps()), 0).text(kind).end_row();
  }
}

}  // namespace

std::size_t StormSeries::missing_steps() const { return std::ranges::count_if(rain_mm, is_missing); }

double StormSeries::total_mm() const {
  double sum_mm = 0;
  for (const double step_mm : rain_mm) sum_mm += is_missing(step_mm) ? 0 : step_mm;
  return missing_steps() < rain_mm.size() ? sum_mm : kMissing;
}

void write_storm_peaks(const StormResult& result, const std::filesystem::path& path, const std::string& layer) {
  TableWriter table(path,
                    {"series", "duration", "start", result.unit.column("depth"), "return_period", "return_period_lower",
                     "return_period_upper", "return_period_fixed_steps", "rank", "years", "missing_steps", "kind"},
                    layer);
  for (const StormSeries& catchment : result.of_catchments) add_peak_rows(table, result, catchment, "catchment");
  for (const StormSeries& gauge : result.gauges) {
    if (!is_missing(gauge.total_mm())) add_peak_rows(table, result, gauge, "gauge");
  }
  table.close();
}

void write_depth_area(const StormResult& result, const std::filesystem::path& path, const std::string& layer) {
  TableWriter table(path, {"duration", "area_km2", result.unit.column("depth"), "start"}, layer);
  for (std::size_t duration = 0; duration < result.listed_durations; ++duration) {
    for (std::size_t i = 0; i < result.areas_km2.size(); ++i) {
      const DepthOverArea& depth = result.depth_area[duration][i];
      table.text(result.durations[duration].name).number(result.areas_km2[i]);
      table.number(result.unit.from_mm(depth.depth_mm), 2).text(result.records.time.label(depth.first_step)).end_row();
    }
  }
  table.close();
}

}  // namespace isohyet
