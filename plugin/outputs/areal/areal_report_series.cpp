#include "outputs/areal/areal_report_series.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/records/spacing.h"
#include "isohyet/sums/calendar_sums.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

constexpr std::size_t kListedEvents = 5;

struct WetRun {
  std::size_t first_step;
  double rain_mm;
};

/// A catchment's five wettest non-overlapping windows of `steps` consecutive steps, wettest first. A window qualifies
/// only if it has some rain, and every step has a value and lies in the months that the user selected.
std::vector<WetRun> wettest_runs(const ArealResult& result, std::size_t catchment, std::size_t steps) {
  const TimeAxis& time = result.records.time;
  const Calendar& calendar = result.aggregation.calendar();
  std::vector<double> before_mm{0};
  std::vector<WetRun> runs;
  std::size_t unbroken = 0;
  for (std::size_t step = 0; step < time.size(); ++step) {
    const double rain_mm = result.series.rain_mm(step, catchment);
    const bool counts = !is_missing(rain_mm) && calendar.counts(month_of(time.clock_start(step)));
    unbroken = counts ? unbroken + 1 : 0;
    before_mm.push_back(before_mm.back() + (counts ? rain_mm : 0));
    if (unbroken >= steps) runs.push_back({step + 1 - steps, before_mm.back() - before_mm[step + 1 - steps]});
  }
  std::vector<WetRun> wettest;
  while (wettest.size() < kListedEvents && !runs.empty()) {
    const WetRun best = *std::ranges::max_element(runs, {}, &WetRun::rain_mm);
    if (!(best.rain_mm > 0)) break;
    wettest.push_back(best);
    std::erase_if(runs, [&](const WetRun& run) {
      return run.first_step + steps > best.first_step && best.first_step + steps > run.first_step;
    });
  }
  return wettest;
}

/// The durations, in steps, for the table of wettest events. There are at most three: one step, then whichever of an
/// hour, a day and three days are whole multiples of it. Daily, longer or uneven steps get one step and three steps.
std::vector<std::size_t> event_lengths(StepLength step) {
  if (!step.is_even() || step.seconds >= kOneDay.seconds) return {1, 3};
  std::vector<std::size_t> lengths{1};
  for (const std::int64_t seconds : {kOneHour.seconds, kOneDay.seconds, 3 * kOneDay.seconds}) {
    if (seconds > step.seconds && seconds % step.seconds == 0 && lengths.size() < 3)
      lengths.push_back(static_cast<std::size_t>(seconds / step.seconds));
  }
  return lengths;
}

std::string event_length_name(StepLength step, std::size_t count) {
  if (count > 1 && step.restart != Restart::kNever) return counted(count, "step");
  step.months *= static_cast<int>(count);
  step.seconds *= static_cast<std::int64_t>(count);
  return step.describe();
}

std::string event_date(const TimeAxis& time, std::size_t step) {
  std::string text = time.label(step).substr(0, time.length.months > 0 ? 7 : 16);
  std::ranges::replace(text, 'T', ' ');
  return text;
}

}  // namespace

SummedRain::SummedRain(const ArealResult& result, Aggregation sums)
    : time_(&result.records.time),
      unit_(result.unit),
      sums_(std::move(sums)),
      rain_mm_(sums_.sum(result.series.rain_mm)) {}

std::optional<SummedRain> SummedRain::for_hyetograph(const ArealResult& result) {
  const Aggregation& chosen = result.aggregation;
  if (chosen.periods().size() > 1) return SummedRain(result, chosen);
  const TimeAxis& time = result.records.time;
  // The user's aggregation would draw only one bar. If it is the mean year, draw each year instead, and otherwise draw
  // each step.
  const bool of_years = chosen.over() == SumOver::kMeanYear && time.dated();
  const bool can_pick_months = !time.dated() || time.length.months <= 1;
  Aggregation finer(time, of_years ? SumOver::kYear : SumOver::kStep,
                    of_years || can_pick_months ? chosen.calendar() : Calendar(), chosen.tolerance());
  if (finer.periods().size() < 2) return {};
  return SummedRain(result, std::move(finer));
}

