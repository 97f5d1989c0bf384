#pragma once

#include "isohyet/io/forcing/forcing.h"
#include "isohyet/records/spacing.h"

namespace isohyet {

struct ForcingFiles {
  const Forcing& forcing;
  /// For each hydrological response unit (HRU), the index of the station whose rain it receives. Empty unless the
  /// format uses HRUs.
  std::span<const std::size_t> station_of_hru;
  std::filesystem::path index;
  /// Whether the user gave the start date of the hydrological simulation. If so, the series have been padded back to
  /// that date.
  bool simulation_start_known = false;
};

/// Describes one hydrological model's rain input format to the `export` command. Designated initialisers must follow
/// the order of these members.
struct ForcingFormat {
  std::string name;
  std::string label;
  std::string index_file;  ///< the name of the main exported file, which the hydrological model is told to read
  std::size_t longest_name = 60;
  /// What the hydrological model does with missing values, as words that complete the message "the model would ...".
  std::string gap_consequence;
  bool needs_coordinates = true;
  /// Moves apart any stations that are so close that the hydrological model would treat them as one. Null if the model
  /// has no such problem.
  void (*separate_stations)(std::span<Station> stations, Progress& progress) = nullptr;
  bool takes_hrus = false;
  bool takes_several_days = false;  ///< whether one step may be several days long
  bool generates_missing_days = false;
  /// Checks that the hydrological model accepts the series' time steps, and pads the series if the model needs that.
  /// Returns the reason why the steps are unsuitable, or an empty string if they are suitable.
  std::string (*fit_steps)(SeriesTable& series) = nullptr;
  void (*write)(const ForcingFiles& files, Progress& progress) = nullptr;

  /// Whether the hydrological model's weather generator can supply rain for gaps at this step length. Only daily steps
  /// work: with shorter ones, SWAT+ adds the missing-value code into the day's total.
  bool generates_at(StepLength step) const { return generates_missing_days && step.seconds == kOneDay.seconds; }
};

const std::vector<ForcingFormat>& forcing_formats();

/// Pads the series at both ends with steps of `fill_mm`, until it covers `from` up to `end`. Its steps must have a
/// fixed length, so not months.
SeriesTable padded_to(const SeriesTable& series, Time from, Time end, double fill_mm);

/// Checks of a hydrological model's requirements on time steps, for use in ForcingFormat::fit_steps. Each returns the
/// reason why the steps are unsuitable, or an empty string if they are suitable.
std::string day_division_problem(const TimeAxis& time);
std::string whole_minutes_problem(const TimeAxis& time);

}  // namespace isohyet
