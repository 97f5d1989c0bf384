#include <fstream>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/forcing/format.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

constexpr double kRavenMostMmPerDay = 10'000;
constexpr std::size_t kRavenMostItemsInLine = 500;

/// The header line of a Raven time series, such as "2021-03-01 00:00:00 1.0 365": the start, the step (1.0 for a day,
/// otherwise hh:mm:ss), and the number of values.
std::string raven_period(const TimeAxis& time) {
  std::string start = iso_8601(time.starts.front(), true);
  start[start.find('T')] = ' ';
  const std::string step = iso_8601(Time(std::chrono::seconds(time.length.seconds)), true);
  return formatted("{} {} {}", start, time.length.seconds == 86'400 ? "1.0" : step.substr(step.find('T') + 1),
                   time.size());
}

std::string raven_gauge(const Forcing& forcing, std::size_t index, Progress& progress) {
  const Station& station = forcing.stations[index];
  std::string text = formatted("\n:Gauge {}\n  :Latitude {}\n  :Longitude {}\n", station.name,
                               fixed(station.lon_lat.y, 5), fixed(station.lon_lat.x, 5));
  if (!is_missing(station.elevation_m)) text += formatted("  :Elevation {}\n", fixed(station.elevation_m, 1));
  text += formatted("  :Data PRECIP mm/d\n    {}\n", raven_period(forcing.time));
  const double steps_per_day = 86'400.0 / static_cast<double>(forcing.time.length.seconds);
  bool warned = false;
  for (std::size_t step = 0; step < forcing.time.size(); ++step) {
    const double mm_per_day = forcing.rain_mm(step, index) * steps_per_day;
    if (mm_per_day > kRavenMostMmPerDay && !std::exchange(warned, true)) {
      progress.warn("{} has a rate of {} mm a day at {}. Raven stops at a rate above {}.", station.name, mm_per_day,
                    forcing.time.label(step), kRavenMostMmPerDay);
    }
    append_number(text += "    ", mm_per_day);
    text += '\n';
  }
  return text + "  :EndData\n:EndGauge\n";
}

std::string raven_weights(std::size_t stations, std::span<const std::size_t> station_of_hru) {
  std::string text = formatted(":GaugeWeightTable\n  {} {}\n", stations, station_of_hru.size());
  for (const std::size_t own : station_of_hru) {
    text += ' ';
    for (std::size_t station = 0; station < stations; ++station) text += station == own ? " 1" : " 0";
    text += '\n';
  }
  return text + ":EndGaugeWeightTable\n";
}

}  // namespace

void write_raven(const Forcing& forcing, std::span<const std::size_t> station_of_hru,
                 const std::filesystem::path& index, Progress& progress) {
  const std::size_t count = forcing.stations.size();
  if (count >= kRavenMostItemsInLine) {
    progress.warn(
        "The gauge weight table has {} columns, and some versions of Raven read no more than {} items in a line.",
        count, kRavenMostItemsInLine);
  }
  std::ofstream file(index, std::ios::binary);
  file << "# Rainfall, written by Isohyet. Values are rates in mm a day, whatever the step.\n"
          "# In the .rvi file:  :Interpolation INTERP_FROM_FILE gauge_weights.txt\n";
  ProgressCounter counter(progress, count);
  for (std::size_t i = 0; i < count && file; ++i, counter.add()) file << raven_gauge(forcing, i, progress);
  file.close();
  if (!file) throw_write_failure(index);
  write_text_file(index.parent_path() / "gauge_weights.txt", raven_weights(count, station_of_hru));
}

ForcingFormat raven_format() {
  return {.name = "raven",
          .label = "Raven",
          .index_file = "rain.rvt",
          .gap_consequence = "stop at them",
          .takes_hrus = true,
          .fit_steps = [](SeriesTable& series) { return day_division_problem(series.time); },
          .write = [](const ForcingFiles& files,
                      Progress& progress) { write_raven(files.forcing, files.station_of_hru, files.index, progress); }};
}

}  // namespace isohyet
