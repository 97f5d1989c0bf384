#pragma once

#include <span>

#include "isohyet/io/table/date_column.h"
#include "isohyet/records/time_zone.h"

/// Turns a table's local clock times into UTC.
namespace isohyet {

/// Whether the times are of several hours of the day. Days that are read at one hour stay on the local clock, since in
/// UTC they would change their date, or their length in summer.
bool has_several_hours(std::span<const Time> times);

/// The dated rows of a table, in its order.
struct LocalRows {
  std::span<const Stamp> stamps;
  std::span<const std::uint32_t> gauges;  ///< all the same in a table with a column per gauge
  StampPlace place;
  std::function<bool(std::size_t index)> has_readings;  ///< slow
};

/// `times` are the rows' clock readings. A stamp's own offset counts, if it has one. In the repeated autumn hour, the
/// order of each gauge's rows tells the two passes apart. Throws InputError for readings in the hour that is skipped in
/// spring, which show a logger that stays on standard time.
void convert_to_utc(std::span<Time> times, const LocalRows& rows, const TimeZone& zone, Progress& progress);

/// The one offset of a table that has its hours in its headings. Throws InputError if the zone has two in that time,
/// since such a table has no room for the repeated hour.
std::chrono::seconds single_offset(std::span<const Time> times, const TimeZone& zone, const std::string& table);

}  // namespace isohyet
