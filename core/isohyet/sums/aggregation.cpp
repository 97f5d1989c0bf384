#include "isohyet/sums/aggregation.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/records/time_zone.h"
#include "isohyet/sums/calendar_sums.h"
#include "isohyet/sums/date_window.h"
#include "isohyet/sums/period_sums.h"

namespace isohyet {
namespace {

bool is_midnight(Time time) { return time == std::chrono::floor<std::chrono::days>(time); }

/// Describes a period as "1941-01-01 to 1950-12-31", with the last day included. If either end is not at midnight, the
/// exact start and end times are given instead.
std::string describe_span(Time start, Time end) {
  if (is_midnight(start) && is_midnight(end))
    return formatted("{} to {}", iso_8601(start, false), iso_8601(end - std::chrono::days(1), false));
  return formatted("{} to {}", iso_8601(start, true), iso_8601(end, true));
}

/// The label of a mean over these months, such as "Mean annual" or "Mean Jun-Sep".
std::string name_of_mean(std::span<const int> months) {
  return months.size() == 12 ? "Mean annual" : "Mean " + describe_months(months);
}

/// The words that follow the dates in the title of a rainfall sum, such as "total", "water year" or "Jun-Sep". Empty
/// for an ordinary hour, day, dekad, month or calendar year.
std::string kind_of_sum(SumOver over, std::span<const int> months) {
  if (over == SumOver::kRecord) return months.size() == 12 ? "total" : "total of " + describe_months(months);
  if (over != SumOver::kYear && over != SumOver::kSeason) return {};
  if (months.size() < 12) return describe_months(months);
  return months.front() == 1 ? "" : "water year";
}

/// Accumulates the steps (rows) of `series` into the sums over time, such as months, that `plan` defines. For each sum
/// and column, it holds the weighted sum and the number of steps that had a value.
struct SeriesTotals {
  SeriesTotals(const PeriodSums& plan, const Matrix<double>& series)
      : sums(plan.totals(), series.columns()), counts(sums) {
    for (const PeriodSums::Use& use : plan.uses())
      PeriodSums::add(series.row(use.step), use.weight, 1, sums.row(use.total).data(), counts.row(use.total).data());
  }

