#include "outputs/storm/storm_figures.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/raster/contours.h"
#include "isohyet/maps/isohyet_levels.h"
#include "isohyet/records/time_zone.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

void add_bands(report::AreaMap& map, const StormField& field, const OutputUnit& unit, Progress& progress) {
  Matrix<float> total = field.total_mm();
  for (float& depth : total.values()) depth = static_cast<float>(unit.from_mm(depth));
  const ContouredRaster raster(field.grid(), std::move(total));
  const ValueRange range = raster.range(0);
  if (is_missing(range.low)) return;
  map.levels = edges_by_interval(range.low, range.high, round_interval_mm(range.low, range.high));
  for (FilledContour& band : raster.polygons(0, map.levels, progress)) {
    const auto above = std::ranges::upper_bound(map.levels, (band.range.low + band.range.high) / 2);
    map.bands.push_back({std::move(band.shape), static_cast<std::size_t>(above - map.levels.begin()) - 1});
  }
}

/// Positions on a chart's time axis for the start of each step of the storm, and for the end of the last.
std::vector<double> step_edges(const StormResult& result) {
  const TimeAxis& time = result.records.time;
  const auto place = [&time](Time edge) {
    return report::time_value(time.is_in_utc() ? time.zone->to_steady_clock(edge) : edge);
  };
  std::vector<double> edges{place(time.starts[result.steps.first])};
  for (std::size_t step = result.steps.first; step < result.steps.end(); ++step) edges.push_back(place(time.end(step)));
  return edges;
}

}  // namespace

report::AreaMap storm_map(const StormResult& result, const StormField& field, std::span<const NamedSeries> gauges,
                          Progress& progress) {
  constexpr std::size_t kMostLabels = 80;
  const Crs& crs = field.grid().crs;
  report::AreaMap map{
      .frame = {.title = result.unit.heading("The storm's total"),
                .caption =
                    "Dots are gauges, with their totals where there is room. A total with a plus sign has gaps. "
                    "A gauge that did not report may show as a spot, at its usual ratio to the others. North is up.",
                .width = report::Width::kFull},
      .metres_per_unit = crs.metres_per_unit(),
      .level_label = result.unit.name};
  add_bands(map, field, result.unit, progress);
  if (!result.of_catchments.empty()) {
    map.frame.caption += " Catchments are outlined in red.";
    for (Catchment& catchment : result.catchments.in(crs).catchments)
      map.areas.push_back({std::move(catchment.shape), catchment.name});
  }
  const Transform to_map(result.records.crs, crs);
  for (const auto& [label, series] : gauges) {
    const double total = result.unit.from_mm(series->total_mm());
    const std::string text =
        (result.unit.mm == 1 && total >= 10 ? fixed(total, 0) : depth_text(series->total_mm(), result.unit)) +
        (series->missing_steps() > 0 ? "+" : "");
    const Site& site = result.records.gauges[static_cast<std::size_t>(series - result.gauges.data())];
    map.points.push_back({.position = to_map(site.position),
                          .label = map.points.size() < kMostLabels ? text : "",
                          .hint = formatted("{}: {}", label, text)});
  }
  return map;
}

report::Chart mass_curves(const StormResult& result, const std::string& title, std::span<const NamedSeries> series) {
  report::Chart chart{.frame = {.title = title},
                      .x = {.scale = report::Scale::kTime},
                      .y = {.label = result.unit.heading("Rain so far"), .from_zero = true}};
  for (const NamedSeries& each : series) {
    report::Series line{.name = each.label, .x = step_edges(result), .y = {0}};
    double total_mm = 0;
    for (const double step_mm : each.series->rain_mm) {
      total_mm += is_missing(step_mm) ? 0 : step_mm;
      line.y.push_back(is_missing(step_mm) ? kMissing : result.unit.from_mm(total_mm));
    }
    chart.series.push_back(std::move(line));
  }
  return chart;
}

report::Chart storm_hyetograph(const StormResult& result, const NamedSeries& series) {
  report::Series bars{.mark = report::Mark::kBars, .x = step_edges(result)};
  bars.x.pop_back();
  for (const double step_mm : series.series->rain_mm) bars.y.push_back(result.unit.from_mm(step_mm));
  return {
      .frame = {.title = "Hyetograph: " + series.label},
      .x = {.scale = report::Scale::kTime},
      .y = {.label = formatted("{} in {}", result.unit.name, result.records.time.length.describe()), .from_zero = true},
      .series = {bars},
      .is_compact = true};
}

report::Chart depth_area_chart(const StormResult& result) {
  report::Chart chart{.frame = {.title = "Depth-area curves"},
                      .x = {.label = "Area (km²)", .scale = report::Scale::kLogarithmic},
                      .y = {.label = result.unit.heading("Mean depth"), .from_zero = true}};
  for (std::size_t duration = result.durations.size(); duration-- > 0;) {
    report::Series line{.name = result.durations[duration].name};
    // Skip the first area of the depth-area curve: it is a point, of zero area, which a logarithmic axis cannot show.
    for (std::size_t i = 1; i < result.areas_km2.size(); ++i) {
      line.x.push_back(result.areas_km2[i]);
      line.y.push_back(result.unit.from_mm(result.depth_area[duration][i].depth_mm));
    }
    chart.series.push_back(std::move(line));
  }
  return chart;
}

report::BarList ranking(const StormResult& result, const NamedSeries& series, std::size_t duration) {
  constexpr std::size_t kMostBars = 8;
  const TimeAxis& time = result.records.time;
  const PeakDepth& peak = series.series->peaks[duration].peak;
  std::vector<report::Bar> bars{{time.label(peak.first_step), result.unit.from_mm(peak.depth_mm), true}};
  for (const YearOfMaxima& year : series.series->years) {
    const Maximum& maximum = year.maxima[duration];
    if (year.coverage > 0 && !result.steps.overlaps(maximum))
      bars.push_back({time.label(maximum.first_step), result.unit.from_mm(maximum.depth_mm)});
  }
  std::ranges::stable_sort(bars, std::greater(), &report::Bar::value);
  std::size_t place = 0;
  std::erase_if(bars, [&place](const report::Bar& bar) { return place++ >= kMostBars && !bar.highlighted; });
  return {.frame = {.title = result.unit.heading(formatted("{}, {}", series.label, result.durations[duration].name)),
                    .caption = "The highest annual maxima, by their start. This storm is highlighted."},
          .bars = std::move(bars)};
}

}  // namespace isohyet
