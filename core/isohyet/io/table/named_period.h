#pragma once

#include <string>

#include "isohyet/records/time_axis.h"

namespace isohyet {

/// The first and last second of a year, month or day. Both are the same for a time of day.
struct NamedPeriod {
  Time first;
  Time last;
};

/// From a date as it is typed after `flag`: "1990", "1990-06", "1990-06-15T06:00". Throws InputError.
NamedPeriod parse_named_period(const std::string& text, const std::string& flag);
/// The same on the clock of `zone`, if that is not null: a time with an offset is converted to it.
NamedPeriod parse_named_period(const std::string& text, const std::string& flag, const TimeZone* zone);

/// "15min", "1h", "1d", "1week", "dekad", "1month". Throws InputError, naming `flag`.
StepLength parse_step(const std::string& text, const std::string& flag);

}  // namespace isohyet
