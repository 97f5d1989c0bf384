#include "isohyet/extremes/annual_maxima.h"

#include <algorithm>

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

// In the search for a year's wettest time window, depths within this tolerance are ties, and the earliest window wins.
// It is far above the running totals' rounding error.
constexpr double kTieMm = 1e-7;

void trim_dry_ends(Maximum& maximum, std::span<const double> total_mm) {
  const auto is_dry = [&](std::size_t step) { return total_mm[step + 1] == total_mm[step]; };
  while (maximum.last_step > maximum.first_step && is_dry(maximum.last_step)) --maximum.last_step;
  while (maximum.first_step < maximum.last_step && is_dry(maximum.first_step)) ++maximum.first_step;
}

}  // namespace

AnnualMaxima::AnnualMaxima(const TimeAxis& time, const Calendar& calendar) : is_in_season_(time.size()) {
  const StepSequence steps{time.starts.front(), time.length};
  const auto first_step_from = [&](Time start) { return steps.index(start - std::chrono::seconds(1)) + 1; };
  const auto in_record = [&](std::int64_t step) {
    return static_cast<std::size_t>(std::clamp<std::int64_t>(step, 0, static_cast<std::int64_t>(time.size())));
  };
  const StepSequence months{make_time(year_of(time.starts.front()) - 1, calendar.first_month()), {.months = 1}};
  for (std::int64_t opening = 0; months.start(opening) <= time.starts.back(); opening += 12) {
    Year year{calendar.year_name(months.start(opening)), in_record(first_step_from(months.start(opening))),
              in_record(first_step_from(months.start(opening + 12))), 0};
    for (std::int64_t month = opening; month < opening + 12; ++month) {
      if (!calendar.counts(month_of(months.start(month)))) continue;
      const std::int64_t first = first_step_from(months.start(month));
      const std::int64_t end = first_step_from(months.start(month + 1));
      year.counted_steps += static_cast<std::size_t>(end - first);
      for (std::size_t step = in_record(first); step < in_record(end); ++step) is_in_season_[step] = true;
    }
    if (year.first_step < year.end_step) years_.push_back(std::move(year));
  }
}

std::vector<Maximum> AnnualMaxima::wettest_windows(std::span<const double> total_mm, bool is_non_decreasing,
                                                   std::size_t steps) const {
  constexpr std::size_t kWindowsAtOnce = 16;
  std::vector<Maximum> wettest;
  wettest.reserve(years_.size());
  for (const Year& year : years_) wettest.push_back({0, year.first_step, year.first_step});
  for (std::size_t year = 0; year < years_.size(); ++year) {
    std::size_t first = years_[year].first_step;
    while (first + steps <= years_[year].end_step) {
      const std::size_t last = std::min(first + kWindowsAtOnce, years_[year].end_step - steps + 1) - 1;
      // Skip the sliding windows that start at `first` to `last` if all their steps together hold no more rain than the
      // year's wettest window so far. That bound holds only if no reading is negative.
      if (is_non_decreasing && total_mm[last + steps] - total_mm[first] <= wettest[year].depth_mm) first = last + 1;
      for (; first <= last; ++first) {
        const double depth_mm = total_mm[first + steps] - total_mm[first];
        if (depth_mm > wettest[year].depth_mm + kTieMm) wettest[year] = {depth_mm, first, first + steps - 1};
      }
    }
    // A sliding window that crosses into the next year counts toward the annual maximum of the year that has most of
    // its rain.
    for (; first < years_[year].end_step; ++first) {
      const std::size_t end = std::min(first + steps, total_mm.size() - 1);
      const double depth_mm = total_mm[end] - total_mm[first];
      const double next_year_mm = total_mm[end] - total_mm[std::min(end, years_[year].end_step)];
      Maximum& best = wettest[next_year_mm > 0 && 2 * next_year_mm > depth_mm + kTieMm ? year + 1 : year];
      if (depth_mm > best.depth_mm + kTieMm) best = {depth_mm, first, end - 1};
    }
  }
  for (Maximum& maximum : wettest) trim_dry_ends(maximum, total_mm);
  return wettest;
}

std::vector<YearOfMaxima> AnnualMaxima::of(std::span<const double> rain_mm, std::span<const Duration> durations) const {
  std::vector<double> total_mm(rain_mm.size() + 1);
  std::vector<YearOfMaxima> found;
  for (const Year& year : years_) {
    std::size_t present = 0;
    for (std::size_t step = year.first_step; step < year.end_step; ++step) {
      const bool is_present = is_in_season_[step] && !is_missing(rain_mm[step]);
      total_mm[step + 1] = total_mm[step] + (is_present ? rain_mm[step] : 0);
      present += is_present ? 1 : 0;
    }
    found.push_back(
        {year.name, present == 0 ? 0 : static_cast<double>(present) / static_cast<double>(year.counted_steps)});
  }
  const bool is_non_decreasing = std::ranges::is_sorted(total_mm);
  for (const Duration& duration : durations) {
    const std::vector<Maximum> wettest = wettest_windows(total_mm, is_non_decreasing, duration.steps);
    for (std::size_t year = 0; year < found.size(); ++year) found[year].maxima.push_back(wettest[year]);
  }
  // Drop the years before the first reading and after the last, so that they are not reported as gaps.
  const auto has_values = [](const YearOfMaxima& year) { return year.coverage > 0; };
  found.erase(std::find_if(found.rbegin(), found.rend(), has_values).base(), found.end());
  found.erase(found.begin(), std::ranges::find_if(found, has_values));
  return found;
}

}  // namespace isohyet
