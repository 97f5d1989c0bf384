#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/forcing/format.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

constexpr double kSwatGenerates = -99;

/// What comes before each step's value: year and day of the year; and within a day also month, day and step.
std::vector<std::string> swat_row_starts(const TimeAxis& time) {
  std::vector<std::string> starts;
  for (const Time start : time.starts) {
    const Stamp stamp = stamp_of(start);
    const auto day = std::chrono::floor<std::chrono::days>(start - make_time(stamp.year)).count() + 1;
    std::string& text = starts.emplace_back(concat(stamp.year, " ", day, " "));
    if (time.length.seconds < 86'400)
      text += concat(stamp.month, " ", stamp.day, " ", stamp.seconds / time.length.seconds + 1, " ");
  }
  return starts;
}

std::string fit_swat_steps(SeriesTable& series) {
  const TimeAxis& time = series.time;
  for (const std::string& reason : {unless_steps_divide_a_day(time), unless_on_whole_minutes(time)}) {
    if (!reason.empty()) return reason;
  }
  if (time.length.seconds == kForcingDaySeconds) return {};
  if (time.starts.front().time_since_epoch().count() % time.length.seconds != 0)
    return "one of them must start at midnight";
  series = padded_to_whole_days(series);
  return {};
}

}  // namespace

void write_swat_plus(const Forcing& forcing, const std::filesystem::path& index, Progress& progress) {
  const TimeAxis& time = forcing.time;
  const std::vector<std::string> row_starts = swat_row_starts(time);
  const int years = year_of(time.starts.back()) - year_of(time.starts.front()) + 1;
  const std::int64_t step_minutes = time.length.seconds % 86'400 / 60;  // 0 stands for a day
  std::vector<std::string> files;
  ProgressCounter counter(progress, forcing.stations.size());
  for (std::size_t i = 0; i < forcing.stations.size(); ++i, counter.add()) {
    const Station& station = forcing.stations[i];
    const std::string& file = files.emplace_back(station.name + ".pcp");
    std::string text = concat(file, ": rainfall in mm, written by Isohyet\nnbyr tstep lat lon elev\n", years, " ",
                              step_minutes, " ", fixed(station.lon_lat.y, 5), " ", fixed(station.lon_lat.x, 5), " ",
                              fixed(is_missing(station.elevation_m) ? 0 : station.elevation_m, 1), "\n");
    for (std::size_t step = 0; step < time.size(); ++step) {
      const double rain_mm = forcing.rain_mm(step, i);
      append_number(text += row_starts[step], is_missing(rain_mm) ? kSwatGenerates : rain_mm);
      text += '\n';
    }
    write_text_file(index.parent_path() / file, text);
  }
  std::ranges::sort(files);  // SWAT+ finds a name by bisection
  std::string text = "pcp.cli: rainfall files, written by Isohyet\nfilename\n";
  for (const std::string& file : files) text += file + "\n";
  write_text_file(index, text);
}

ForcingFormat swat_plus_format() {
  return {.name = "swatplus",
          .label = "SWAT+",
          .index_file = "pcp.cli",
          .longest_name = 46,
          .fate_of_a_gap = "invent rain for them",
          .generates_missing_days = true,
          .fit_steps = fit_swat_steps,
          .write = [](const ForcingFiles& files, Progress& progress) {
            write_swat_plus(files.forcing, files.index, progress);
          }};
}

}  // namespace isohyet
