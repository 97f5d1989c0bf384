#include "isohyet/indices/index_plan.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr int kUsualBaseYears = 30;
/// The reference totals of the SPI or percent of normal may be this many fewer than kLeastBaseYears, because the first
/// multi-month totals can start before the record.
constexpr std::size_t kMostYearsLost = 2;

double days_in(const TimeSpans& spans) {
  double days = 0;
  for (const TimeSpan& span : spans) days += span.seconds() / 86'400;
  return days;
}

bool is_monthly(const TimeAxis& time, const Aggregation& wanted) {
  return wanted.over() == SumOver::kMonth || (!wanted.sums() && time.length.months == 1);
}

std::string index_name(const IndexRule& rule, const TimeAxis& time, const Aggregation& wanted) {
  if (rule.index == RainIndex::kPercent)
    return rule.running_months > 1 ? formatted("percent of normal over {} months", rule.running_months)
                                   : "percent of normal";
  return rule.running_months > 0 || is_monthly(time, wanted) ? formatted("SPI-{}", std::max(rule.running_months, 1))
                                                             : "SPI";
}

void check_rule(const IndexRule& rule, const TimeAxis& time, const Aggregation& wanted) {
  if (!time.dated())
    throw InputError("{} compares years, and these readings have no dates. Use a dated record.", setting("index"));
  if (wanted.takes_means() && rule.index == RainIndex::kSpi) {
    throw InputError("The SPI applies to individual totals, so a mean over years has none. Change {}, or {}.",
                     setting("aggregate"), pass("index", "percent"));
  }
  if (wanted.takes_means() && rule.running_months > 0) {
    throw InputError("A mean over years has no running sums. Change {}, or leave out {}.", setting("aggregate"),
                     setting("index-months"));
  }
}

}  // namespace

IndexPlan::IndexPlan(const IndexRule& rule, const TimeAxis& whole, const TimeAxis& selected, const Aggregation& wanted,
                     Progress& progress)
    : rule_(rule), name_(index_name(rule, whole, wanted)), labels_(wanted.labels()) {
  // To find the output periods that cover the same calendar dates, their dates are all shifted to this year. Any year
  // that is not a leap year would do.
  constexpr int kCommonYear = 2002;
  check_rule(rule, whole, wanted);
  settle_base_period(whole, progress);
  std::vector<PeriodSpans> spans;
  std::map<TimeSpans, std::vector<std::size_t>> periods_by_dates;
  for (const Aggregation::Period& period : wanted.periods()) {
    const TimeSpans& first = spans.emplace_back(spans_of_period(period, wanted, selected)).front();
    periods_by_dates[years_later(first, kCommonYear - end_year(first))].push_back(spans.size() - 1);
    BandLabel& label = labels_[spans.size() - 1];
    label.title = formatted("{}, {}", label.description(), name_);
  }
  for (const auto& [dates, periods] : periods_by_dates) add_group(periods, spans, whole, wanted.tolerance());
  if (rule.running_months > 1) {
    progress.note("Each SPI or percent of normal covers {} months, and is dated by the last {} that it covers.",
                  rule.running_months, is_monthly(whole, wanted) ? "month" : wanted.period_noun());
  }
}

void IndexPlan::settle_base_period(const TimeAxis& whole, Progress& progress) {
  const TimeSpan record{whole.clock_start(0), whole.to_clock(whole.end(whole.size() - 1))};
  const BasePeriod recorded{year_of(record.start), end_year({record})};
  const BasePeriod base = rule_.base.value_or(recorded);
  const TimeSpan covered{std::max(record.start, make_time(base.first_year)),
                         std::min(record.end, make_time(base.last_year + 1))};
  // Count whole years with ten days' tolerance, as a weekly record may start a few days into its first year.
  const int years = std::max(0, static_cast<int>(std::floor((days_in({covered}) + 10) / 365.25)));
  const std::string name = formatted("{}-{}", base.first_year, base.last_year);
  if (years < kLeastBaseYears) {
    throw InputError(
        "The SPI or percent of normal needs a base period of at least {} years, and the record, which covers "
        "{}-{}, has {}{}",
        kLeastBaseYears, recorded.first_year, recorded.last_year, years,
        rule_.base ? Message(" in {}. Change {}.", name, setting("base-period"))
                   : Message(". Use a longer record, or leave out {}.", setting("index")));
  }
  if (!rule_.base) {
    progress.note("The base period is the whole record, {}. Choose other reference years with {}.", name,
                  setting("base-period"));
  } else if (years <= base.last_year - base.first_year) {
    progress.warn("The record covers only {} of the base period {}, so the normal is computed from those years.",
                  counted(static_cast<std::size_t>(years), "whole year"), name);
  } else {
    progress.note("The base period is {}.", name);
  }
  if (rule_.index == RainIndex::kSpi && years < kUsualBaseYears) {
    progress.warn("The SPI is fitted to only {} years, and the WMO asks for {}. Values beyond 2 or -2 are uncertain.",
                  years, kUsualBaseYears);
  }
  rule_.base = {std::max(base.first_year, recorded.first_year), std::min(base.last_year, recorded.last_year)};
}

