#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "isohyet/records/reading_rules.h"
#include "isohyet/records/time_axis.h"

namespace isohyet {

inline constexpr std::chrono::days kDaysFrom1900To1904{1462};

/// A date and time as parsed from one cell. Ambiguities, such as the order of day and month, are resolved later from
/// the whole column by resolve_dates.
struct Stamp {
  using Precision = TimePrecision;
  enum class Form : std::uint8_t {
    kCertain,
    kSlashed,       ///< 01/02/2003: stored as day first, though it may be month first
    kDotted,        ///< 01.02.2003: stored as day first, though it may be month first
    kYearOrSerial,  ///< four digits: either a year or a spreadsheet's serial date
    kSerial,        ///< a spreadsheet's serial date, which is a count of days
    kYearFirst,     ///< 95-02-03, where only the first part can be the year
  };

  std::int32_t seconds = 0;  ///< the time of day in seconds since midnight; 24:00 is 86400
  std::int16_t year = 0;
  std::int16_t offset_minutes = 0;
  std::uint8_t month = 1;
  std::uint8_t day = 1;
  Precision precision = Precision::kDay;
  Form form = Form::kCertain;
  bool short_year = false;  ///< the year was written with two digits, so `year` is 0 to 99
  bool has_offset = false;

  /// The date and time as written, without applying the UTC offset. Returns nullopt for a date that does not exist.
  std::optional<Time> local_time() const;
  /// Whether the date is unambiguous and does not exist, such as 31 April.
  bool is_off_calendar() const { return day > 28 && form == Form::kCertain && !short_year && !local_time(); }
};

/// Parses a date, with an optional time of day. Returns nullopt if `text` is in no known date format. It does not check
/// the length of the month, so 31 April is accepted.
std::optional<Stamp> parse_date(std::string_view text);
/// Parses a time of day such as "06:30", "6:30:00 PM", "06:30+01:00", "0630" or "6" into `stamp`. Returns false if the
/// text is not a valid time.
bool parse_clock(std::string_view text, Stamp& stamp);
/// The date of day number `day` (1 to 366) of `year`, or nullopt if the year has no such day.
std::optional<Stamp> stamp_of_ordinal(int year, int day);
/// Converts a spreadsheet's serial date, which counts days from 30 December 1899.
Stamp stamp_of_serial(double serial);
Stamp stamp_of(Time time);

}  // namespace isohyet