std::optional<SummedRain> SummedRain::by_year(const ArealResult& result) {
  const TimeAxis& time = result.records.time;
  const Aggregation& chosen = result.aggregation;
  if (!time.dated() || !can_make_years(time, chosen.calendar())) return {};
  Aggregation years(time, SumOver::kYear, chosen.calendar(), chosen.tolerance());
  if (std::ranges::none_of(years.periods(), &Aggregation::Period::whole)) return {};
  return SummedRain(result, std::move(years));
}

std::optional<SummedRain> SummedRain::by_mean_month(const ArealResult& result) {
  const TimeAxis& time = result.records.time;
  const Aggregation& chosen = result.aggregation;
  if (!by_year(result) || !can_be_summed(time.length, SumOver::kMeanMonth, chosen.calendar())) return {};
  return SummedRain(result, {time, SumOver::kMeanMonth, chosen.calendar(), chosen.tolerance()});
}

std::string SummedRain::name(std::size_t period) const {
  const BandLabel& label = sums_.periods()[period].label;
  if (label.mean_over_years) return month_name(month_of(label.start));
  if (label.dated && over() == SumOver::kYear) return sums_.calendar().year_name(label.start);
  return label.name.starts_with("Mean ") ? label.name.substr(5) : label.name;
}

report::Chart SummedRain::bars(std::size_t catchment, report::Frame frame, bool whole_only) const {
  const std::span<const Aggregation::Period> periods = sums_.periods();
  const bool dated = periods.front().label.dated;
  report::Chart chart{.frame = std::move(frame),
                      .x = {.scale = dated ? report::Scale::kTime : report::Scale::kLinear},
                      .y = {.label = unit_.heading(quantity()), .from_zero = true},
                      .series = {{.mark = report::Mark::kBars}},
                      .is_compact = true};
  report::Series& series = chart.series.front();
  for (std::size_t i = 0; i < periods.size(); ++i) {
    const BandLabel& label = periods[i].label;
    series.x.push_back(dated ? report::time_value(label.start) : static_cast<double>(i));
    series.y.push_back(whole_only && !is_whole(i) ? kMissing : unit_.from_mm(depth_mm(i, catchment)));
    if (!dated) chart.x.ticks.push_back({series.x.back() + 0.5, name(i)});
    // A bar extends to the next x value. Where the user's choice of months leaves a gap before the next bar, insert a
    // missing value so that this bar does not span the gap.
    if (dated && i + 1 < periods.size() && periods[i + 1].label.start > label.end) {
      series.x.push_back(report::time_value(label.end));
      series.y.push_back(kMissing);
    }
  }
  return chart;
}

std::string SummedRain::quantity() const {
  if (sums_.takes_means() || time_->holds_normals()) return "Mean rain";
  if (sums_.sums()) return "Rain per " + sums_.period_noun();
  return time_->dated() ? "Rain in " + time_->length.describe() : "Rain";
}

report::Table wettest_events(const ArealResult& result, std::size_t catchment) {
  const TimeAxis& time = result.records.time;
  report::Table table{.header = {"Rank"}, .frame = {.title = "Wettest events", .width = report::Width::kFull}};
  if (!time.dated() || time.size() < 2) return table;
  for (const std::size_t steps : event_lengths(time.length)) {
    const std::vector<WetRun> runs = wettest_runs(result, catchment, steps);
    if (runs.empty()) continue;
    table.header.push_back(event_length_name(time.length, steps) + ", from");
    table.header.push_back(result.unit.heading("Rain"));
    while (table.rows.size() < runs.size()) table.rows.push_back({formatted("{}", table.rows.size() + 1)});
    for (std::vector<std::string>& row : table.rows) row.resize(table.header.size());
    for (std::size_t rank = 0; rank < runs.size(); ++rank) {
      table.rows[rank][table.header.size() - 2] = event_date(time, runs[rank].first_step);
      table.rows[rank].back() = depth_text(runs[rank].rain_mm, result.unit);
    }
  }
  return table;
}

}  // namespace isohyet
