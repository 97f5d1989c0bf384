#include "isohyet/analysis/target_heights.h"

#include "isohyet/base/text.h"
#include "isohyet/methods/method.h"

namespace isohyet {

void TargetHeights::fill(std::span<Location> targets) const {
  for (Location& target : targets) {
    if (is_missing(target.elevation_m)) target.elevation_m = interpolator_.network().height_near(target);
    if (is_missing(target.elevation_m)) {
      throw InputError(
          "The DEM has no data in a part of the area, and the gauges there have no heights to stand in. "
          "Pass a --dem that covers the whole area.");
    }
  }
}

void TargetHeights::fill_and_count(std::span<Location> targets, std::span<const double> weights) {
  const double highest_m = interpolator_.method().highest_target_m();
  double total = 0;
  double without_height = 0;
  double too_high = 0;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    total += weights[i];
    if (is_missing(targets[i].elevation_m) || targets[i].is_height_borrowed) without_height += weights[i];
    if (targets[i].elevation_m > highest_m) too_high += weights[i];
  }
  fill(targets);
  const std::scoped_lock lock(mutex_);
  total_ += total;
  without_height_ += without_height;
  too_high_ += too_high;
}

void TargetHeights::report(const std::string& what, Progress& progress) const {
  const auto percent = [this](double part) { return significant(100 * part / total_, 3) + "%"; };
  if (total_ > 0 && without_height_ == total_) {
    throw InputError(
        concat("There is no height for any of ", what,
               ". Pass a --dem that covers it, and check the DEM's CRS; or choose a method without heights."));
  }
  if (without_height_ > 0) {
    progress.warn(concat("The DEM has no data for ", percent(without_height_), " of ", what,
                         ". Heights there come from the DEM's next cells, or else from the nearest gauges."));
  }
  if (too_high_ > 0) {
    progress.warn(concat(percent(too_high_), " of ", what,
                         " is far above the highest gauge. Rain there was estimated as at ",
                         fixed(interpolator_.method().highest_target_m(), 0), " m, and is less certain."));
  }
}

}  // namespace isohyet
