#pragma once

#include <optional>
#include <string_view>

namespace isohyet {

struct Angle {
  double degrees = 0;
  char hemisphere = '\0';  ///< 'N', 'S', 'E' or 'W' if the text names a hemisphere, otherwise '\0'
};

/// Parses a latitude or longitude such as "46°03'09.2\"N", "-0:30:00", "W 105 30.5" or "46.05N" into signed decimal
/// degrees. Returns nullopt if the text is not an angle.
std::optional<Angle> parse_angle(std::string_view text);

}  // namespace isohyet
