#include "inputs/frequency_inputs.h"

#include <algorithm>

#include "inputs/calendar_inputs.h"

namespace isohyet {
namespace {

std::vector<double> return_periods(const Arguments& arguments) {
  constexpr double kLongestYears = 100'000;
  std::vector<double> periods = arguments.numbers("return-periods");
  std::ranges::sort(periods);
  periods.erase(std::unique(periods.begin(), periods.end()), periods.end());
  if (periods.empty() || periods.front() <= 1 || periods.back() > kLongestYears) {
    throw InputError("{} \"{}\": each must be over 1 year, and at most {}. Write them like 2,10,100.",
                     setting("return-periods"), arguments.text("return-periods"), kLongestYears);
  }
  return periods;
}

}  // namespace

DesignOptions frequency_options(const Arguments& arguments, const TimeAxis& time) {
  if (!time.dated()) throw InputError("Annual maxima need a dated series, and this table has no years.");
  const Calendar calendar = load_calendar(arguments);
  if (!calendar.counts_all() && time.length.months > 1)
    throw InputError("{} cannot pick from steps of {}. Leave it out, or use shorter steps.", setting("months"),
                     time.length.describe());
  return {.return_periods_years = arguments.has("return-periods") ? return_periods(arguments) : std::vector<double>(),
          .distribution = arguments.text("distribution") == "gev" ? Distribution::kGev : Distribution::kGumbel,
          .calendar = calendar,
          .tolerance = arguments.number("max-missing") / 100,
          .seed = static_cast<std::uint64_t>(arguments.integer("seed"))};
}

bool pools_regionally(const Arguments& arguments) { return arguments.text("pooling") == "regional"; }

ParameterList frequency_parameters(const std::string& durations_help, const std::string& pooling) {
  return {{.flag = "durations", .label = "Durations", .help = durations_help},
          {.flag = "return-periods",
           .label = "Return periods (years)",
           .help = "The depth for a return period of more than twice the length of the record is very uncertain.",
           .default_value = "2,5,10,25,50,100"},
          {.flag = "distribution",
           .kind = Kind::kChoice,
           .label = "Distribution",
           .help = "GEV fits the shape of its upper tail to the record. Gumbel's shape is fixed, which is more stable "
                   "in a short record but often underestimates rare storms.",
           .default_value = "gev",
           .choices = {{"gev", "Generalized extreme value (GEV)"}, {"gumbel", "Gumbel"}}},
          {.flag = "pooling",
           .kind = Kind::kChoice,
           .label = "Pooling",
           .help = "Regional pooling takes the shape of a gauge's curve from the nearest 500 station-years, which "
                   "makes the depths for long return periods much more reliable. It needs the gauges' positions.",
           .default_value = pooling,
           .choices = {{"none", "None: each series alone"}, {"regional", "Regional (index flood)"}},
           .advanced = true,
           .section = Section::kMain},
          {.flag = "max-missing",
           .kind = Kind::kNumber,
           .label = "Empty steps that a year may have (%)",
           .help = "A year with a larger share of empty steps is left out, since its maximum may have fallen in a gap.",
           .default_value = "10",
           .minimum = 0,
           .maximum = 100,
           .advanced = true,
           .section = Section::kCalendar}};
}

}  // namespace isohyet
