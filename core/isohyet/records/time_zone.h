#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace isohyet {

/// A local clock, as the list of its offsets from UTC. The core has no database of zones: the caller fills this in.
class TimeZone {
 public:
  using Time = std::chrono::sys_seconds;

  struct Change {
    Time utc;
    std::chrono::seconds offset;  ///< from then on
  };
  /// The times in UTC at which the clock shows one reading. They differ in the hour that is repeated in autumn.
  struct Instants {
    Time earlier;
    Time later;
    bool is_skipped = false;  ///< in spring; both are then the moment at which the clock jumped
  };

  /// `changes` are in order, and days apart.
  TimeZone(std::string name, std::chrono::seconds first_offset, std::vector<Change> changes = {})
      : name_(std::move(name)), first_offset_(first_offset), changes_(std::move(changes)) {}

  const std::string& name() const { return name_; }
  std::chrono::seconds offset_at(Time utc) const;
  /// The lesser of that year's offsets in January and July.
  std::chrono::seconds standard_offset(Time time) const;
  Time to_clock(Time utc) const { return utc + offset_at(utc); }
  Instants to_utc(Time clock) const;
  /// As `to_clock`, but it never runs backwards: both passes through a repeated hour share it, at half speed.
  Time to_steady_clock(Time utc) const;
  /// "2021-10-31T02:00:00+01:00".
  std::string label(Time utc) const;

 private:
  std::string name_;
  std::chrono::seconds first_offset_;
  std::vector<Change> changes_;
};

/// "+01:00".
std::string offset_text(std::chrono::seconds offset);

}  // namespace isohyet
