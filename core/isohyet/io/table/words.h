#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

/// The words that people use in tables, in the languages of the larger weather services.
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
  kUnit,
  kVariable,       ///< says what each row measures
  kOtherQuantity,  ///< measured, but not rain
  kQualifier,      ///< says something of another column: a flag, a duration, a maximum
};

/// Whether `word` is in a list of words with spaces between them.
bool has_word(std::string_view list, std::string_view word);

/// A heading in lower case, without its unit, accents, spaces or punctuation: "Station ID" is "stationid".
std::string heading_key(std::string_view heading);
/// How well a heading's key names that role: 0 is best. Empty if it does not.
std::optional<std::size_t> role_rank(std::string_view key, Role role);
bool has_any_role(std::string_view key, std::initializer_list<Role> roles);

/// "Total", "Mean 1990", "January total" and the like.
bool is_summary_label(std::string_view text);
/// "Latitude" or "Name", as the label of a row below the header.
bool describes_gauges(std::string_view label);
bool is_missing_marker(std::string_view text);
bool is_trace_marker(std::string_view text);
/// Says that the step's rain is counted in a later reading.
bool is_accumulation_marker(std::string_view text);
/// 1 to 12, from a name or its first three or more letters.
std::optional<int> parse_month_name(std::string_view text);

}  // namespace isohyet
