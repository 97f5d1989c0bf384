#include "isohyet/io/table/date_column.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <set>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/table/date_order.h"

namespace isohyet {
namespace {

template <typename Test>
std::optional<std::size_t> find_stamp(const std::vector<Stamp>& stamps, Test test) {
  const auto found = std::ranges::find_if(stamps, test);
  return found == stamps.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - stamps.begin()));
}

/// Whether the dates form a monthly series if the member `day` is read as the day and the member `month` as the month:
/// the day is always 1, and the months cover all twelve and more than one year. The opposite order would mean a record
/// of only 1 to 12 January of each year, which is implausible.
bool is_monthly_series(const std::vector<Stamp>& stamps, std::uint8_t Stamp::*day, std::uint8_t Stamp::*month) {
  std::set<int> months;
  std::set<int> years;
  for (const Stamp& stamp : stamps) {
    if (stamp.*day != 1) return false;
    months.insert(stamp.*month);
    years.insert(stamp.year);
  }
  return months.size() == 12 && years.size() > 1;
}

DateOrder find_date_order(const std::vector<Stamp>& stamps, const StampPlace& place, Progress& progress) {
  const auto day_first = find_stamp(stamps, [](const Stamp& s) { return has_ambiguous_order(s) && s.day > 12; });
  const auto month_first = find_stamp(stamps, [](const Stamp& s) { return has_ambiguous_order(s) && s.month > 12; });
  if (day_first && month_first) {
    throw InputError("{} has the day first, but {} has the month first. Write all dates one way.", place(*day_first),
                     place(*month_first));
  }
  if (day_first || month_first) return day_first ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
  const auto ambiguous = find_stamp(stamps, [](const Stamp& s) { return has_ambiguous_order(s) && s.day != s.month; });
  if (!ambiguous) return DateOrder::kDayFirst;
  const bool months_lead = is_monthly_series(stamps, &Stamp::month, &Stamp::day);
  if (!months_lead && !is_monthly_series(stamps, &Stamp::day, &Stamp::month) &&
      stamps[*ambiguous].form != Stamp::Form::kDotted) {
    throw InputError("{} may have the day or the month first, and no other date in the column settles it. {} or {}.{}",
                     place(*ambiguous), pass("date-order", "day-first"), setting("date-order", "month-first"),
                     stamps[*ambiguous].short_year
                         ? Message(" If the year comes first, {}.", pass("date-order", "year-first"))
                         : "");
  }
  progress.note("The date at {} was read with the {} first. Choose another order with {}.", place(*ambiguous),
                months_lead ? "month" : "day", setting("date-order"));
  return months_lead ? DateOrder::kMonthFirst : DateOrder::kDayFirst;
}

/// Reinterprets an ambiguous date, which was parsed day first, in the given order. A two-digit year stays two digits.
Stamp reordered(Stamp stamp, DateOrder order) {
  if (!has_ambiguous_order(stamp)) return stamp;
  if (order == DateOrder::kMonthFirst) std::swap(stamp.day, stamp.month);
  if (order == DateOrder::kYearFirst && stamp.short_year) {
    stamp.day = static_cast<std::uint8_t>(std::exchange(stamp.year, stamp.day));
    stamp.form = Stamp::Form::kYearFirst;
  }
  return stamp;
}

/// Measures how far a column of dates is from a regular sequence, when read in a given day/month/year order.
struct Disorder {
  bool impossible = false;
  std::size_t turns = 0;  ///< the number of rows that go against the prevailing direction of time
  double jumps = 0;       ///< the sum of log(1 + days between consecutive rows)
};

