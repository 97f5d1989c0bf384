#pragma once

#include <cstdint>

/// What the numbers and times of a record stand for.
namespace isohyet {

/// Which end of its interval a reading's time marks. Only a grid's may be the middle.
enum class Stamps { kAuto, kStart, kEnd, kMiddle };
/// The finest part of a time that a table writes.
enum class TimePrecision : std::uint8_t { kYear, kMonth, kDay, kClock };

enum class ReadingKind {
  kAuto,
  kDepth,       ///< the rain of one step; an absent row is missing
  kTips,        ///< a log of tips or events: rows at one time add up, and an absent row is dry
  kCumulative,  ///< a running total
};
/// Which of two different readings of one gauge and time counts.
enum class Repeats { kAuto, kFirst, kLast, kLarger, kMissing };

}  // namespace isohyet
