#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

/// Rain series as the input files of hydrological models.
namespace isohyet {

/// A series as a model knows it.
struct Station {
  std::string name;  ///< from `station_names`
  Point lon_lat{kMissing, kMissing};
  double elevation_m = kMissing;
};

struct Forcing {
  std::vector<Station> stations;
  TimeAxis time;
  Matrix<double> rain_mm;  ///< steps x stations
};

/// Distinct names of small letters, digits and underscores, which any model takes and any system takes for a file.
std::vector<std::string> station_names(std::span<const std::string> names, std::size_t longest);

/// Each step's rain in equal parts on its days. The steps must be whole days.
SeriesTable spread_over_days(const SeriesTable& series);
/// Adds missing steps before and after, so that the series runs from midnight to midnight.
SeriesTable padded_to_whole_days(const SeriesTable& series);
/// "Alder: 1990-01-03 to 1990-01-05, 1990-02-01; Birch: ...", or nothing if there are no gaps.
std::string describe_gaps(const SeriesTable& series);

// Each writes the file `index`, and any others beside it.

/// `pcp.cli` and a `.pcp` file for each station. A missing value is written as the code that has SWAT+ generate one.
/// Steps must be days, or divide the day and fill whole days.
void write_swat_plus(const Forcing& forcing, const std::filesystem::path& index, Progress& progress);
/// The gauges of an `.rvt` file, and `gauge_weights.txt`, which gives each HRU the rain of one station.
/// Steps must divide the day, and none may be missing.
void write_raven(const Forcing& forcing, std::span<const std::size_t> station_of_hru,
                 const std::filesystem::path& index, Progress& progress);
/// The `[RAINGAGES]` section of an `.inp` file, and a `.dat` file for each station.
/// Steps must be whole minutes, and none may be missing.
void write_swmm(const Forcing& forcing, const std::filesystem::path& index, Progress& progress);

}  // namespace isohyet