Disorder disorder_of(const std::vector<Stamp>& stamps, DateOrder order) {
  Disorder disorder;
  std::array<std::size_t, 2> directions{};
  std::optional<Time> previous;
  for (const Stamp& written : stamps) {
    if (order != DateOrder::kYearFirst && written.form == Stamp::Form::kYearFirst) continue;
    Stamp stamp = reordered(written, order);
    if (stamp.short_year) stamp.year = static_cast<std::int16_t>(stamp.year + (stamp.year < 50 ? 2000 : 1900));
    stamp.seconds = 0;
    const std::optional<Time> time = stamp.local_time();
    if (!time) return {.impossible = true};
    if (previous && *time != *previous) {
      ++directions[*time > *previous ? 1 : 0];
      disorder.jumps += std::log1p(std::abs(static_cast<double>((*time - *previous).count())) / 86'400);
    }
    previous = time;
  }
  disorder.turns = std::min(directions[0], directions[1]);
  return disorder;
}

/// Whether dates with two-digit years are written year first, so that 21-06-14 is in 2021. They are if that order gives
/// a clearly more regular sequence than day first and month first do.
bool is_year_written_first(const std::vector<Stamp>& stamps) {
  const auto is_ambiguous = [](const Stamp& s) { return s.short_year && has_ambiguous_order(s); };
  const auto ambiguous = std::ranges::count_if(stamps, is_ambiguous);
  const auto evident = std::ranges::count(stamps, Stamp::Form::kYearFirst, &Stamp::form);
  if (ambiguous == 0 || evident >= ambiguous) return evident > 0;
  const auto dates_a_year = [](const Stamp& s) { return s.day == s.month ? s.day == 1 : s.day == 31 && s.month == 12; };
  const Disorder own = disorder_of(stamps, DateOrder::kYearFirst);
  if (own.impossible || std::ranges::all_of(stamps, dates_a_year)) return false;
  return std::ranges::all_of(std::array{DateOrder::kDayFirst, DateOrder::kMonthFirst}, [&](DateOrder order) {
    const Disorder other = disorder_of(stamps, order);
    return other.impossible || (own.turns <= other.turns && 2 * own.jumps < other.jumps) ||
           (own.turns == 0 && other.turns > 1);
  });
}

void resolve_year_first(std::vector<Stamp>& stamps, DateOrder order, const StampPlace& place, Progress& progress) {
  if (!find_stamp(stamps, [](const Stamp& s) { return s.short_year; })) return;
  if (order == DateOrder::kYearFirst || (order == DateOrder::kAuto && is_year_written_first(stamps))) {
    for (Stamp& stamp : stamps) stamp = reordered(stamp, DateOrder::kYearFirst);
    if (order == DateOrder::kAuto)
      progress.note("The date at {} was read with the year first. Choose another order with {}.", place(0),
                    setting("date-order"));
  } else if (const auto odd = find_stamp(stamps, [](const Stamp& s) { return s.form == Stamp::Form::kYearFirst; })) {
    throw InputError("{} is not a day of the calendar. Correct it; or if the year comes first, {}.", place(*odd),
                     pass("date-order", "year-first"));
  }
}

void resolve_serial_dates(std::vector<Stamp>& stamps, const StampPlace& place) {
  const auto like_year = [](const Stamp& s) {
    return s.form == Stamp::Form::kYearOrSerial && s.year >= 1600 && s.year <= 2200;
  };
  const auto like_serial = [&](const Stamp& s) {
    return s.form == Stamp::Form::kSerial || (s.form == Stamp::Form::kYearOrSerial && !like_year(s));
  };
  const auto years = std::ranges::count_if(stamps, like_year);
  if (std::ranges::count_if(stamps, like_serial) > years) {
    for (Stamp& stamp : stamps) {
      if (stamp.form == Stamp::Form::kYearOrSerial) stamp = stamp_of_serial(stamp.year);
    }
  } else if (const auto odd = find_stamp(stamps, like_serial)) {
    throw InputError("{} is not a likely year, but the other dates are years. Correct it.", place(*odd));
  }
}

void resolve_two_digit_years(std::vector<Stamp>& stamps, int first_year, const StampPlace& place) {
  for (std::size_t i = 0; i < stamps.size(); ++i) {
    if (!stamps[i].short_year) continue;
    if (first_year <= 0) {
      throw InputError(
          "{} has a two-digit year. Give the earliest year that it could mean: {} reads 40 as 1940 and 39 as 2039.",
          place(i), setting("first-year", "1940"));
    }
    stamps[i].year = static_cast<std::int16_t>(first_year + (stamps[i].year + 100 - first_year % 100) % 100);
  }
}

/// Throws InputError if a column of dates mixes years (1990), months (1990-06) and days (1990-06-15). Otherwise an
/// annual or monthly subtotal among daily rows would be read as the rain of its first day.
void check_one_precision(const std::vector<Stamp>& stamps, const StampPlace& place) {
  const auto level = [](const Stamp& stamp) { return std::min(stamp.precision, Stamp::Precision::kDay); };
  const auto other = find_stamp(stamps, [&](const Stamp& stamp) { return level(stamp) != level(stamps.front()); });
  if (other)
    throw InputError(
        "{} is not the same kind of period (year, month or day) as {}. Remove any subtotals, and write all dates one "
        "way.",
        place(*other), place(0));
}

/// Throws InputError if a spreadsheet seems to have corrupted the dates. A spreadsheet that expects the opposite
/// day/month order swaps day and month for days 1 to 12, and leaves later days as text.
void check_not_half_swapped(const std::vector<Stamp>& stamps, const std::vector<Time>& times, const StampPlace& place) {
  if (!find_stamp(stamps, has_ambiguous_order) || std::ranges::is_sorted(times) ||
      std::ranges::is_sorted(times, std::greater()))
    return;
  if (find_stamp(stamps, [](const Stamp& s) { return has_ambiguous_order(s) != (s.day > 12); })) return;
  if (const auto swapped =
          find_stamp(stamps, [](const Stamp& s) { return !has_ambiguous_order(s) && s.day != s.month; })) {
    throw InputError(
        "{} looks as if a spreadsheet swapped its day and month: only days after the 12th are written another way. "
        "Import the dates again; or {} to read them as they stand.",
        place(*swapped), pass("date-order"));
  }
}

/// Whether times with UTC offsets should be converted to UTC. Daily readings at local midnight, or at a fixed local
/// hour across daylight-saving changes, are not: conversion would shift their dates or make the days unequal.
bool converts_to_utc(const std::vector<Stamp>& stamps, const StampPlace& place) {
  const auto zoned = find_stamp(stamps, [](const Stamp& stamp) { return stamp.offset_minutes != 0; });
  if (!zoned) return false;
  if (const auto bare = find_stamp(stamps, [](const Stamp& stamp) { return !stamp.has_offset; })) {
    throw InputError("{} has no UTC offset, but {} has one. Give an offset for all times or for none.", place(*bare),
                     place(*zoned));
  }
  const Stamp& first = stamps.front();
  if (find_stamp(stamps, [&](const Stamp& stamp) { return stamp.seconds != first.seconds; })) return true;
  return first.seconds != 0 &&
         !find_stamp(stamps, [&](const Stamp& stamp) { return stamp.offset_minutes != first.offset_minutes; });
}

}  // namespace

