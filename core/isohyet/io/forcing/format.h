#pragma once

#include "isohyet/io/forcing/forcing.h"
#include "isohyet/records/spacing.h"

namespace isohyet {

struct ForcingFiles {
  const Forcing& forcing;
  std::span<const std::size_t> station_of_hru;  ///< empty unless the format takes HRUs
  std::filesystem::path index;
  bool simulation_start_known = false;  ///< if so, the series reach back to it
};

/// All that `export` knows of a hydrological model. Written with designated initialisers, which follow this order.
struct ForcingFormat {
  std::string name;
  std::string label;
  std::string index_file;  ///< the file that the model is pointed at
  std::size_t longest_name = 60;
  std::string fate_of_a_gap;  ///< completes "the model would ..."
  bool needs_places = true;
  /// Parts the stations that the model would take for one, if it would.
  void (*set_apart)(std::span<Station> stations, Progress& progress) = nullptr;
  bool takes_hrus = false;
  bool takes_several_days = false;  ///< in one step
  bool generates_missing_days = false;
  /// Pads the series as the model needs. Returns why its steps will not do, or nothing if they will.
  std::string (*fit_steps)(SeriesTable& series) = nullptr;
  void (*write)(const ForcingFiles& files, Progress& progress) = nullptr;

  /// With shorter steps, SWAT+ adds its code for a gap into the day's rain.
  bool generates_at(StepLength step) const { return generates_missing_days && step.seconds == kOneDay.seconds; }
};

const std::vector<ForcingFormat>& forcing_formats();

/// Adds steps of `fill_mm` before and after, until the series covers `from` up to `end`. Its steps must be even.
SeriesTable padded_to(const SeriesTable& series, Time from, Time end, double fill_mm);

/// Reasons for `fit_steps` to give.
std::string unless_steps_divide_a_day(const TimeAxis& time);
std::string unless_on_whole_minutes(const TimeAxis& time);

}  // namespace isohyet
