#pragma once

#include "outputs/storm/storm_result.h"
#include "report/figures.h"

/// The map and charts of the storm report.
namespace isohyet {

/// A series, and what the report calls it.
struct NamedSeries {
  std::string label;
  const StormSeries* series;
};

/// Filled isohyets of the total, with the catchments, and the totals of the gauges. `gauges` are wettest first.
report::AreaMap storm_map(const StormResult& result, const StormField& field, std::span<const NamedSeries> gauges,
                          Progress& progress);
report::Chart mass_curves(const StormResult& result, const std::string& title, std::span<const NamedSeries> series);
report::Chart storm_hyetograph(const StormResult& result, const NamedSeries& series);
report::Chart depth_area_chart(const StormResult& result);
/// The highest annual maxima of one duration, with the storm among them.
report::BarList ranking(const StormResult& result, const NamedSeries& series, std::size_t duration);

}  // namespace isohyet
