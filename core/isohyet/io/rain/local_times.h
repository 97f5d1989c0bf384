#pragma once

#include <span>

#include "isohyet/io/table/date_column.h"
#include "isohyet/records/time_zone.h"

/// Turns a table's local clock times into UTC.
namespace isohyet {

/// Whether the times fall at more than one time of day. Only such records are converted to UTC: daily readings at one
/// fixed hour stay in local time, because in UTC they could change date, or change length with daylight saving.
bool has_several_hours(std::span<const Time> times);

/// The rows of a table that have a date, in file order, as input for the conversion from local time to UTC.
struct LocalRows {
  std::span<const Stamp> stamps;
  std::span<const std::uint32_t> gauges;  ///< each row's gauge; all equal in a table with a column per gauge
  StampPlace place;
  std::function<bool(std::size_t index)> has_readings;  ///< whether a row has any non-empty rain cell; slow
};

/// Converts the rows' local `times` to UTC in place. A timestamp with its own UTC offset uses that offset. In the hour
/// that is repeated when daylight saving ends, the order of each gauge's rows tells the two occurrences apart. Throws
/// InputError for readings in the hour skipped in spring, which suggest a logger that stays on standard time.
void convert_to_utc(std::span<Time> times, const LocalRows& rows, const TimeZone& zone, Progress& progress);

/// Returns the single UTC offset that applies to a table whose column headings give the hours. Throws InputError if the
/// offset changes during the table's period, because such a table has no column for the repeated hour.
std::chrono::seconds single_offset(std::span<const Time> times, const TimeZone& zone, const std::string& table);

}  // namespace isohyet
