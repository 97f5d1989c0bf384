#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace isohyet {

/// A time zone, as a list of changes in its offset from UTC. The core library has no time zone database, so the caller
/// supplies the list.
class TimeZone {
 public:
  using Time = std::chrono::sys_seconds;

  struct Change {
    Time utc;
    std::chrono::seconds offset;  ///< the offset from UTC that applies from this change onwards
  };
  /// The UTC times that correspond to one local time. They are equal, except in the hour that is repeated when daylight
  /// saving ends.
  struct Instants {
    Time earlier;
    Time later;
    /// Whether the local time was skipped when daylight saving began; it then converts to the UTC time of the clock
    /// change.
    bool is_skipped = false;
  };

  /// `first_offset` is the offset from UTC before the first of `changes`, which must be sorted by time and at least a
  /// few days apart.
  TimeZone(std::string name, std::chrono::seconds first_offset, std::vector<Change> changes = {})
      : name_(std::move(name)), first_offset_(first_offset), changes_(std::move(changes)) {}

  const std::string& name() const { return name_; }
  std::chrono::seconds offset_at(Time utc) const;
  /// The offset from UTC without daylight saving: the smaller of the offsets in January and July of the year of `time`.
  std::chrono::seconds standard_offset(Time time) const;
  Time to_clock(Time utc) const { return utc + offset_at(utc); }
  Instants to_utc(Time clock) const;
  /// Converts UTC to a local time that never runs backwards. It equals `to_clock`, except that the two occurrences of
  /// the hour repeated in autumn are compressed into one hour.
  Time to_steady_clock(Time utc) const;
  /// Formats a UTC time as local time with its offset, such as "2021-10-31T02:00:00+01:00".
  std::string label(Time utc) const;

 private:
  std::string name_;
  std::chrono::seconds first_offset_;
  std::vector<Change> changes_;
};

/// Formats an offset from UTC, such as "+01:00".
std::string offset_text(std::chrono::seconds offset);

}  // namespace isohyet
