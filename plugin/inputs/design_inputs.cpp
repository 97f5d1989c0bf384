#include "inputs/design_inputs.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <sstream>
#include <utility>

#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/extremes/reduction_factors.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

constexpr StepLength kOneMinute{.seconds = 60};

std::optional<double> factor_or_rule(const Arguments& arguments, const std::string& flag,
                                     const std::vector<std::string>& rules, double least, double most) {
  if (std::ranges::count(rules, arguments.text(flag)) > 0) return {};
  const bool is_numeric = arguments.text(flag).find_first_not_of("0123456789.") == std::string::npos;
  const std::vector<double> numbers = is_numeric ? arguments.numbers(flag) : std::vector<double>();
  if (numbers.size() == 1 && numbers.front() >= least && numbers.front() <= most) return numbers.front();
  throw InputError("{} \"{}\": write {}, or a number from {} to {}.", setting(flag), arguments.text(flag),
                   listed(rules), least, most);
}

double step_factor_of(const Arguments& arguments, std::size_t steps) {
  const double by_rule = arguments.text("step-factor") == "weiss" ? weiss_factor(steps) : young_mcenroe_factor(steps);
  return given_step_factor(arguments).value_or(by_rule);
}

/// Parses --ratios, each duration's share of the 24-hour depth, into a map keyed by the duration in minutes.
std::map<std::size_t, StormDuration> given_ratios(const Arguments& arguments) {
  std::map<std::size_t, StormDuration> ratios;
  std::istringstream items(arguments.optional_text("ratios"));
  for (std::string item; std::getline(items, item, ',');) {
    const std::size_t equals = item.find('=');
    std::istringstream number(equals == std::string::npos || equals == 0 ? "" : item.substr(equals + 1));
    number.imbue(std::locale::classic());
    double ratio = 0;
    if (!(number >> ratio) || !(number >> std::ws).eof() || ratio <= 0 || ratio > 1)
      throw InputError(
          "{}: \"{}\" is not a duration with its share of the 24-hour depth. Write them like 1h=0.4,6h=0.7.",
          setting("ratios"), item);
    const Duration duration = parse_durations(item.substr(0, equals), kOneMinute).front();
    ratios[duration.steps] = {.name = duration.name,
                              .seconds = 60.0 * static_cast<double>(duration.steps),
                              .ratio = ratio,
                              .ratio_source = "your ratio"};
  }
  const auto falls = [](const auto& shorter, const auto& longer) { return longer.second.ratio < shorter.second.ratio; };
  if (std::ranges::adjacent_find(ratios, falls) != ratios.end())
    throw InputError(
        "{}: a longer duration has a smaller share of the 24-hour depth than a shorter one, which cannot be.",
        setting("ratios"));
  return ratios;
}

/// Sets the duration's ratio to the 24-hour depth from the sub-daily gauges: the sum of their annual maxima for this
/// duration, divided by the sum of their 24-hour maxima in the same years.
void measure_ratio(StormDuration& duration, const Records& fine, const DesignOptions& options) {
  constexpr std::size_t kLeastStationYears = 5;
  const std::vector<Duration> both = parse_durations(duration.name + ",1d", fine.time.length);
  const AnnualMaxima annual_maxima(fine.time, options.calendar);
  std::array<double, 2> sums_mm{};
  std::size_t years = 0;
  std::size_t gauges = 0;
  for (std::size_t gauge = 0; gauge < fine.gauges.size(); ++gauge) {
    const std::size_t before = years;
    for (const YearOfMaxima& year : annual_maxima.of(column_of(fine.rain_mm, gauge), both)) {
      if (!year.is_complete(options.tolerance)) continue;
      ++years;
      for (std::size_t i = 0; i < both.size(); ++i)
        sums_mm.at(i) += weiss_factor(both[i].steps) * year.maxima[i].depth_mm;
    }
    gauges += years > before ? 1 : 0;
  }
  if (years < kLeastStationYears || sums_mm[1] == 0) {
    throw InputError(
        "{} is shorter than the record's step, and the finer gauges have only {} of the {} whole years needed to "
        "estimate its ratio to the 24-hour depth. {} from your design code, or choose longer {}.",
        duration.name, years, kLeastStationYears, pass("ratios"), setting("durations"));
  }
  duration.ratio = std::min(1.0, sums_mm[0] / sums_mm[1]);
  duration.ratio_source = formatted("{} at {} with finer steps", counted(years, "year"), counted(gauges, "gauge"));
}

