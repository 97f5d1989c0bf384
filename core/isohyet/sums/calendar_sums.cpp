#include "isohyet/sums/calendar_sums.h"

#include <algorithm>

#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

using std::chrono::seconds;

constexpr StepLength kOneMonth{.months = 1};

/// The calendar unit, or "piece", from which periods are built: an hour, a day, a dekad, or a month for anything
/// longer.
StepLength piece_of(SumOver over) {
  if (over == SumOver::kHour) return {.seconds = 3'600};
  if (over == SumOver::kDay) return kOneDay;
  return over == SumOver::kDekad ? kDekad : kOneMonth;
}

bool is_of_whole_days(StepLength step) { return step.seconds % kOneDay.seconds == 0; }

seconds hour_of_first_step(const TimeAxis& time) { return time_since_midnight(time.starts.front()); }

class CalendarWalk {
 public:
  /// Prepares to assign the steps of `time` to calendar periods, such as days or months, in the gauges' local time.
  /// `time` must outlive this object.
  CalendarWalk(const TimeAxis& time, SumOver over, const Calendar& calendar, seconds day_start)
      : time_(time),
        over_(over),
        groups_(month_groups(over, calendar)),
        day_start_(day_start),
        pieces_{make_time(2000) + day_start, piece_of(over)} {}

  /// Adds a time step to each calendar period, such as a month, that it overlaps. Steps must be added in time order.
  void add(std::size_t step, Time start, Time end) {
    for (Time from = start; from < end; from = piece_end_) {
      if (from >= piece_end_) enter_piece(piece_at(from));
      if (!piece_counts_) continue;
      const Time to = std::min(end, piece_end_);
      CalendarSum& sum = sums_.back();
      if (sum.terms.empty() || sum.terms.back().step != step) {
        if (over_ == SumOver::kRecord && sum.terms.empty()) sum.start = time_.to_clock(from);
        sum.terms.push_back({step, 0});
        step_taken_ = {};
      }
      step_taken_ += to - from;
      sum.terms.back().share = static_cast<double>(step_taken_.count()) / static_cast<double>((end - start).count());
      if (over_ == SumOver::kRecord) sum.end = time_.to_clock(to);
      uncovered_.back() -= to - from;
    }
  }

  /// Returns each calendar period, such as a month, with its steps. A period is marked as whole if the record leaves no
  /// more than `slack` of it uncovered.
  std::vector<CalendarSum> finish(seconds slack) {
    for (std::size_t i = 0; i < sums_.size(); ++i) sums_[i].whole = over_ == SumOver::kRecord || uncovered_[i] <= slack;
    return std::move(sums_);
  }

 private:
  Time start_of(std::int64_t piece) const { return time_.from_clock(pieces_.start(piece)); }

  std::int64_t piece_at(Time time) const {
    // Find the hour, day, dekad or month (the "piece") that contains `time`. After clocks go back in autumn, the local
    // time can be earlier than the start of a piece that has already begun, which is then the one to use.
    const std::int64_t shown = pieces_.index(time_.to_clock(time));
    return start_of(shown + 1) <= time ? shown + 1 : shown;
  }

  void enter_piece(std::int64_t piece) {
    piece_end_ = start_of(piece + 1);
    const int month = month_of(pieces_.start(piece) - day_start_);
    const auto group = std::ranges::find_if(
        groups_, [month](const std::vector<int>& months) { return std::ranges::find(months, month) != months.end(); });
    piece_counts_ = group != groups_.end();
    if (!piece_counts_ ||
        (!sums_.empty() && (over_ == SumOver::kRecord || pieces_.start(piece + 1) <= sums_.back().end)))
      return;

    const std::vector<int> months = pieces_.length == kOneMonth ? *group : std::vector{month};
    const auto into_period = [&months](int later) { return (later - months.front() + 12) % 12; };
    const auto piece_for = [&](int other) { return piece - into_period(month) + into_period(other); };
    sums_.push_back({pieces_.start(piece_for(months.front())), pieces_.start(piece_for(months.back()) + 1),
                     static_cast<std::size_t>(group - groups_.begin())});
    seconds& length = uncovered_.emplace_back(0);
    for (const int other : months) length += start_of(piece_for(other) + 1) - start_of(piece_for(other));
  }

  const TimeAxis& time_;
  SumOver over_;
  std::vector<std::vector<int>> groups_;
  seconds day_start_;
  StepSequence pieces_;
  Time piece_end_ = Time::min();
  bool piece_counts_ = false;
  /// How much of the current time step's duration has been assigned to the latest calendar period.
  seconds step_taken_{};
  std::vector<CalendarSum> sums_;
  std::vector<seconds> uncovered_;
};

/// Builds hourly sums for a record with a time zone. It uses the record's first UTC offset throughout, so that the hour
/// repeated when daylight saving ends gives two separate sums.
std::vector<CalendarSum> hours_in_utc(TimeAxis time, const Calendar& calendar) {
  const seconds offset = time.clock_start(0) - time.starts.front();
  time.zone.reset();
  for (Time& start : time.starts) start += offset;
  std::vector<CalendarSum> sums = calendar_sums(time, SumOver::kHour, calendar);
  for (CalendarSum& sum : sums) {
    sum.start -= offset;
    sum.end -= offset;
  }
  return sums;
}

}  // namespace

