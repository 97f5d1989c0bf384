#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "isohyet/records/reading_rules.h"
#include "isohyet/records/time_axis.h"

namespace isohyet {

inline constexpr std::chrono::days kDaysFrom1900To1904{1462};

/// A date as one cell gives it. What the cell alone cannot settle is left to its column.
struct Stamp {
  using Precision = TimePrecision;
  enum class Form : std::uint8_t {
    kCertain,
    kSlashed,       ///< 01/02/2003, held day first though it may be month first
    kDotted,        ///< 01.02.2003, likewise
    kYearOrSerial,  ///< four digits
    kSerial,        ///< a spreadsheet's count of days
    kYearFirst,     ///< 95-02-03, where only the first part can be the year
  };

  std::int32_t seconds = 0;  ///< since midnight; 24:00 is 86400
  std::int16_t year = 0;
  std::int16_t offset_minutes = 0;
  std::uint8_t month = 1;
  std::uint8_t day = 1;
  Precision precision = Precision::kDay;
  Form form = Form::kCertain;
  bool short_year = false;  ///< `year` is 0 to 99
  bool has_offset = false;

  /// Ignores the offset. Empty if the calendar has no such day.
  std::optional<Time> local_time() const;
  /// Such as 31 April, whatever its column settles.
  bool is_off_calendar() const { return day > 28 && form == Form::kCertain && !short_year && !local_time(); }
};

/// Empty if `text` is in no known form of date. The day may still be one that the calendar lacks.
std::optional<Stamp> parse_date(std::string_view text);
/// Sets the clock from "06:30", "6:30:00 PM", "06:30+01:00", "0630" or "6". False if it is none of those.
bool parse_clock(std::string_view text, Stamp& stamp);
/// From a day of the year, 1 to 366.
std::optional<Stamp> stamp_of_ordinal(int year, int day);
/// A day counted from 30 December 1899, as spreadsheets do.
Stamp stamp_of_serial(double serial);
Stamp stamp_of(Time time);

}  // namespace isohyet
