#pragma once

#include <optional>
#include <string>

#include "isohyet/records/time_axis.h"

namespace isohyet {

/// The first and last second of a year, month or day that the user named. For an exact time the two are equal.
struct NamedPeriod {
  Time first;
  Time last;
  /// The same time in UTC, if it was given with an offset. That tells apart the two passes of a repeated autumn hour.
  std::optional<Time> utc;
};

/// Parses the value of the option `flag`, such as "1990", "1990-06" or "1990-06-15T06:00", into the period that it
/// covers. Throws InputError if it is not a date.
NamedPeriod parse_named_period(const std::string& text, const std::string& flag);
/// Parses a date that the user typed for the option `flag`, such as "1990-06", into its first and last second. If
/// `zone` is not null, a time with a UTC offset is converted to that zone's local time.
NamedPeriod parse_named_period(const std::string& text, const std::string& flag, const TimeZone* zone);

/// Parses a time step such as "15min", "1h", "1d", "1week", "dekad" or "1month". Throws InputError, naming the option
/// `flag`, for other text.
StepLength parse_step(const std::string& text, const std::string& flag);

}  // namespace isohyet
