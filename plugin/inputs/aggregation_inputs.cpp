#include "inputs/aggregation_inputs.h"

#include "inputs/calendar_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/index_inputs.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/records/records.h"
#include "isohyet/sums/calendar_sums.h"
#include "isohyet/sums/date_window.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

// The choices of --aggregate, which must be in the order of the enum SumOver.
std::vector<Choice> aggregate_choices() {
  return {{"none", "No, keep each step"},
          {"month", "By month"},
          {"year", "By year"},
          {"period", "Over the whole period"},
          {"hour", "By hour"},
          {"day", "By day"},
          {"dekad", "By dekad (from the 1st, 11th and 21st)"},
          {"season", "By season"},
          {"mean-year", "Mean annual total"},
          {"mean-month", "Mean total of each calendar month"}};
}

void warn_of_idle_flags(const Arguments& arguments, const TimeAxis& time, const Aggregation& aggregation,
                        Progress& progress) {
  const auto idle = [&](const std::string& flag, const Message& reason) {
    warn_if_given(arguments, {flag}, reason, progress);
  };
  if (!time.dated()) idle("day-start", "the readings have no dates");
  if (!time.dated() && !time.holds_normals()) {
    warn_if_given(arguments, {"year-start", "months"}, "the readings have no dates", progress);
    if (arguments.text("aggregate") != "period" && arguments.text("aggregate") != "none")
      idle("aggregate", "the readings have no dates");
    return;
  }
  const SumOver over = aggregation.over();
  const Message unneeded = Message("{} does not use it", setting("aggregate", arguments.text("aggregate")));
  // The --summary and --report outputs always sum by year, so with either of them --year-start and --max-missing do
  // have an effect and get no warning.
  if (!arguments.has("summary") && !arguments.has("report")) {
    if (over != SumOver::kYear && over != SumOver::kSeason && !aggregation.takes_means()) idle("year-start", unneeded);
    if (!aggregation.sums() && !arguments.has("index-months")) idle("max-missing", unneeded);
  }
  if (!time.dated()) return;
  if (!follows_day_start(time, aggregation.calendar())) {
    idle("day-start", formatted("steps of {} cannot be cut at another hour", time.length.describe()));
  } else if ((over == SumOver::kStep || over == SumOver::kRecord) && !arguments.has("months") &&
             !arguments.has("step") && !arguments.has("from") && !arguments.has("to") &&
             time.length.seconds % 86'400 != 0) {
    idle("day-start", unneeded);
  }
}

/// The time window of --from and --to. A date with no time of day starts at the calendar's day start, such as 09:00.
DateWindow date_window(const Arguments& arguments, const TimeAxis& time, const Calendar& calendar) {
  const auto named = [&](const std::string& flag) {
    const NamedPeriod period = parse_named_period(arguments.text(flag), flag, time.zone.get());
    if (period.first == period.last || !calendar.day_start || !follows_day_start(time, calendar)) return period;
    return NamedPeriod{period.first + *calendar.day_start, period.last + *calendar.day_start};
  };
  if (!time.dated()) return {};
  const NamedPeriod from = arguments.has("from") ? named("from") : NamedPeriod{Time::min(), Time::min()};
  const NamedPeriod to = arguments.has("to") ? named("to") : NamedPeriod{Time::max(), Time::max()};
  return {from.first, to.last, from.utc, to.utc};
}

SumOver chosen_sum(const Arguments& arguments, const TimeAxis& time, Progress& progress) {
  const auto over = arguments.choice<SumOver>("aggregate");
  if (!has_index(arguments) || over != SumOver::kStep || !time.dated() || time.length.mean_seconds() > 86'400)
    return over;
  progress.note("The SPI or percent of normal is computed from monthly totals. Choose another period with {}.",
                setting("aggregate"));
  return SumOver::kMonth;
}

}  // namespace

ParameterList aggregation_parameters() {
  return joined(
      {{{.flag = "aggregate",
         .kind = Kind::kChoice,
         .label = "Sum the steps",
         .help = "A sum is dated by its start. Seasons are Dec-Feb, Mar-May and so on, or the months that you "
                 "choose. A mean counts only whole years or months.",
         .default_value = "none",
         .choices = aggregate_choices()}},
       year_parameters(),
       {{.flag = "max-missing",
         .kind = Kind::kNumber,
         .label = "Empty steps that a sum may have (%)",
         .help = "A sum with a larger share of empty steps is left empty. Otherwise it is the sum of the steps that "
                 "have a value, not scaled up.",
         .default_value = "0",
         .minimum = 0,
         .maximum = 100,
         .advanced = true,
         .section = Section::kCalendar}},
       index_parameters()});
}

std::vector<std::size_t> selected_steps(const Arguments& arguments, const TimeAxis& whole, SumOver over,
                                        const Calendar& calendar, const std::string& whose) {
  std::vector<std::size_t> steps = whole.dated()
                                       ? steps_in(date_window(arguments, whole, calendar), whole, over, calendar)
                                       : all_indices(whole.size());
  if (steps.empty()) {
    throw InputError("{} and {} select no step of {}, which runs from {}.", setting("from"), setting("to"), whose,
                     describe_period(whole));
  }
  return steps;
}

OutputSteps load_output_steps(const Arguments& arguments, const TimeAxis& whole, const std::string& whose,
                              Progress& progress) {
  const std::optional<IndexRule> index_rule = load_index_rule(arguments, progress);
  const SumOver over = chosen_sum(arguments, whole, progress);
  const Calendar calendar = load_calendar(arguments);
  std::vector<std::size_t> steps = selected_steps(arguments, whole, over, calendar, whose);
  const TimeAxis time = whole.select(steps);
  Aggregation aggregation(time, over, calendar, arguments.number("max-missing") / 100,
                          date_window(arguments, whole, calendar));
  warn_of_idle_flags(arguments, time, aggregation, progress);
  aggregation.report_partial_periods(progress);
  aggregation.report_shared_steps(progress);
  std::optional<IndexPlan> index;
  if (index_rule) index.emplace(*index_rule, whole, time, aggregation, progress);
  return {std::move(steps), std::move(aggregation), std::move(index)};
}

}  // namespace isohyet
