#include "outputs/gauge_results.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/network.h"

namespace isohyet {

Results gauge_results(std::span<const Site> gauges, const Crs& crs) {
  std::vector<Point> positions;
  for (const Site& gauge : gauges) positions.push_back(gauge.position);
  try {
    Transform(crs, Crs::wgs84()).apply(positions);
  } catch (const InputError&) {
    return {};  // a local CRS cannot be converted to WGS 84, and these results are optional
  }
  std::string places;
  for (const Point at : positions) {
    if (!is_missing(at.x)) places += formatted("{}{:.5f} {:.5f}", places.empty() ? "" : ",", at.x, at.y);
  }
  Results results{{kGaugePlaces, places}};
  if (gauges.size() >= 3) results[kGaugeSpacing] = Network(gauges, crs).spacing_m();
  return results;
}

Results gauge_results(const Records& records) {
  std::vector<Site> reporting;
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    std::size_t step = 0;
    while (step < records.time.size() && is_missing(records.rain_mm(step, gauge))) ++step;
    if (step < records.time.size()) reporting.push_back(records.gauges[gauge]);
  }
  return gauge_results(reporting, records.crs);
}

}  // namespace isohyet
