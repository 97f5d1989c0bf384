#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

/// Vocabulary for recognising headings, missing-value markers and month names, in the languages of the larger weather
/// services.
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
  kVariable,       ///< the column names the quantity that each row measures
  kOtherQuantity,  ///< a measurement other than rain, such as temperature
  kQualifier,      ///< extra information on another column, such as a flag, a duration or a maximum
};

/// Whether `word` is one of the space-separated words in `list`.
bool has_word(std::string_view list, std::string_view word);

/// Normalises a heading for matching: lower case, without its unit, accents, spaces or punctuation. "Station ID"
/// becomes "stationid".
std::string heading_key(std::string_view heading);
/// Ranks how well a normalised column heading (see heading_key) indicates `role`, the kind of content such as date,
/// gauge id or rain. 0 is best. Returns nullopt if it does not match.
std::optional<std::size_t> role_rank(std::string_view key, Role role);
bool has_any_role(std::string_view key, std::initializer_list<Role> roles);

/// Whether the text labels a summary row or column, such as "Total", "Mean 1990" or "January total".
bool is_summary_label(std::string_view text);
/// Whether a row's first cell, such as "Latitude" or "Name", marks the row as metadata about the gauges rather than
/// readings.
bool describes_gauges(std::string_view label);
bool is_missing_marker(std::string_view text);
bool is_trace_marker(std::string_view text);
/// Whether the cell is a marker, such as "accum", meaning that this step's rain is included in a later reading.
bool is_accumulation_marker(std::string_view text);
/// The month number, 1 to 12, for a month's name or an abbreviation of three or more letters, in any supported
/// language.
std::optional<int> parse_month_name(std::string_view text);

}  // namespace isohyet
