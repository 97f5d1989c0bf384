#pragma once

#include <optional>
#include <string>
#include <string_view>

/// The units that headings and cells state.
namespace isohyet {

/// "Rain (mm)" and "rain_mm" are "Rain" and "mm".
struct Heading {
  std::string_view name;
  std::string_view unit;
};
Heading split_unit(std::string_view heading);

/// A depth of rain: times `multiplier`, over `divisor`, is mm. Dividing keeps tenths exact.
struct DepthUnit {
  double multiplier = 1;
  double divisor = 1;
  std::string_view name = "mm";
  int per_seconds = 0;  ///< 3600 for mm/h
};
std::optional<DepthUnit> parse_depth_unit(std::string_view text);
/// Whether text that parse_depth_unit does not know may still mean something other than mm.
bool hints_at_other_unit(std::string_view text);
bool is_feet(std::string_view text);
/// Any unit, or a date's pattern, as in the row below a header.
bool is_unit_word(std::string_view text);
/// "hPa", "°C", "%": the unit of something that cannot be rain.
bool is_foreign_unit(std::string_view text);
/// The unit of depth that a heading or a sentence states anywhere in it, as parse_depth_unit reads it: "inch" for
/// "Rain_in_Tot" and for "Daily rainfall, in inches". Empty if it states none, or several.
std::string depth_unit_within(std::string_view text);

}  // namespace isohyet
