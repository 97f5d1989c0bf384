#include "isohyet/pipeline/target_heights.h"

#include <algorithm>
#include "isohyet/base/text.h"
#include "isohyet/methods/method.h"

namespace isohyet {

TargetHeights::TargetHeights(const Interpolator& interpolator)
    : interpolator_(interpolator),
      lowest_m_(interpolator.method().lowest_target_m()),
      highest_m_(interpolator.method().highest_target_m()) {
  if (!interpolator.method().extrapolates_height()) return;
  const auto [lowest, highest] = std::ranges::minmax(interpolator.network().locations(), {}, &Location::elevation_m);
  const double margin_m = kTrustedHeightMargin * (highest.elevation_m - lowest.elevation_m);
  lowest_m_ = lowest.elevation_m - margin_m;
  highest_m_ = highest.elevation_m + margin_m;
}

void TargetHeights::fill(std::span<Location> targets) const {
  for (Location& target : targets) {
    if (is_missing(target.elevation_m)) target.elevation_m = interpolator_.network().height_near(target);
    if (is_missing(target.elevation_m)) {
      throw InputError(
          "The DEM has no data in a part of the area, and the gauges there have no heights to use instead. {} that "
          "covers the whole area.",
          pass_one("dem"));
    }
  }
}

void TargetHeights::fill_and_count(std::span<Location> targets, std::span<const double> weights) {
  double total = 0;
  double without_height = 0;
  double too_high = 0;
  double too_low = 0;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    total += weights[i];
    if (is_missing(targets[i].elevation_m) || targets[i].is_height_borrowed) without_height += weights[i];
    if (targets[i].elevation_m > highest_m_) too_high += weights[i];
    if (targets[i].elevation_m < lowest_m_) too_low += weights[i];
  }
  fill(targets);
  const std::scoped_lock lock(mutex_);
  total_ += total;
  without_height_ += without_height;
  too_high_ += too_high;
  too_low_ += too_low;
}

void TargetHeights::fill_and_count(Zone& zone, double area_km2) {
  std::vector<double> cell_areas = zone.shares;
  for (double& share : cell_areas) share *= area_km2;
  fill_and_count(zone.cells, cell_areas);
}

void TargetHeights::report(const std::string& what, Progress& progress) const {
  const auto percent = [this](double part) { return significant(100 * part / total_, 3) + "%"; };
  if (total_ > 0 && without_height_ == total_) {
    throw InputError(
        "There is no height for any of {}. {} that covers it, and check the DEM's CRS; or choose a method without "
        "heights.",
        what, pass_one("dem"));
  }
  if (without_height_ > 0) {
    progress.warn(
        "The DEM has no data for {} of {}. Heights there come from adjacent DEM cells, or else from the nearest "
        "gauges.",
        percent(without_height_), what);
  }
  const auto warn_of = [&](double part, const char* where, double limit_m) {
    if (part == 0) return;
    progress.warn(
        "{} of {} is far {} gauge. {}{}", percent(part), what, where,
        interpolator_.method().extrapolates_height()
            ? formatted("The height drift is extrapolated past {} m, and may be badly wrong. The method auto limits "
                        "the extrapolation.",
                        fixed(limit_m, 0))
            : formatted("Rain there was estimated as at a height of {} m, and is less certain.", fixed(limit_m, 0)),
        part > total_ / 2 ? " Check that all heights are in one unit." : "");
  };
  warn_of(too_high_, "above the highest", highest_m_);
  warn_of(too_low_, "below the lowest", lowest_m_);
}

}  // namespace isohyet
