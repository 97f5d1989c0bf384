// HEC-HMS reads series from DSS files, which only HEC's own library can write. So this exporter writes a CSV table, and
// a script that HEC's tools run to load the table into a DSS file.
#include <algorithm>
#include <array>

#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/forcing/format.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

/// The script that loads the CSV table into a DSS file, in Jython 2, which HEC-DSSVue and HEC-HMS run. It reads all
/// names from the table, so no text from the user is ever inserted into its code.
constexpr const char* kDssLoader =
    R"("""Loads rain.csv into rain.dss, for HEC-HMS. Run it with HEC-DSSVue, from the folder that holds both."""
import csv

from hec.heclib.dss import HecDss
from hec.io import TimeSeriesContainer

with open("rain.csv") as table:
    rows = list(csv.reader(table))
# HEC's tools count minutes from the start of 31 December 1899, to the end of each step.
times = [int(row[1]) for row in rows[1:]]
dss = HecDss.open("rain.dss")
try:
    for column in range(2, len(rows[0])):
        series = TimeSeriesContainer()
        series.fullName = rows[0][column]
        series.interval = STEP_MINUTES
        series.times = times
        series.values = [float(row[column]) for row in rows[1:]]
        series.numberValues = len(times)
        series.units = "MM"
        series.type = "PER-CUM"
        dss.put(series)
finally:
    dss.done()
)";

/// The name that HEC-DSS files give to a time step, such as "15MIN" or "1DAY". Empty if DSS does not support that
/// length.
std::string dss_interval(StepLength step) {
  constexpr std::array<std::int64_t, 18> kMinutes{1,  2,  3,   4,   5,   6,   10,  15,  20,
                                                  30, 60, 120, 180, 240, 360, 480, 720, 1440};
  const std::int64_t minutes = step.seconds / 60;
  if (std::ranges::count(kMinutes, minutes) == 0) return {};
  if (minutes == 1440) return "1DAY";
  return minutes < 60 ? formatted("{}MIN", minutes) : formatted("{}HOUR", minutes / 60);
}

std::string dss_path(const Station& station, StepLength step) {
  std::string name = station.name;
  for (char& letter : name) letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  return formatted("//{}/PRECIP-INC//{}/ISOHYET/", name, dss_interval(step));
}

/// Formats a time as HEC-HMS writes it, such as "1 May 2017, 00:00".
std::string hms_time(Time time) {
  constexpr std::array kMonths{"January", "February", "March",     "April",   "May",      "June",
                               "July",    "August",   "September", "October", "November", "December"};
  const Stamp stamp = stamp_of(time);
  return formatted("{} {} {}, {}", stamp.day, kMonths.at(static_cast<std::size_t>(stamp.month) - 1), stamp.year,
                   iso_8601(time, true).substr(11, 5));
}

std::string hms_gages(const Forcing& forcing) {
  std::string text = "Gage Manager: isohyet\n     Version: 4.1\n     Filepath Separator: /\nEnd:\n";
  for (const Station& station : forcing.stations) {
    text += formatted(
        "\nGage: {}\n"
        "     Units System: SI\n"
        "     Gage Type: Precipitation\n"
        "     Precipitation Type: Incremental\n"
        "     Units: MM\n"
        "     Data Source Type: Modifiable DSS\n"
        "     Variant: Variant-1\n"
        "       Default Variant: Yes\n"
        "       DSS File Name: rain.dss\n"
        "       DSS Pathname: {}\n"
        "       Start Time: {}\n"
        "       End Time: {}\n"
        "     End Variant: Variant-1\n"
        "End:\n",
        station.name, dss_path(station, forcing.time.length), hms_time(forcing.time.starts.front()),
        hms_time(forcing.time.end(forcing.time.size() - 1)));
  }
  return text;
}

/// The text of the HEC-HMS meteorology (.met) file, which gives each subbasin the gauge of the same name. "Specified
/// Average" is the file's name for the method that HEC-HMS displays as Specified Hyetograph.
std::string hms_meteorology(const Forcing& forcing) {
  std::string text =
      "Meteorology: Isohyet\n"
      "     Version: 4.1\n"
      "     Unit System: Metric\n"
      "     Set Missing Data to Default: No\n"
      "     Precipitation Method: Specified Average\n"
      "     Short-Wave Radiation Method: None\n"
      "     Long-Wave Radiation Method: None\n"
      "     Snowmelt Method: None\n"
      "     Evapotranspiration Method: No Evapotranspiration\n"
      "End:\n\n"
      "Precip Method Parameters: Specified Average\n"
      "     Allow Depth Override: No\n"
      "End:\n";
  for (const Station& station : forcing.stations)
    text += formatted("\nSubbasin: {}\n     Gage: {}\nEnd:\n", station.name, station.name);
  return text;
}

void write_hms(const ForcingFiles& files, Progress& progress) {
  const Forcing& forcing = files.forcing;
  const std::filesystem::path folder = files.index.parent_path();
  std::string values = "end,hec_minutes";
  for (const Station& station : forcing.stations) values += "," + dss_path(station, forcing.time.length);
  ProgressCounter counter(progress, forcing.time.size());
  for (std::size_t step = 0; step < forcing.time.size(); ++step, counter.add()) {
    const Time end = forcing.time.end(step);
    values += formatted("\n{},{}", iso_8601(end, true), (end - make_time(1899, 12, 31)).count() / 60);
    for (const double rain_mm : forcing.rain_mm.row(step)) append_number(values += ',', rain_mm);
  }
  write_text_file(folder / "rain.csv", values + "\n");
  std::string loader = kDssLoader;
  const std::string mark = "STEP_MINUTES";
  write_text_file(folder / "load_dss.py",
                  loader.replace(loader.find(mark), mark.size(), formatted("{}", forcing.time.length.seconds / 60)));
  write_text_file(folder / "Isohyet.met", hms_meteorology(forcing));
  write_text_file(files.index, hms_gages(forcing));
}

std::string fit_hms_steps(SeriesTable& series) {
  std::string reason = whole_minutes_problem(series.time);
  if (!reason.empty() || !dss_interval(series.time.length).empty()) return reason;
  return "the steps must be 1 to 6, 10, 15, 20 or 30 minutes, 1, 2, 3, 4, 6, 8 or 12 hours, or a day";
}

}  // namespace

ForcingFormat hms_format() {
  return {.name = "hms",
          .label = "HEC-HMS",
          .index_file = "isohyet.gage",
          .gap_consequence = "stop there",
          .needs_coordinates = false,
          .fit_steps = fit_hms_steps,
          .write = write_hms};
}

}  // namespace isohyet
