#pragma once

#include <filesystem>

#include "isohyet/base/depth_unit.h"
#include "isohyet/base/message.h"
#include "isohyet/space/shape.h"
#include "isohyet/storms/return_period.h"
#include "isohyet/storms/storm_field.h"

/// The results of the `storm` command, which analyses one storm, and its tables of peak depths and depth-area curves.
namespace isohyet {

/// A storm's greatest depth over one duration at one gauge or catchment, with its return period and its rank among the
/// annual maxima.
struct StormPeak {
  PeakDepth peak;
  ReturnPeriod rarity;
  Rank rank;
};

struct StormSeries {
  std::string name;
  std::vector<double> rain_mm;      ///< the rain at each step of the storm
  std::vector<StormPeak> peaks;     ///< the storm's peak for each duration
  std::vector<YearOfMaxima> years;  ///< the annual maxima of the whole record
  /// The number of years of data behind the series' return periods, or 0 if it has no return periods.
  std::size_t years_of_evidence = 0;
  bool is_discordant = false;  ///< true for a gauge whose annual maxima are unlike its neighbours'

  std::size_t missing_steps() const;
  /// The storm's total over the steps that have a value, or NaN if none has.
  double total_mm() const;
};

struct StormResult {
  const Records& records;
  const CatchmentLayer& catchments;
  StormSteps steps;
  OutputUnit unit;
  /// The durations that are analysed, shortest first. The last is the whole storm.
  std::vector<Duration> durations;
  /// How many of `durations` are written to the tables: all, unless the user's list omits the whole storm's duration.
  std::size_t listed_durations = 0;
  std::vector<StormSeries> gauges;
  std::vector<StormSeries> of_catchments;
  StormSeries gauge_mean;  ///< the mean of the gauges, which gets no return periods
  std::vector<double> areas_km2;
  std::vector<std::vector<DepthOverArea>> depth_area;  ///< greatest mean depths, by duration and then by area
  /// How the return periods were found, in sentences. Empty if there are none.
  std::vector<Message> frequency_notes;
  /// Explains why a catchment has both a sliding-window and a fixed-step return period. Empty if they hardly differ.
  std::string fixed_step_note;
};

/// Writes a table of the storm's peak depths and return periods, with a row for each duration of each catchment, and of
/// each gauge that reported during the storm.
void write_storm_peaks(const StormResult& result, const std::filesystem::path& path, const std::string& layer);
void write_depth_area(const StormResult& result, const std::filesystem::path& path, const std::string& layer);

}  // namespace isohyet
