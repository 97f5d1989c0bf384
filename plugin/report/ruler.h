#pragma once

#include <limits>
#include <string>
#include <vector>

#include "report/figures.h"

namespace isohyet::report {

/// The range from the lowest to the highest of some values. It is empty until a value is included.
struct Interval {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  /// Widens the range to include `value`, unless that is not finite.
  void include(double value);
};

/// Maps data values to pixel positions along one axis, and chooses round tick values.
class Ruler {
 public:
  /// An axis with automatic ticks about `spacing_px` apart. Its low end is at `from_px`, and its high end at `to_px`.
  Ruler(Interval values, Scale scale, double from_px, double to_px, double spacing_px);
  /// A linear axis with the given ticks, leaving out any whose label would overlap the previous one.
  Ruler(Interval values, const std::vector<Tick>& ticks, double from_px, double to_px);

  /// The pixel position of a value. It is not finite if the scale cannot show the value, such as 0 on a logarithmic
  /// axis.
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
