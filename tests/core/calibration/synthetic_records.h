#pragma once

#include <cmath>
#include <cstdint>
#include <string>

#include "isohyet/base/random.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

namespace isohyet {

struct SyntheticShape {
  std::size_t gauges = 12;
  std::size_t months = 60;
  double gap_share = 0.2;
  double dry_share = 0.2;
};

/// Monthly rain from 1990 on a 40 km square: a storm with noise at each wet step, heavier on high ground.
inline Records synthetic_records(std::uint64_t seed, const SyntheticShape& shape = {}) {
  Random random(seed);
  const auto place = [&] { return Point{500'000 + random.uniform(0, 40'000), 5'000'000 + random.uniform(0, 40'000)}; };
  static const Crs crs = Crs::parse("EPSG:32632");
  Records records{.crs = crs, .time = {.length = {.months = 1}}, .rain_mm = {shape.months, shape.gauges}};
  for (std::size_t gauge = 0; gauge < shape.gauges; ++gauge) {
    records.gauges.push_back({"g" + std::to_string(gauge), place(), random.uniform(100, 1500)});
  }
  for (std::size_t step = 0; step < shape.months; ++step) {
    records.time.starts.push_back(step == 0 ? make_time(1990) : records.time.end(step - 1));
    const Point centre = place();
    const double peak_mm = random.uniform() < shape.dry_share ? 0 : random.uniform(5, 80);
    for (std::size_t gauge = 0; gauge < shape.gauges; ++gauge) {
      const Site& site = records.gauges[gauge];
      const double storm = std::exp(-std::hypot(site.position.x - centre.x, site.position.y - centre.y) / 15'000);
      const double rain_mm = peak_mm * std::max(0.0, storm * (1 + site.elevation_m / 3000) + 0.08 * random.normal());
      records.rain_mm(step, gauge) = random.uniform() < shape.gap_share ? kMissing : rain_mm;
    }
  }
  return records;
}

inline Parameters fuzzy_parameters(const std::string& joined_by, double m, double n, double h_close = 1,
                                   double d_close = 1) {
  return {{"operator", joined_by}, {"m", m}, {"n", n}, {"h_close", h_close}, {"d_close", d_close}};
}

}  // namespace isohyet