/// Reads only the gauges that measure at `step` or finer. Coarser gauges would have to be disaggregated with other
/// gauges' timing, so their peaks would not be measurements.
Records read_finer_gauges(const Arguments& arguments, const std::string& step, Progress& progress) {
  RecordSource source = record_source(arguments);
  const double seconds = 60.0 * static_cast<double>(parse_durations(step, kOneMinute).front().steps);
  source.rain.step = step;
  source.rain.day_start.reset();
  source.rain.takes_gauge = [seconds](StepLength own) { return own.mean_seconds() <= seconds; };
  SilentProgress quiet(progress);
  return read_records(source, quiet);
}

void derive_short_durations(std::vector<StormDuration>& durations, const Arguments& arguments,
                            const UnsplitRecord& record, const DesignOptions& options, Progress& progress) {
  std::int64_t common_seconds = kOneDay.seconds;
  for (const StormDuration& duration : durations) {
    if (duration.is_derived()) continue;
    if (duration.seconds < record.finest_step.mean_seconds()) {
      throw InputError(
          "{}: {} is shorter than any gauge's step, which is {} at best. Add finer gauges to {}, or {} with its share "
          "of the 24-hour depth from your design code, like {}=0.4.",
          setting("durations"), duration.name, record.finest_step.describe(), setting("rain"), pass("ratios"),
          duration.name);
    }
    common_seconds = std::gcd(common_seconds, static_cast<std::int64_t>(duration.seconds));
  }
  if (common_seconds == kOneDay.seconds) return;
  // Read the sub-daily gauges at steps of an hour or less where possible, so that the annual maxima approximate those
  // of sliding windows and not of fixed clock intervals.
  const std::int64_t sliding_seconds = std::gcd(common_seconds, kOneHour.seconds);
  const std::int64_t seconds = record.finest_step.seconds <= sliding_seconds ? sliding_seconds : common_seconds;
  const Records fine = read_finer_gauges(arguments, formatted("{}min", seconds / 60), progress);
  for (StormDuration& duration : durations) {
    if (!duration.is_derived()) measure_ratio(duration, fine, options);
  }
}

/// The default storm durations as a comma-separated list, up to one day, if there are sub-daily gauges or the user gave
/// ratios to the 24-hour depth. Otherwise empty, which selects the default durations of the `extremes` command.
std::string default_durations(const UnsplitRecord& record, const std::map<std::size_t, StormDuration>& ratios) {
  std::string list;
  for (const auto& [minutes, duration] : ratios) list += minutes < 1440 ? duration.name + "," : "";
  if (!list.empty()) return list + "1d";
  if (!is_shorter(record.finest_step, kOneDay) || !record.finest_step.is_even()) return {};
  const StepLength step = record.records.time.length;
  for (const Duration& duration :
       parse_durations("", is_shorter(step, kOneDay) ? step : std::max(record.finest_step, kOneHour, is_shorter))) {
    list += duration.name + ",";
    if (duration.name == "1d") break;
  }
  return list;
}

}  // namespace

UnsplitRecord::UnsplitRecord(const Arguments& arguments, RecordSource source, Progress& progress) {
  StepLength coarsest_step{.seconds = 1};
  source.rain.takes_gauge = [&](StepLength own) {
    coarsest_step = std::max(coarsest_step, own, is_shorter);
    finest_step = std::min(finest_step, own, is_shorter);
    return true;
  };
  records = read_records(source, progress);
  finest_step = std::min(finest_step, records.time.length, is_shorter);
  if (arguments.has("step") && is_shorter(records.time.length, coarsest_step)) {
    throw InputError(
        "{} would split readings of {} into shorter steps, whose peaks were never measured. Leave it out. A design "
        "storm takes its shorter {} from the finer gauges.",
        setting("step"), coarsest_step.describe(), setting("durations"));
  }
}