std::vector<Time> resolve_dates(std::vector<Stamp>& stamps, const SeriesSource& source, const StampPlace& place,
                                Progress& progress) {
  resolve_serial_dates(stamps, place);
  resolve_year_first(stamps, source.date_order, place, progress);
  resolve_two_digit_years(stamps, source.first_year, place);
  check_one_precision(stamps, place);
  if (const auto ambiguous = find_stamp(stamps, has_ambiguous_order);
      ambiguous && source.date_order == DateOrder::kYearFirst)
    throw InputError("{} does not have the year first, but year-first dates were specified. Correct it, or change {}.",
                     place(*ambiguous), setting("date-order"));
  const DateOrder order =
      source.date_order == DateOrder::kAuto ? find_date_order(stamps, place, progress) : source.date_order;
  const bool to_utc = source.time_zone == nullptr && converts_to_utc(stamps, place);
  if (to_utc) progress.note("Times with a UTC offset were converted to UTC.");
  std::vector<Time> times(stamps.size());
  for (std::size_t i = 0; i < stamps.size(); ++i) {
    Stamp& stamp = stamps[i];
    if (order == DateOrder::kMonthFirst && has_ambiguous_order(stamp)) std::swap(stamp.day, stamp.month);
    const std::optional<Time> time = stamp.local_time();
    if (!time && has_ambiguous_order(stamp) && source.date_order != DateOrder::kAuto)
      throw InputError("{} is not a day of the calendar. Correct it, or change {}.", place(i), setting("date-order"));
    if (!time) throw InputError("{} is not a day of the calendar. Correct it.", place(i));
    times[i] = *time - std::chrono::minutes(to_utc ? stamp.offset_minutes : 0);
  }
  if (source.date_order == DateOrder::kAuto) check_not_half_swapped(stamps, times, place);
  return times;
}

}  // namespace isohyet
