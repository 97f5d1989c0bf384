#include "isohyet/io/table/named_period.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/table.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/time_zone.h"

namespace isohyet {

StepLength parse_step(const std::string& text, const std::string& flag) {
  const std::size_t cut = std::min(text.find_first_not_of("0123456789"), text.size());
  const int count = cut == 0 ? 1 : parse_count(text.substr(0, cut)).value_or(0);
  const std::string unit = lowered(trimmed(std::string_view(text).substr(cut)));
  const auto is = [&unit](std::string_view word, std::size_t least) {
    return unit.size() >= least && word.starts_with(unit);
  };
  if (count > 0 && count <= 10'000) {
    if (is("minutes", 2)) return {.seconds = std::int64_t{60} * count};
    if (is("hours", 1)) return {.seconds = kOneHour.seconds * count};
    if (is("days", 1)) return {.seconds = kOneDay.seconds * count};
    if (is("weeks", 1)) return {.seconds = kOneDay.seconds * 7 * count};
    if (count == 1 && (is("dekads", 3) || is("pentads", 3))) return is("dekads", 3) ? kDekad : kPentad;
    if (count <= 120 && (is("months", 2) || is("years", 1))) return {.months = is("months", 2) ? count : 12 * count};
  }
  throw InputError("{}: {} is not a length of time. Write it like 15min, 1h, 1d, 1week, dekad, 1month or 1year.",
                   setting(flag), shown(text));
}

NamedPeriod parse_named_period(const std::string& text, const std::string& flag) {
  return parse_named_period(text, flag, nullptr);
}

NamedPeriod parse_named_period(const std::string& text, const std::string& flag, const TimeZone* zone) {
  const std::optional<Stamp> stamp = parse_date(trimmed(text));
  const bool certain = stamp && !stamp->short_year &&
                       (stamp->form == Stamp::Form::kCertain || stamp->form == Stamp::Form::kYearOrSerial);
  const std::optional<Time> local = certain ? stamp->local_time() : std::nullopt;
  if (!stamp || !local)
    throw InputError("{}: {} is not a date. Write it like 1990, 1990-06, 1990-06-15 or 1990-06-15T06:00.",
                     setting(flag), shown(text));
  Time start = *local - std::chrono::minutes(stamp->offset_minutes);
  const std::optional<Time> utc = stamp->has_offset ? std::optional(start) : std::nullopt;
  if (zone != nullptr && stamp->has_offset) start = zone->to_clock(start);
  if (stamp->precision == Stamp::Precision::kClock) return {start, start, utc};
  const StepLength period = stamp->precision == Stamp::Precision::kDay
                                ? StepLength{.seconds = 86'400}
                                : StepLength{.months = stamp->precision == Stamp::Precision::kYear ? 12 : 1};
  return {start, period.after(start) - std::chrono::seconds(1)};
}

}  // namespace isohyet
