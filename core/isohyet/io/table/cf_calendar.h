#pragma once

#include <optional>
#include <string>

#include "isohyet/records/time_axis.h"

namespace isohyet {

/// Converts the values of a NetCDF time coordinate to times, using its `units` and `calendar` attributes (CF
/// conventions, section 4.4). A date in the Julian or 365-day calendar becomes the Gregorian date with the same year,
/// month and day.
class CfCalendar {
 public:
  /// Throws InputError, naming `file`, if the NetCDF time coordinate's `units` or `calendar` attribute is not
  /// supported.
  CfCalendar(const std::string& units, const std::string& calendar, const std::string& file);

  /// The time that lies `count` time units after the reference date of the NetCDF time coordinate. Returns nullopt if
  /// `count` is NaN or implausibly large.
  std::optional<Time> time_of(double count) const;
  bool has_subdaily_unit() const { return unit_s_ > 0 && unit_s_ < 86'400; }
  static bool lacks_leap_days(const std::string& calendar);

 private:
  enum class Kind : std::uint8_t { kGregorian, kJulian, kNoLeap };

  Kind kind_ = Kind::kGregorian;
  double unit_s_ = 0;  ///< the length of one time unit in seconds; 0 if the unit is months
  std::chrono::year_month origin_month_{};
  std::int64_t origin_s_ = 0;  ///< the reference date, in seconds since 1 January of year 1 in this calendar (UTC)
};

}  // namespace isohyet
