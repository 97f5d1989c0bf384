#include "isohyet/io/rain/local_times.h"

#include <algorithm>
#include <map>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

Message advice_on_standard_time(const TimeZone& zone, Time clock) {
  return Message("If the logger stays on standard time all year, {}.",
                 pass("time-zone", "UTC" + offset_text(zone.standard_offset(clock))));
}

/// Whether the rows of each gauge mostly run from the latest time to the earliest.
bool runs_backwards(std::span<const Time> times, std::span<const std::uint32_t> gauges) {
  std::map<std::uint32_t, Time> last;
  std::ptrdiff_t falls = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(times.size(), 100'000); ++i) {
    const auto [before, is_new] = last.try_emplace(gauges[i], times[i]);
    falls += (times[i] < before->second ? 1 : 0) - (times[i] > before->second ? 1 : 0);
    before->second = times[i];
  }
  return falls > 0;
}

/// Converts to UTC one gauge's `rows`, in chronological order, from the hour that is repeated when daylight saving
/// ends. The hour's second occurrence starts where the local time jumps back. If it never does (the table was sorted by
/// local time), the second of each pair of equal times belongs to it. Returns whether the rows showed both occurrences.
bool settle_repeated_hour(std::span<const std::size_t> rows, std::span<Time> times, const TimeZone& zone) {
  std::size_t fall = 1;
  while (fall < rows.size() && times[rows[fall]] >= times[rows[fall - 1]]) ++fall;
  std::set<Time> seen;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Time& time = times[rows[i]];
    const bool is_second = fall < rows.size() ? i >= fall : !seen.insert(time).second;
    time = is_second ? zone.to_utc(time).later : zone.to_utc(time).earlier;
  }
  return seen.size() < rows.size();
}

/// Throws InputError for a reading in the hour that is skipped when daylight saving starts. One case is allowed: a
/// logger that timestamps the end of each step may write the moment of the change in the old time (02:00), provided
/// that it has no row for the same moment in the new time (03:00).
void check_skipped_hour(std::span<const std::size_t> skipped, std::span<const Time> utc, const LocalRows& rows,
                        const TimeZone& zone) {
  std::map<std::pair<Time, std::uint32_t>, std::size_t> rows_at_jump;
  std::set<Time> jumps;
  for (const std::size_t row : skipped) jumps.insert(utc[row]);
  for (std::size_t row = 0; !jumps.empty() && row < utc.size(); ++row) {
    if (jumps.contains(utc[row])) ++rows_at_jump[{utc[row], rows.gauges[row]}];
  }
  for (const std::size_t row : skipped) {
    const Time clock = rows.stamps[row].local_time().value_or(Time());
    const bool is_jump = clock == utc[row] + zone.offset_at(utc[row] - std::chrono::seconds(1));
    if ((is_jump && rows_at_jump[{utc[row], rows.gauges[row]}] == 1) || !rows.has_readings(row)) continue;
    throw InputError(
        "{} does not exist in the time zone {}, because the clocks went forward over that hour. {} Otherwise delete "
        "the rows of that hour.",
        rows.place(row), zone.name(), advice_on_standard_time(zone, clock));
  }
}

}  // namespace

bool has_several_hours(std::span<const Time> times) {
  return std::ranges::adjacent_find(times, std::not_equal_to(), time_since_midnight) != times.end();
}

void convert_to_utc(std::span<Time> times, const LocalRows& rows, const TimeZone& zone, Progress& progress) {
  const bool is_reversed = runs_backwards(times, rows.gauges);
  std::map<std::pair<int, std::uint32_t>, std::vector<std::size_t>> repeated;  // keyed by month and gauge
  std::vector<std::size_t> skipped;
  for (std::size_t row = 0; row < times.size(); ++row) {
    if (rows.stamps[row].has_offset) {
      times[row] -= std::chrono::minutes(rows.stamps[row].offset_minutes);
      continue;
    }
    const TimeZone::Instants instants = zone.to_utc(times[row]);
    if (instants.is_skipped) skipped.push_back(row);
    if (instants.earlier == instants.later) {
      times[row] = instants.earlier;
    } else {
      repeated[{12 * year_of(times[row]) + month_of(times[row]), rows.gauges[row]}].push_back(row);
    }
  }
  std::vector<std::size_t> unsettled;
  for (auto& [key, own] : repeated) {
    if (is_reversed) std::ranges::reverse(own);
    if (!settle_repeated_hour(own, times, zone)) unsettled.push_back(own.front());
  }
  check_skipped_hour(skipped, times, rows, zone);
  if (unsettled.empty()) return;
  progress.warn(
      "{} is in the hour that occurred twice when the clocks went back. The rows do not show which occurrence is "
      "meant, so the first was taken ({} in all). {}",
      rows.place(unsettled.front()), counted(unsettled.size(), "such hour"),
      advice_on_standard_time(zone, times[unsettled.front()]));
}

std::chrono::seconds single_offset(std::span<const Time> times, const TimeZone& zone, const std::string& table) {
  const std::chrono::seconds offset = times.front() - zone.to_utc(times.front()).earlier;
  const auto differs = [&](Time time) { return zone.offset_at(time - offset) != offset; };
  if (const auto other = std::ranges::find_if(times, differs); other != times.end()) {
    throw InputError(
        "{} has its hours in its column headings, so it cannot represent the daylight saving change in {} before {}. "
        "{}",
        table, zone.name(), iso_8601(*other, false), advice_on_standard_time(zone, *other));
  }
  return offset;
}

}  // namespace isohyet
