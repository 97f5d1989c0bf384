#pragma once

#include <string>

namespace isohyet {

/// The unit in which rain depths are written to outputs. All computation is in mm.
struct OutputUnit {
  const char* name = "mm";
  double mm = 1;

  double from_mm(double depth_mm) const { return depth_mm / mm; }
  /// A column name with the unit as a suffix, such as "rain_mm".
  std::string column(const std::string& quantity) const { return quantity + "_" + name; }
  /// A heading with the unit in brackets, such as "Total (mm)".
  std::string heading(const std::string& quantity) const { return quantity + " (" + name + ")"; }
};

inline constexpr OutputUnit kInches{"inch", 25.4};

}  // namespace isohyet
