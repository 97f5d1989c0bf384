#pragma once

#include <filesystem>

#include "isohyet/base/depth_unit.h"
#include "isohyet/base/message.h"
#include "isohyet/space/shape.h"
#include "isohyet/storms/return_period.h"
#include "isohyet/storms/storm_field.h"

/// What `storm` finds, and the tables that it writes.
namespace isohyet {

/// One series' peak in one duration.
struct StormPeak {
  PeakDepth peak;
  ReturnPeriod rarity;
  Rank rank;
};

struct StormSeries {
  std::string name;
  std::vector<double> rain_mm;      ///< of the storm's steps
  std::vector<StormPeak> peaks;     ///< by duration
  std::vector<YearOfMaxima> years;  ///< of the whole record
  /// The years that its return periods rest on, or 0 if it has none.
  std::size_t years_of_evidence = 0;
  bool is_discordant = false;  ///< a gauge whose maxima are unlike those of its neighbours

  std::size_t missing_steps() const;
  /// Of the steps that have a value. Missing if none has.
  double total_mm() const;
};

struct StormResult {
  const Records& records;
  const CatchmentLayer& catchments;
  StormSteps steps;
  OutputUnit unit;
  /// Shortest first. The last is the whole storm.
  std::vector<Duration> durations;
  /// So many of them are written to the tables: all, unless the user's list leaves out the last.
  std::size_t listed_durations = 0;
  std::vector<StormSeries> gauges;
  std::vector<StormSeries> of_catchments;
  StormSeries gauge_mean;  ///< it has no return periods
  std::vector<double> areas_km2;
  std::vector<std::vector<DepthOverArea>> depth_area;  ///< by duration, and then by area
  /// How the return periods were found, in sentences. Empty if there are none.
  std::vector<Message> frequency_notes;
  /// Why a catchment has two return periods. Empty if they are about the same.
  std::string fixed_step_note;
};

/// A row for each duration of each catchment, and of each gauge that reported during the storm.
void write_storm_peaks(const StormResult& result, const std::filesystem::path& path, const std::string& layer);
void write_depth_area(const StormResult& result, const std::filesystem::path& path, const std::string& layer);

}  // namespace isohyet
