#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

/// Writes rain series as the input (forcing) files of hydrological models.
namespace isohyet {

/// The name and position under which a rain series appears as a station in a hydrological model.
struct Station {
  /// A unique name, made by station_names(), that is valid in every hydrological model and as a file name.
  std::string name;
  Point lon_lat{kMissing, kMissing};
  double elevation_m = kMissing;
};

struct Forcing {
  std::vector<Station> stations;
  TimeAxis time;
  Matrix<double> rain_mm;  ///< steps x stations
};

/// Converts names to unique ones of at most `longest` lower-case letters, digits and underscores, which are valid in
/// every supported hydrological model and as file names on every system.
std::vector<std::string> station_names(std::span<const std::string> names, std::size_t longest);

/// Converts a series to daily steps by dividing each step's rain equally among its days. The steps must be whole days.
SeriesTable spread_over_days(const SeriesTable& series);
/// Pads the series with missing values at both ends, so that it runs from midnight to midnight.
SeriesTable padded_to_whole_days(const SeriesTable& series);
/// Lists each series' gaps for a message, as in "Alder: 1990-01-03 to 1990-01-05, 1990-02-01; Birch: ...". Empty if
/// there are no gaps.
std::string describe_gaps(const SeriesTable& series);

// Each writer below writes the hydrological model's main file at the path `index`, and any other files in the same
// folder.

/// Writes SWAT+'s `pcp.cli`, and a `.pcp` file for each station. A missing value is written as -99, which makes SWAT+
/// use its weather generator. Steps must be days, or divide a day and cover whole days.
void write_swat_plus(const Forcing& forcing, const std::filesystem::path& index, Progress& progress);
/// Writes the gauges of a Raven `.rvt` file, and `gauge_weights.txt`, which gives each hydrological response unit (HRU)
/// the rain of one station. Steps must divide a day, and no value may be missing.
void write_raven(const Forcing& forcing, std::span<const std::size_t> station_of_hru,
                 const std::filesystem::path& index, Progress& progress);
/// Writes the `[RAINGAGES]` section of a SWMM `.inp` file, and a `.dat` file for each station. Steps must be whole
/// minutes, and no value may be missing.
void write_swmm(const Forcing& forcing, const std::filesystem::path& index, Progress& progress);

}  // namespace isohyet