  Matrix<double> sums;
  Matrix<double> counts;
};

}  // namespace

Aggregation::Aggregation(const TimeAxis& time, SumOver over, double tolerance)
    : Aggregation(time, over, Calendar(), tolerance) {}

Aggregation::Aggregation(const TimeAxis& time, SumOver over, const Calendar& calendar, double tolerance)
    : Aggregation(time, over, calendar, tolerance, DateWindow()) {}

Aggregation::Aggregation(const TimeAxis& time, SumOver over, const Calendar& calendar, double tolerance,
                         const DateWindow& window)
    : over_(over), calendar_(calendar), tolerance_(tolerance), step_(time.length) {
  if (time.size() == 0) return;
  if (time.holds_normals()) step_ = {.months = 1};
  if (!time.dated() && !time.holds_normals()) {
    sum_fields(time);
    return;
  }
  // If the steps are whole years, such as water years, the year starts by default in the month in which they start.
  if (step_.months == 12 && !calendar_.year_start) calendar_.year_start = month_of(time.starts.front());
  if (!can_be_summed(step_, over, calendar_)) {
    if (calendar_.counts_all()) {
      throw InputError("Steps of {} cannot be summed by {}. Choose a longer {}, or none.", step_.describe(),
                       period_noun(), setting("aggregate"));
    }
    throw InputError("Steps of {} cannot be summed by so short a period. Change {}, or leave out {}.", step_.describe(),
                     setting("aggregate"), setting("months"));
  }
  if (!sums()) {
    keep_steps(time);
  } else if (time.dated()) {
    sum_dated_steps(time, window);
  } else {
    sum_normals(time);
  }
  if (periods_.empty()) {
    throw InputError("The record has no step in {}. Change {}, or {} and {}.",
                     describe_months(calendar_.counted_months()), setting("months"), setting("from"), setting("to"));
  }
}

void Aggregation::add(BandLabel label, std::span<const std::span<const Term>> sums, bool whole) {
  const std::size_t first_step = sums.front().front().step;
  periods_.push_back(
      {std::move(label), first_step, sums.back().back().step + 1 - first_step, sums_.size(), sums.size(), whole});
  for (const std::span<const Term> terms : sums) {
    sums_.push_back({terms_.size(), terms.size()});
    terms_.insert(terms_.end(), terms.begin(), terms.end());
  }
}

void Aggregation::add(BandLabel label, std::span<const Term> terms, bool whole) {
  add(std::move(label), std::array{terms}, whole);
}

void Aggregation::keep_steps(const TimeAxis& time) {
  const bool keeps_all = calendar_.counts_all();
  const bool has_day_start = time.dated() && calendar_.day_start && follows_day_start(time, calendar_);
  const std::chrono::seconds day_start = has_day_start ? *calendar_.day_start : std::chrono::seconds(0);
  periods_.reserve(time.size());
  sums_.reserve(time.size());
  terms_.reserve(time.size());
  for (std::size_t step = 0; step < time.size(); ++step) {
    if (!keeps_all &&
        !calendar_.counts(time.dated() ? month_of(time.clock_start(step) - day_start) : time.normal_months[step]))
      continue;
    add(time.dated() ? BandLabel{time.label(step), true, time.starts[step], time.end(step)}
                     : BandLabel{time.label(step)},
        std::array{Term{step}});
  }
}

void Aggregation::sum_fields(const TimeAxis& time) {
  std::vector<Term> terms;
  for (std::size_t step = 0; step < time.size(); ++step) terms.push_back({step});
  if (over_ == SumOver::kRecord && time.size() > 1) {
    add({"Sum of " + listed(time.names, 12)}, terms);
    return;
  }
  over_ = SumOver::kStep;
  for (const Term& term : terms) add({time.label(term.step)}, std::array{term});
}

void Aggregation::sum_normals(const TimeAxis& time) {
  for (const std::vector<int>& months : month_groups(over_, calendar_)) {
    std::vector<Term> terms;
    for (std::size_t step = 0; step < time.size(); ++step) {
      if (std::ranges::find(months, time.normal_months[step]) != months.end()) terms.push_back({step});
    }
    if (terms.empty()) continue;
    if (over_ == SumOver::kRecord && terms.size() < months.size()) {
      add({"Sum of " + listed(time.names, 12)}, terms);
      return;
    }
    if (terms.size() != months.size()) {
      throw InputError(
          "The monthly normals lack some months of {}. Add them, or select only the available months with {}.",
          describe_months(months), setting("months"));
    }
    add({name_of_mean(months)}, terms);
  }
}

void Aggregation::sum_dated_steps(const TimeAxis& time, const DateWindow& window) {
  std::vector<CalendarSum> sums = calendar_sums(time, over_, calendar_);
  const bool is_in_utc = over_ == SumOver::kHour && time.is_in_utc();
  // Drop the calendar periods that lie outside the requested dates (`window`, in local time). Hourly sums in UTC need
  // no filter: their steps were already selected by those dates, and do not straddle the hours.
  if (!is_in_utc)
    std::erase_if(sums, [&](const CalendarSum& sum) { return sum.end <= window.first || sum.start > window.last; });
  const std::vector<std::vector<int>> groups = month_groups(over_, calendar_);
  const bool by_hour = over_ == SumOver::kHour || (over_ == SumOver::kRecord && step_.seconds % 86'400 != 0);
  for (const CalendarSum& sum : sums) {
    BandLabel label{iso_8601(sum.start, by_hour || !is_midnight(sum.start)), true, sum.start, sum.end};
    if (is_in_utc) label.name = time.zone->label(sum.start);
    if (!sum.whole) partial_.push_back(label.name);
    if (takes_means()) continue;
    if (const std::string kind = kind_of_sum(over_, groups[sum.month_group]); !kind.empty())
      label.title = formatted("{}, {}", describe_span(sum.start, sum.end), kind);
    add(std::move(label), sum.terms, sum.whole);
  }
  if (takes_means()) add_means(sums);
}

void Aggregation::add_means(std::span<const CalendarSum> sums) {
  const std::vector<std::vector<int>> groups = month_groups(over_, calendar_);
  for (std::size_t group = 0; group < groups.size(); ++group) {
    BandLabel label{.mean_over_years = true};
    std::vector<std::span<const Term>> whole_sums;
    for (const CalendarSum& sum : sums) {
      if (sum.month_group != group || !sum.whole) continue;
      if (whole_sums.empty()) label.start = sum.start;
      label.end = sum.end;
      whole_sums.emplace_back(sum.terms);
    }
    if (whole_sums.empty()) {
      throw InputError(
          "A mean counts only whole periods, and the record has no whole {}{}. Use a longer record, or choose the "
          "periods with {} or {}.",
          over_ == SumOver::kMeanYear ? period_noun() + " of " : "", describe_months(groups[group]),
          setting("year-start"), setting("months"));
    }
    const int first_year = year_of(label.start);
    const int last_year = year_of(label.end - std::chrono::days(1));
    label.name = formatted("{}, {}{}", name_of_mean(groups[group]), first_year,
                           last_year > first_year ? formatted("-{}", last_year) : "");
    if (groups[group].size() == 12 && groups[group].front() != 1)
      label.name += formatted(" ({})", describe_months(groups[group]));
    add(std::move(label), whole_sums);
  }
}

std::vector<BandLabel> Aggregation::labels() const {
  std::vector<BandLabel> labels;
  for (const Period& period : periods_) labels.push_back(period.label);
  return labels;
}

std::string Aggregation::period_noun() const {
  if (over_ == SumOver::kYear || over_ == SumOver::kMeanYear) {
    if (!calendar_.counts_all()) return "season";
    return calendar_.first_month() == 1 ? "year" : "water year";
  }
  constexpr std::array kNouns{"step", "month", "", "period", "hour", "day", "dekad", "season", "", "month"};
  return kNouns.at(static_cast<std::size_t>(over_));
}

std::size_t Aggregation::steps_needed(const Sum& sum) const {
  const auto spared = static_cast<std::size_t>(std::floor(tolerance_ * static_cast<double>(sum.terms) + 1e-9));
  return sum.terms - std::min(spared, sum.terms - 1);
}

Matrix<double> Aggregation::sum(const Matrix<double>& series, std::span<const Period> periods) const {
  constexpr std::size_t kPeriodsAtOnce = 256;
  Matrix<double> results(periods.size(), series.columns());
  for (std::size_t first = 0; first < periods.size(); first += kPeriodsAtOnce) {
    const PeriodSums plan(*this, periods.subspan(first, std::min(kPeriodsAtOnce, periods.size() - first)));
    const SeriesTotals totals(plan, series);
    plan.finish(totals.sums.data(), totals.counts.data(), series.columns(), results.row(first).data());
  }
  return results;
}

void Aggregation::report_partial_periods(Progress& progress) const {
  for (const std::string& name : partial_) {
    if (takes_means()) {
      progress.note("The record covers only a part of the {} from {}, so the mean leaves it out.", period_noun(), name);
    } else {
      progress.warn(
          "The record covers only a part of the {} from {}, so the sum is for that part only. Use {} and {} to leave "
          "it out.",
          period_noun(), name, setting("from"), setting("to"));
    }
  }
}

void Aggregation::report_shared_steps(Progress& progress) const {
  if (std::ranges::all_of(terms_, [](const Term& term) { return term.share == 1; })) return;
  progress.warn(
      "Some steps of {} cross the boundary of a {}. Their rain was shared by {} between the two sides, as if it fell "
      "evenly.",
      step_.describe(), period_noun(), step_.seconds % 86'400 == 0 ? "days" : "time");
}

void Aggregation::report_means(const Matrix<double>& series, Progress& progress) const {
  if (periods_.empty() || !periods_.front().label.mean_over_years) return;
  const auto range_of = [](const std::vector<std::size_t>& counts) {
    const auto [least, most] = std::ranges::minmax(counts);
    return least == most ? formatted("{}", most) : formatted("{} to {}", least, most);
  };
  std::vector<std::size_t> whole;
  for (const Period& period : periods_) whole.insert(whole.end(), series.columns(), period.sums);
  std::vector<std::size_t> used(whole.size());
  const PeriodSums plan(*this, periods_);
  const SeriesTotals totals(plan, series);
  for (std::size_t total = 0; total < plan.totals(); ++total) {
    for (std::size_t column = 0; column < series.columns(); ++column) {
      if (plan.is_complete(total, totals.counts(total, column)))
        ++used[plan.period_of(total) * series.columns() + column];
    }
  }
  const std::string noun = period_noun() + (std::ranges::max(whole) > 1 ? "s" : "");
  const std::string each_or_the = periods_.size() > 1 ? "Each" : "The";
  if (used == whole) {
    progress.note("{} mean is an average of {} whole {} of the record.", each_or_the, range_of(whole), noun);
  } else {
    progress.warn(
        "{} mean is an average of {} whole {}, out of {}: the others have missing steps. Use {} to allow some missing "
        "steps.",
        each_or_the, range_of(used), noun, range_of(whole), setting("max-missing"));
  }
}

}  // namespace isohyet
