#include "outputs/gauge_map.h"

#include "isohyet/base/text.h"
#include "isohyet/space/working_crs.h"

namespace isohyet {

std::vector<std::string> gauge_labels(std::span<const Site> gauges, std::span<const std::string> names) {
  std::vector<std::string> labels;
  labels.reserve(gauges.size());
  for (std::size_t i = 0; i < gauges.size(); ++i)
    labels.push_back(names[i].empty() ? gauges[i].id : formatted("{} ({})", names[i], gauges[i].id));
  return labels;
}

report::AreaMap plain_map(const CatchmentLayer& layer, const Records& records, std::span<const std::string> labels) {
  const Crs crs = working_crs(layer, {});
  report::AreaMap figure{.metres_per_unit = crs.metres_per_unit()};
  for (Catchment& catchment : layer.in(crs).catchments) figure.areas.push_back({std::move(catchment.shape)});
  if (records.gauges.empty()) return figure;
  std::vector<Point> positions;
  for (const Site& gauge : records.gauges) positions.push_back(gauge.position);
  Transform(records.crs, crs).apply(positions);
  for (std::size_t i = 0; i < positions.size(); ++i)
    figure.points.push_back({.position = positions[i], .hint = labels[i]});
  return figure;
}

report::AreaMap overview_map(const CatchmentLayer& layer, const Records& records, std::span<const std::string> labels) {
  report::AreaMap figure = plain_map(layer, records, labels);
  figure.frame = {
      .title = "Catchments and gauges", .caption = "Dots are gauges. North is up.", .width = report::Width::kFull};
  for (std::size_t i = 0; i < figure.areas.size(); ++i) figure.areas[i].label = layer.catchments[i].name;
  return figure;
}

}  // namespace isohyet
