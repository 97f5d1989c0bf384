#pragma once

#include <mutex>
#include <span>

#include "isohyet/methods/interpolator.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// Fills in targets' missing heights, and counts the targets whose height is missing or far outside the gauges' range,
/// for later warnings. Thread-safe.
class TargetHeights {
 public:
  explicit TargetHeights(const Interpolator& interpolator);

  /// Gives each target that has no elevation one from the gauges around it. Throws InputError if they have none.
  void fill(std::span<Location> targets) const;
  /// Fills missing elevations from nearby gauges, and tallies, by `weights` such as areas, the targets whose elevation
  /// is missing or far outside the gauges' range. `report` warns of them.
  void fill_and_count(std::span<Location> targets, std::span<const double> weights);
  void fill_and_count(Zone& zone, double area_km2);
  /// Warns of missing and out-of-range heights. `what` names the targets, such as "the catchments' area". Throws
  /// InputError if no target had a height.
  void report(const std::string& what, Progress& progress) const;

 private:
  const Interpolator& interpolator_;
  /// A target below `lowest_m_` or above `highest_m_` is reported as far outside the gauges' range of heights.
  double lowest_m_;
  double highest_m_;
  std::mutex mutex_;
  double total_ = 0;
  double without_height_ = 0;
  double too_high_ = 0;
  double too_low_ = 0;
};

}  // namespace isohyet