IndexPlan::PeriodSpans IndexPlan::spans_of_period(const Aggregation::Period& period, const Aggregation& wanted,
                                                  const TimeAxis& selected) const {
  PeriodSpans spans;
  for (const Aggregation::Sum& sum : wanted.sums_of(period)) spans.push_back(spans_of(wanted.terms_of(sum), selected));
  if (rule_.running_months == 0) return spans;
  const Time end = spans.front().back().end;
  const Time start = add_months(end, -rule_.running_months);
  if (start > spans.front().front().start) {
    throw InputError("{} is {}, which is shorter than the {} from {}. Raise it, or choose a shorter {}.",
                     setting("index-months"), rule_.running_months, wanted.period_noun(), period.label.name,
                     setting("aggregate"));
  }
  return {TimeSpans{TimeSpan{start, end}}};
}

void IndexPlan::add_group(std::span<const std::size_t> periods, std::span<const PeriodSpans> spans,
                          const TimeAxis& whole, double tolerance) {
  // The most rainfall totals that are computed together. For a map, each is a raster band held in memory.
  constexpr std::size_t kMostSums = 128;
  const auto most_new = periods.size() + static_cast<std::size_t>(rule_.base->last_year - rule_.base->first_year + 1);
  if (batches_.empty() || batches_.back().sums.periods().size() + most_new > kMostSums)
    batches_.push_back({Aggregation::of_chosen_sums(tolerance), {}});
  Aggregation& sums = batches_.back().sums;

  // Remembers the row of each rainfall total that has been added, so that a period that is both an output and a
  // reference year is summed only once.
  std::map<PeriodSpans, std::size_t> rows;
  const auto row_of = [&](const PeriodSpans& period) -> std::optional<std::size_t> {
    if (const auto known = rows.find(period); known != rows.end()) return known->second;
    std::vector<std::vector<Aggregation::Term>> terms;
    for (const TimeSpans& sum : period) {
      std::optional<std::vector<Aggregation::Term>> covering = terms_covering(sum, whole);
      if (!covering) return {};
      terms.push_back(std::move(*covering));
    }
    sums.add({}, std::vector<std::span<const Aggregation::Term>>(terms.begin(), terms.end()));
    return rows[period] = sums.periods().size() - 1;
  };

  const TimeSpans& dates = spans[periods.front()].front();
  Group group{.days = days_in(dates)};
  for (int year = rule_.base->first_year; year <= rule_.base->last_year; ++year) {
    if (const auto row = row_of({years_later(dates, year - end_year(dates))})) group.base_rows.push_back(*row);
  }
  if (group.base_rows.size() + kMostYearsLost < kLeastBaseYears) {
    throw InputError(
        "The SPI or percent of normal compares a sum with the same dates in other years. For the sum from {} to {}, "
        "the base period has only {} of those. Choose a shorter sum with {}, {} and {}, or a longer {}.",
        iso_8601(dates.front().start, false), iso_8601(dates.back().end - std::chrono::seconds(1), false),
        group.base_rows.size(), setting(rule_.running_months > 0 ? "index-months" : "aggregate"), setting("from"),
        setting("to"), setting("base-period"));
  }
  for (const std::size_t period : periods) group.results.push_back({period, row_of(spans[period])});
  batches_.back().groups.push_back(std::move(group));
}

}  // namespace isohyet
