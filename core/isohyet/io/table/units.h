#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Parses the units that appear in headings and cells.
namespace isohyet {

/// A heading split into its name and its unit: "rain_mm" gives "rain" and "mm", and "Rain (mm)" gives "Rain" and
/// "(mm)".
struct Heading {
  std::string_view name;
  std::string_view unit;
};
Heading split_unit(std::string_view heading);

/// A unit of rain depth: mm = value * `multiplier` / `divisor`. Dividing by 10 avoids the rounding error of multiplying
/// by 0.1.
struct DepthUnit {
  double multiplier = 1;
  double divisor = 1;
  std::string_view name = "mm";
  int per_seconds = 0;  ///< for a rate, its period in seconds (3600 for mm/h); otherwise 0
};
std::optional<DepthUnit> parse_depth_unit(std::string_view text);
/// Whether the text of an unrecognised rain unit suggests something other than mm, as "inch", "0.1" or "m3" within it
/// do, so that assuming mm would be unsafe.
bool hints_at_other_unit(std::string_view text);
bool is_feet(std::string_view text);
/// Whether the text is a unit of depth, height or angle, or a date pattern such as "yyyy-mm-dd", as found in a row of
/// units below a header.
bool is_unit_word(std::string_view text);
/// Whether the text is the unit of a quantity other than rain, such as "hPa", "°C" or "%".
bool is_foreign_unit(std::string_view text);
/// Finds a unit of depth anywhere in a heading or sentence, and returns it in a form that parse_depth_unit accepts:
/// "inch" for both "Rain_in_Tot" and "Daily rainfall, in inches". Returns an empty string if there is no unit, or
/// several different ones.
std::string depth_unit_within(std::string_view text);

}  // namespace isohyet