std::vector<StormDuration> load_storm_durations(const Arguments& arguments, const UnsplitRecord& record,
                                                DesignOptions& options, Progress& progress) {
  const StepLength step = record.records.time.length;
  if (step.months >= 12)
    throw InputError(
        "A design storm needs the rain of each step, and this table has one value a year. Use extremes for a table of "
        "maxima.");
  const std::map<std::size_t, StormDuration> ratios = given_ratios(arguments);
  std::string directly_fitted =
      arguments.has("durations") ? arguments.text("durations") : default_durations(record, ratios);
  std::vector<StormDuration> durations;
  const bool fills_days = step.is_even() && kOneDay.seconds % step.seconds == 0;
  for (const Duration& asked : fills_days && !directly_fitted.empty()
                                   ? parse_durations(std::exchange(directly_fitted, ""), kOneMinute)
                                   : std::vector<Duration>()) {
    const double seconds = 60.0 * static_cast<double>(asked.steps);
    if (seconds >= step.mean_seconds()) {
      directly_fitted += asked.name + ",";
    } else {
      durations.push_back(ratios.contains(asked.steps) ? ratios.at(asked.steps) : StormDuration{asked.name, seconds});
    }
  }
  for (const auto& [minutes, duration] : ratios) {
    if (std::ranges::count(durations, duration.seconds, &StormDuration::seconds) == 0)
      progress.warn(
          "The ratio for {} is not used, because ratios apply only to those durations of this run that are shorter "
          "than the record's step.",
          duration.name);
  }
  derive_short_durations(durations, arguments, record, options, progress);

  const std::vector<Duration> listed_fitted =
      directly_fitted.empty() && !durations.empty() ? std::vector<Duration>() : parse_durations(directly_fitted, step);
  options.durations = listed_fitted;
  const std::size_t day_steps = durations.empty() ? 0 : static_cast<std::size_t>(kOneDay.seconds / step.seconds);
  const auto place_of = [&options](std::size_t steps) {
    return std::ranges::lower_bound(options.durations, steps, {}, &Duration::steps);
  };
  if (day_steps > 0 && std::ranges::count(listed_fitted, day_steps, &Duration::steps) == 0)
    options.durations.insert(place_of(day_steps), {"1d", day_steps});
  for (const Duration& duration : listed_fitted)
    durations.push_back({duration.name, static_cast<double>(duration.steps) * step.mean_seconds()});
  for (std::size_t next_listed = 0; StormDuration & duration : durations) {
    const std::size_t steps = duration.is_derived() ? day_steps : listed_fitted[next_listed++].steps;
    duration.fitted = static_cast<std::size_t>(place_of(steps) - options.durations.begin());
    duration.fitted_step_factor = step_factor_of(arguments, steps);
  }
  return durations;
}

std::vector<StormDuration> fitted_durations(const Arguments& arguments, std::span<const Duration> durations,
                                            StepLength step) {
  std::vector<StormDuration> fitted(durations.size());
  for (std::size_t i = 0; i < fitted.size(); ++i) {
    fitted[i] = {.name = durations[i].name,
                 .seconds = static_cast<double>(durations[i].steps) * step.mean_seconds(),
                 .fitted = i,
                 .fitted_step_factor = step_factor_of(arguments, durations[i].steps)};
  }
  return fitted;
}

std::optional<double> given_step_factor(const Arguments& arguments) {
  return factor_or_rule(arguments, "step-factor", {"weiss", "young-mcenroe"}, 1, 2);
}

std::optional<double> given_areal_factor(const Arguments& arguments) {
  return factor_or_rule(arguments, "areal-factor", {"record", "leclerc-schaake"}, 0.05, 1);
}

ParameterList factor_parameters() {
  return advanced_in(
      Section::kMethod,
      {{.flag = "step-factor",
        .label = "Factor for fixed steps",
        .help = "Corrects the maxima of fixed steps to those of sliding windows: weiss, young-mcenroe, "
                "or one number for all durations.",
        .default_value = "weiss"},
       {.flag = "areal-factor",
        .label = "Areal reduction factor",
        .help = "Converts point depths to catchment depths. Give record to estimate it from the spatial correlation of "
                "the gauges' extremes, leclerc-schaake for the formula of the US curves, or a number.",
        .default_value = "record"}});
}

ParameterList design_parameters() {
  const Parameter ratios{.flag = "ratios",
                         .label = "Shares of the 24-hour depth",
                         .help =
                             "For durations shorter than the record's step, from your design code: 1h=0.4,6h=0.7. By "
                             "default they come from any finer gauges in the record."};
  const Parameter pattern{.flag = "pattern",
                          .label = "Storm pattern",
                          .help =
                              "The rain in equal parts of the longest duration, in any unit: 10,45,30,15. Or its "
                              "running total, from 0 to 1 or 100. By default alternating blocks."};
  return advanced_in(Section::kMethod, joined({{ratios}, factor_parameters(), {pattern}}));
}

}  // namespace isohyet
