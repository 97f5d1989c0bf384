#pragma once

#include "outputs/storm/storm_result.h"
#include "report/figures.h"

/// The map and charts of the storm report.
namespace isohyet {

/// One gauge's or catchment's rain during the storm, with its label in the report.
struct NamedSeries {
  std::string label;
  const StormSeries* series;
};

/// A map of the storm's total as filled isohyets, with the catchments and each gauge's total. `gauges` are wettest
/// first.
report::AreaMap storm_map(const StormResult& result, const StormField& field, std::span<const NamedSeries> gauges,
                          Progress& progress);
report::Chart mass_curves(const StormResult& result, const std::string& title, std::span<const NamedSeries> series);
report::Chart storm_hyetograph(const StormResult& result, const NamedSeries& series);
report::Chart depth_area_chart(const StormResult& result);
/// A bar chart that ranks the storm among the highest annual maxima of one duration.
report::BarList ranking(const StormResult& result, const NamedSeries& series, std::size_t duration);

}  // namespace isohyet
