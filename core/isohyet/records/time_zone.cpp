#include "isohyet/records/time_zone.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/records/time_axis.h"

namespace isohyet {

std::chrono::seconds TimeZone::offset_at(Time utc) const {
  const auto next = std::ranges::upper_bound(changes_, utc, {}, &Change::utc);
  return next == changes_.begin() ? first_offset_ : next[-1].offset;
}

std::chrono::seconds TimeZone::standard_offset(Time time) const {
  return std::min(offset_at(make_time(year_of(time), 1)), offset_at(make_time(year_of(time), 7)));
}

TimeZone::Instants TimeZone::to_utc(Time clock) const {
  // To convert a local time to UTC, try the zone's offsets in force a day before and a day after. Offsets from UTC are
  // under a day, so no other can apply.
  const Time by_old = clock - offset_at(clock - std::chrono::days(1));
  const Time by_new = clock - offset_at(clock + std::chrono::days(1));
  const bool old_fits = to_clock(by_old) == clock;
  const bool new_fits = to_clock(by_new) == clock;
  if (old_fits || new_fits) return {old_fits ? by_old : by_new, new_fits ? by_new : by_old};
  const Time jump = std::ranges::upper_bound(changes_, by_new, {}, &Change::utc)->utc;
  return {jump, jump, true};
}

TimeZone::Time TimeZone::to_steady_clock(Time utc) const {
  const Time clock = to_clock(utc);
  const Instants passes = to_utc(clock);
  if (passes.earlier == passes.later) return clock;
  const Change& change = *std::ranges::upper_bound(changes_, passes.earlier, {}, &Change::utc);
  const Time first_pass = change.utc - (passes.later - passes.earlier);
  return change.utc + change.offset + (utc - first_pass) / 2;
}

std::string TimeZone::label(Time utc) const { return iso_8601(to_clock(utc), true) + offset_text(offset_at(utc)); }

std::string offset_text(std::chrono::seconds offset) {
  const auto minutes = std::chrono::duration_cast<std::chrono::minutes>(std::chrono::abs(offset)).count();
  return formatted("{}{}{}:{}{}", offset.count() < 0 ? '-' : '+', minutes / 600, minutes / 60 % 10, minutes % 60 / 10,
                   minutes % 10);
}

}  // namespace isohyet