std::vector<std::vector<int>> month_groups(SumOver over, const Calendar& calendar) {
  if (over == SumOver::kSeason) return calendar.seasons();
  if (over == SumOver::kYear || over == SumOver::kMeanYear || over == SumOver::kRecord)
    return {calendar.counted_months()};
  std::vector<std::vector<int>> groups;
  for (const int month : calendar.counted_months()) groups.push_back({month});
  return groups;
}

bool can_be_summed(StepLength step, SumOver over, const Calendar& calendar) {
  if ((over == SumOver::kStep || over == SumOver::kRecord) && calendar.counts_all()) return true;
  if (piece_of(over) != kOneMonth) return step.mean_seconds() <= piece_of(over).mean_seconds();
  return std::ranges::all_of(month_groups(over, calendar), [&](const std::vector<int>& months) {
    const auto count = static_cast<int>(months.size());
    return step.months <= count && step.seconds <= 31 * kOneDay.seconds * count;
  });
}

bool can_make_years(const TimeAxis& time, const Calendar& calendar) {
  if (time.dated()) return can_be_summed(time.length, SumOver::kYear, calendar);
  return std::ranges::all_of(calendar.counted_months(), [&](int month) {
    return std::ranges::find(time.normal_months, month) != time.normal_months.end();
  });
}

bool follows_day_start(const TimeAxis& time, const Calendar& calendar) {
  return !is_of_whole_days(time.length) || calendar.day_start == hour_of_first_step(time);
}

std::vector<CalendarSum> calendar_sums(const TimeAxis& time, SumOver over, const Calendar& calendar) {
  if (over == SumOver::kHour && time.is_in_utc()) return hours_in_utc(time, calendar);
  const bool follows = follows_day_start(time, calendar);
  // A daily step that starts at, say, 09:00 is assigned whole to the date on which it starts.
  const seconds shift = follows ? seconds(0) : hour_of_first_step(time);
  CalendarWalk walk(time, over, calendar, follows ? calendar.day_start.value_or(seconds(0)) : seconds(0));
  for (std::size_t step = 0; step < time.size(); ++step)
    walk.add(step, time.starts[step] - shift, time.end(step) - shift);
  // Let a period of months lack less than one sub-daily step and still be whole. Otherwise hourly steps that start at
  // 00:30 on 1 January would leave the first year incomplete.
  const bool has_slack = !is_of_whole_days(time.length) && piece_of(over) == kOneMonth;
  std::vector<CalendarSum> sums = walk.finish(seconds(has_slack ? time.length.seconds - 1 : 0));
  if (over == SumOver::kRecord && !sums.empty()) {
    sums.front().start += shift;
    sums.front().end += shift;
  }
  return sums;
}

}  // namespace isohyet
