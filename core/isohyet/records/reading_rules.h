#pragma once

#include <cstdint>

/// Enumerations that say how the values and timestamps of a rain record are to be interpreted.
namespace isohyet {

/// Which point of a reading's interval its timestamp marks. kMiddle is used only for gridded rainfall.
enum class Stamps { kAuto, kStart, kEnd, kMiddle };
/// How precisely a table writes its times: to the year, the month, the day or the time of day.
enum class TimePrecision : std::uint8_t { kYear, kMonth, kDay, kClock };

enum class ReadingKind {
  kAuto,
  kDepth,       ///< each value is the rain of one step, and a step with no row is missing
  kTips,        ///< a log of bucket tips or events: rows with the same time add up, and time with no row is dry
  kCumulative,  ///< a running total
};
/// Which value to keep when a gauge has two different readings for the same time.
enum class Repeats { kAuto, kFirst, kLast, kLarger, kMissing };

}  // namespace isohyet
