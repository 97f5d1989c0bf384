#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

/// The words that people use in tables, in the main European languages.
namespace isohyet {

enum class Role {
  kDate,
  kTime,
  kYear,
  kMonth,
  kDay,
  kDayOfYear,
  kHour,
  kMinute,
  kId,
  kName,
  kRowNumber,
  kX,
  kY,
  kLongitude,
  kLatitude,
  kWkt,
  kElevation,
  kRain,
  kUnit
};

/// A heading in lower case, without its unit, spaces or punctuation: "Station ID" is "stationid".
std::string heading_key(std::string_view heading);
/// How well a heading's key names that role: 0 is best. Empty if it does not.
std::optional<std::size_t> role_rank(std::string_view key, Role role);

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
bool is_feet(std::string_view text);
/// Any unit, or a date's pattern, as in the row below a header.
bool is_unit_word(std::string_view text);

/// "Total", "Mean 1990" and the like.
bool is_summary_label(std::string_view text);
bool is_missing_marker(std::string_view text);
bool is_trace_marker(std::string_view text);
/// Says that the step's rain is counted in a later reading.
bool is_accumulation_marker(std::string_view text);
/// 1 to 12, from a name or its first three or more letters.
std::optional<int> parse_month_name(std::string_view text);

}  // namespace isohyet
