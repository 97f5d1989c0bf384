#include "isohyet/extremes/design_storm.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/special_functions.h"
#include "isohyet/base/text.h"

namespace isohyet {

Records point_depths(const Records& record, std::span<const DesignRainfall> designs,
                     std::span<const StormDuration> durations, std::span<const double> return_periods_years,
                     double DesignDepth::*figure) {
  Records depths{.crs = record.crs};
  std::vector<const DesignRainfall*> mapped;
  for (std::size_t gauge = 0; gauge < designs.size(); ++gauge) {
    if (!designs[gauge].is_typical_of_region()) continue;
    mapped.push_back(&designs[gauge]);
    depths.gauges.push_back(record.gauges[gauge]);
  }
  depths.rain_mm = Matrix<double>(durations.size() * return_periods_years.size(), mapped.size());
  for (const StormDuration& duration : durations) {
    for (std::size_t period = 0; period < return_periods_years.size(); ++period) {
      for (std::size_t gauge = 0; gauge < mapped.size(); ++gauge) {
        depths.rain_mm(depths.time.names.size(), gauge) =
            duration.point_factor() * (mapped[gauge]->curves[duration.fitted].depths[period].*figure);
      }
      depths.time.names.push_back(formatted("T{}_{}", return_periods_years[period], duration.name));
    }
  }
  return depths;
}

std::vector<CatchmentDepth> catchment_depths(const MappedDepths& mapped, std::size_t catchment,
                                             std::span<const StormDuration> durations,
                                             std::span<const double> areal_factors) {
  const std::size_t periods = mapped.depth.rain_mm.rows() / durations.size();
  std::vector<CatchmentDepth> found(mapped.depth.rain_mm.rows());
  for (std::size_t row = 0; row < found.size(); ++row) {
    const CatchmentDepth shorter = row >= periods ? found[row - periods] : CatchmentDepth{.areal_factor = 0};
    const double areal_factor = std::max(areal_factors[row / periods], shorter.areal_factor);
    const double factor = areal_factor * durations[row / periods].step_factor();
    const double point_mm = mapped.depth.rain_mm(row, catchment);
    const double depth_mm = std::max(factor * point_mm, shorter.depth_mm);
    const double error_mm = mapped.depth.standard_error_mm(row, catchment);
    const auto spread_to = [&](const ZoneSeries& bound) {
      const double bound_mm = bound.rain_mm(row, catchment);
      if (!(point_mm > 0 && bound_mm > 0)) return point_mm > 0 ? std::numeric_limits<double>::infinity() : 1;
      return std::exp(std::hypot(std::log(bound_mm / point_mm), error_mm > 0 ? kNormal95 * error_mm / point_mm : 0));
    };
    found[row] = {depth_mm / factor, areal_factor, depth_mm,
                  std::max(depth_mm / spread_to(mapped.lower), shorter.lower_mm),
                  std::max(depth_mm * spread_to(mapped.upper), shorter.upper_mm)};
  }
  return found;
}

}  // namespace isohyet
