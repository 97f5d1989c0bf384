#pragma once

#include "framework/arguments.h"
#include "isohyet/extremes/design_storm.h"

/// The flags by which `design` gets its durations and its factors.
namespace isohyet {

ParameterList storm_parameters();

/// A record, and the shortest step that any of its gauges has.
struct StormRecord {
  StormRecord(const Arguments& arguments, Progress& progress);

  StepLength finest_step{.months = 12};
  Records records;
};

/// Shortest first. Sets the durations of `options` to those that must be fitted. Throws InputError for one that is
/// shorter than the record's step, unless finer gauges or the user give its ratio.
std::vector<StormDuration> load_storm_durations(const Arguments& arguments, const StormRecord& record,
                                                DesignOptions& options, Progress& progress);

/// The number that --step-factor or --areal-factor gives. None if it names a rule.
std::optional<double> given_step_factor(const Arguments& arguments);
std::optional<double> given_areal_factor(const Arguments& arguments);

}  // namespace isohyet
