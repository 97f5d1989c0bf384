#include "inputs/simulation_inputs.h"

#include "isohyet/base/text.h"
#include "isohyet/io/table/named_period.h"

namespace isohyet {
namespace {

using std::chrono::days;

std::string describe_days(Time start, Time end) {
  return formatted("{} to {}", iso_8601(start, false), iso_8601(end - std::chrono::seconds(1), false));
}

}  // namespace

ParameterList simulation_parameters() {
  return {{.flag = "simulation-from",
           .kind = Kind::kDate,
           .label = "First day of the simulation",
           .help = "The first day, including any warm-up period, such as 2008 or 2010-10-01. The files are padded to "
                   "start there: SWAT+ misreads any that start later. By default the series' first day."},
          {.flag = "simulation-to",
           .kind = Kind::kDate,
           .label = "Last day of the simulation",
           .help = "The whole of this date is included. By default the series' last day."}};
}

void cover_simulation(const Arguments& arguments, const ForcingFormat& format, SeriesTable& series,
                      Progress& progress) {
  const TimeAxis& time = series.time;
  // Daily steps may start at an hour such as 09:00. Subtract that hour, so that they compare as calendar dates.
  const auto hour =
      time.length.seconds % kOneDay.seconds == 0 ? time_since_midnight(time.starts.front()) : std::chrono::seconds(0);
  const Time first = time.starts.front() - hour;
  const Time last = time.end(time.size() - 1) - hour;
  const auto named = [&](const std::string& flag) { return parse_named_period(arguments.text(flag), flag); };
  const Time start =
      arguments.has("simulation-from") ? std::chrono::floor<days>(named("simulation-from").first) : first;
  const Time end =
      arguments.has("simulation-to") ? std::chrono::floor<days>(named("simulation-to").last) + days(1) : last;
  const std::string simulated_days = describe_days(start, end);
  const std::string series_days = describe_days(first, last);
  if (start >= std::min(end, last) || end <= first)
    throw InputError(
        "The simulation runs from {}, and the series from {}. They have no day in common. Correct {} or {}.",
        simulated_days, series_days, setting("simulation-from"), setting("simulation-to"));
  if (start >= first && end <= last) return;

  const bool dry = arguments.text("gaps") == "zero";
  if (!dry && !format.generates_at(time.length)) {
    throw InputError(
        "The simulation runs from {}, and the series from {}. {} cannot make up the rest at steps of {}. Use longer "
        "series, or {} to write it as dry.",
        simulated_days, series_days, format.label, time.length.describe(), pass("gaps", "zero"));
  }
  progress.warn("The simulation runs from {}, and the series from {}. {}", simulated_days, series_days,
                dry ? "The rest was written as dry." : format.label + " will generate rain for the rest.");
  series = padded_to(series, start + hour, end + hour, dry ? 0 : kMissing);
}

}  // namespace isohyet
