#pragma once

#include <string>

namespace isohyet {

/// The unit in which rain is written. Everything is computed in mm.
struct OutputUnit {
  const char* name = "mm";
  double mm = 1;

  double from_mm(double depth_mm) const { return depth_mm / mm; }
  /// "rain_mm".
  std::string column(const std::string& quantity) const { return quantity + "_" + name; }
  /// "Total (mm)".
  std::string heading(const std::string& quantity) const { return quantity + " (" + name + ")"; }
};

inline constexpr OutputUnit kInches{"inch", 25.4};

}  // namespace isohyet
