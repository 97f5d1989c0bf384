#include <algorithm>
#include <cmath>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/forcing/format.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

constexpr double kSwatGenerates = -99;

/// The date columns that start each row of a SWAT+ precipitation (.pcp) file: the year and the day of the year and, for
/// sub-daily steps, also the month, the day and the step's number within the day.
std::vector<std::string> swat_row_starts(const TimeAxis& time) {
  std::vector<std::string> starts;
  for (const Time start : time.starts) {
    const Stamp stamp = stamp_of(start);
    const auto day = std::chrono::floor<std::chrono::days>(start - make_time(stamp.year)).count() + 1;
    std::string& text = starts.emplace_back(formatted("{} {} ", stamp.year, day));
    if (time.length.seconds < 86'400)
      text += formatted("{} {} {} ", stamp.month, stamp.day, stamp.seconds / time.length.seconds + 1);
  }
  return starts;
}

std::string fit_swat_steps(SeriesTable& series) {
  const TimeAxis& time = series.time;
  for (const std::string& reason : {day_division_problem(time), whole_minutes_problem(time)}) {
    if (!reason.empty()) return reason;
  }
  if (time.length.seconds == kOneDay.seconds) return {};
  if (time.starts.front().time_since_epoch().count() % time.length.seconds != 0)
    return "one of the steps must start at midnight";
  series = padded_to_whole_days(series);
  return {};
}

/// Moves apart stations whose coordinates are equal to 0.001 degrees. SWAT+ Editor names a station by those rounded
/// coordinates, and keeps only one file for each name.
void set_swat_stations_apart(std::span<Station> stations, Progress& progress) {
  std::set<std::pair<double, double>> taken;
  const auto take = [&taken](Point place) {
    const auto thousandths = [](double degrees) { return std::nearbyint(std::round(degrees * 1e5) / 1e5 * 1000); };
    return taken.emplace(thousandths(place.x), thousandths(place.y)).second;
  };
  std::vector<Station*> crowded;
  for (Station& station : stations) {
    if (!take(station.lon_lat)) crowded.push_back(&station);
  }
  std::vector<std::string> moved;
  for (Station* station : crowded) {
    const double towards_equator = station->lon_lat.y > 0 ? -0.001 : 0.001;
    while (!take(station->lon_lat)) station->lon_lat.y += towards_equator;
    moved.push_back(station->name);
  }
  if (moved.empty()) return;
  progress.warn(
      "SWAT+ Editor keeps only one station at each position, so these stations were moved apart in steps of 0.001 "
      "degrees: {}. The Editor then gives each HRU the nearest station, whatever its height: for elevation zones, "
      "choose each HRU's station yourself.",
      listed(moved, 4));
}

/// Warns of a bug in SWAT+ 62 (cli_precip_control.f90): with sub-daily steps, it reads the rain of 1 January from the
/// previous year.
void warn_of_new_years(const Forcing& forcing, Progress& progress) {
  const TimeAxis& time = forcing.time;
  const StepSequence steps{time.starts.front(), time.length};
  const auto rain_of_new_year = [&](int year, std::size_t station) {
    const std::int64_t first = steps.index(make_time(year));
    double rain_mm = 0;
    for (std::int64_t step = first; first >= 0 && step < first + kOneDay.seconds / time.length.seconds; ++step)
      rain_mm += forcing.rain_mm(static_cast<std::size_t>(step), station);
    return rain_mm;
  };
  double most_mm = 0;
  for (int year = year_of(time.starts.front()) + 1; year <= year_of(time.starts.back()); ++year) {
    for (std::size_t station = 0; station < forcing.stations.size(); ++station)
      most_mm = std::max(most_mm, std::abs(rain_of_new_year(year, station) - rain_of_new_year(year - 1, station)));
  }
  if (most_mm == 0) return;
  progress.warn(
      "With steps under a day, SWAT+ 62 reads the previous year's rain for each 1 January after the simulation's "
      "start. For these series, the error is up to {} mm.",
      significant(most_mm, 3));
}

void warn_of_swat_reader(const ForcingFiles& files, Progress& progress) {
  const TimeAxis& time = files.forcing.time;
  if (!files.simulation_start_known) {
    progress.warn(
        "SWAT+ gets the wrong rain, for months or years, if its simulation starts before {}. If it does, as a warm-up "
        "may, {}.",
        iso_8601(time.starts.front(), false), pass("simulation-from"));
  }
  if (time.length.seconds == kOneDay.seconds) return;
  progress.warn(
      "Set step in time.sim to {}, the number of steps in a day, or SWAT+ loses rain; for a daily simulation, export "
      "daily sums. The simulation must end by {}, unless {} names a later day.",
      kOneDay.seconds / time.length.seconds, iso_8601(time.starts.back(), false), setting("simulation-to"));
  warn_of_new_years(files.forcing, progress);
}

}  // namespace

void write_swat_plus(const Forcing& forcing, const std::filesystem::path& index, Progress& progress) {
  const TimeAxis& time = forcing.time;
  const std::vector<std::string> row_starts = swat_row_starts(time);
  const int years = year_of(time.starts.back()) - year_of(time.starts.front()) + 1;
  const std::int64_t step_minutes = time.length.seconds % 86'400 / 60;  // SWAT+ takes 0 to mean daily steps
  std::vector<std::string> files;
  ProgressCounter counter(progress, forcing.stations.size());
  for (std::size_t i = 0; i < forcing.stations.size(); ++i, counter.add()) {
    const Station& station = forcing.stations[i];
    const std::string& file = files.emplace_back(station.name + ".pcp");
    std::string text = formatted("{}: rainfall in mm, written by Isohyet\nnbyr tstep lat lon elev\n{} {} {} {} {}\n",
                                 file, years, step_minutes, fixed(station.lon_lat.y, 5), fixed(station.lon_lat.x, 5),
                                 fixed(is_missing(station.elevation_m) ? 0 : station.elevation_m, 1));
    for (std::size_t step = 0; step < time.size(); ++step) {
      const double rain_mm = forcing.rain_mm(step, i);
      append_number(text += row_starts[step], is_missing(rain_mm) ? kSwatGenerates : rain_mm);
      text += '\n';
    }
    write_text_file(index.parent_path() / file, text);
  }
  std::ranges::sort(files);  // sorted, because SWAT+ looks up the file names by binary search
  std::string text = "pcp.cli: rainfall files, written by Isohyet\nfilename\n";
  for (const std::string& file : files) text += file + "\n";
  write_text_file(index, text);
}

ForcingFormat swat_plus_format() {
  return {.name = "swatplus",
          .label = "SWAT+",
          .index_file = "pcp.cli",
          .longest_name = 46,
          .gap_consequence = "invent rain for them",
          .separate_stations = set_swat_stations_apart,
          .generates_missing_days = true,
          .fit_steps = fit_swat_steps,
          .write = [](const ForcingFiles& files, Progress& progress) {
            write_swat_plus(files.forcing, files.index, progress);
            warn_of_swat_reader(files, progress);
          }};
}

}  // namespace isohyet
