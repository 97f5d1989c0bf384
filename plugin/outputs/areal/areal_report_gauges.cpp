#include "outputs/areal/areal_report_gauges.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "outputs/gauge_map.h"

namespace isohyet {
namespace {

constexpr std::size_t kMainGauges = 10;
// A gauge whose weight in a catchment is smaller than this is shown as having none, since it would round to 0.0%.
constexpr double kLeastShownWeight = 0.0005;
// A gauge with less weight than this gets no label on a catchment's map, because the map zooms out to include every
// labelled gauge, however distant.
constexpr double kLeastMappedWeight = 0.01;

}  // namespace

GaugeFigures::GaugeFigures(const ArealResult& result, std::span<const std::string> names)
    : result_(result),
      records_(result.records),
      labels_(gauge_labels(records_.gauges, names)),
      coverage_(gauge_coverage(records_)) {}

report::AreaMap GaugeFigures::overview() const { return overview_map(result_.catchments, records_, labels_); }

report::AreaMap GaugeFigures::map(std::size_t catchment) const {
  report::AreaMap figure =
      plain_map({{result_.catchments.catchments[catchment]}, result_.catchments.crs}, records_, labels_);
  const std::span<const double> weights = result_.series.mean_weights.row(catchment);
  for (std::size_t gauge = 0; gauge < weights.size(); ++gauge) {
    if (!(std::abs(weights[gauge]) >= kLeastShownWeight)) continue;
    figure.points[gauge].weight = weights[gauge];
    figure.points[gauge].hint += ": " + report::percent(weights[gauge]);
  }
  std::size_t rank = 0;
  for (const std::size_t gauge : heaviest(catchment)) {
    if (weights[gauge] >= kLeastMappedWeight) figure.points[gauge].label = formatted("{}", ++rank);
  }
  const bool has_negative = std::ranges::any_of(figure.points, [](const auto& point) { return point.weight < 0; });
  figure.frame = {.title = "Gauges and their weights",
                  .caption = formatted("A circle's area is the gauge's weight.{}",
                                       has_negative ? " Hollow ones are negative." : "")};
  return figure;
}

report::Table GaugeFigures::main_gauges(std::size_t catchment) const {
  const auto height_text = [](double height_m) { return is_missing(height_m) ? "–" : fixed(height_m, 0); };
  const std::vector<std::size_t> gauges = heaviest(catchment);
  const bool has_dem_heights = std::ranges::any_of(gauges, [&](std::size_t gauge) {
    return height_text(records_.gauges[gauge].elevation_m) != height_text(result_.surveyed_heights_m[gauge]);
  });
  report::Table table{.header = {"Gauge", "Height (m)", "Reported", "Weight"}, .frame = {.title = "Main gauges"}};
  if (has_dem_heights) table.header.insert(table.header.begin() + 2, "DEM (m)");
  double together = 0;
  for (const std::size_t gauge : gauges) {
    const double weight = result_.series.mean_weights(catchment, gauge);
    std::vector<std::string> row{formatted("{}. {}", table.rows.size() + 1, labels_[gauge]),
                                 height_text(result_.surveyed_heights_m[gauge]),
                                 report::percent(coverage_[gauge].coverage, 0), report::percent(weight)};
    if (has_dem_heights) row.insert(row.begin() + 2, height_text(records_.gauges[gauge].elevation_m));
    table.rows.push_back(std::move(row));
    together += weight;
  }
  table.frame.caption = formatted(
      "Weights are means over the record. These add up to {}.{}", report::percent(together, 0),
      has_dem_heights ? " Height is as surveyed. DEM is the height of the ground around the gauge that the method used."
                      : "");
  return table;
}

std::vector<std::size_t> GaugeFigures::heaviest(std::size_t catchment) const {
  const std::span<const double> weights = result_.series.mean_weights.row(catchment);
  std::vector<std::size_t> order = all_indices(weights.size());
  std::erase_if(order, [weights](std::size_t gauge) { return !(weights[gauge] >= kLeastShownWeight); });
  std::ranges::stable_sort(order, std::greater(), [weights](std::size_t gauge) { return weights[gauge]; });
  order.resize(std::min(order.size(), kMainGauges));
  return order;
}

}  // namespace isohyet
