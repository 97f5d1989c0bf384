#pragma once

#include <limits>
#include <string>
#include <vector>

#include "report/figures.h"

namespace isohyet::report {

/// The span of some values; empty until one is included.
struct Interval {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  /// Ignores a value that is not finite.
  void include(double value);
};

/// Lays values out along an axis, with round ticks.
class Ruler {
 public:
  /// The lowest value goes to `from_px`. Ticks are about `spacing_px` apart.
  Ruler(Interval values, Scale scale, double from_px, double to_px, double spacing_px);
  /// A linear one, with those of `ticks` whose labels have room side by side.
  Ruler(Interval values, const std::vector<Tick>& ticks, double from_px, double to_px);

  /// Not finite for a value that the scale cannot show.
  double pixel(double value) const;
  const Interval& values() const { return values_; }
  const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  void set_linear_ticks(double count);
  void set_logarithmic_ticks(double count);
  void set_time_ticks(double count);

  Interval values_;
  Scale scale_;
  double from_px_;
  double to_px_;
  std::vector<Tick> ticks_;
};

}  // namespace isohyet::report
