#pragma once

#include "framework/arguments.h"
#include "isohyet/extremes/design_storm.h"
#include "isohyet/io/read_records.h"

/// The flags by which `design` and `storm` get their durations and factors.
namespace isohyet {

ParameterList design_parameters();
/// Those of them that `storm` has too: --step-factor and --areal-factor.
ParameterList factor_parameters();

/// A record none of whose readings was split into shorter steps, and the shortest step that any of its gauges has.
struct UnsplitRecord {
  UnsplitRecord(const Arguments& arguments, RecordSource source, Progress& progress);

  StepLength finest_step{.months = 12};
  Records records;
};

/// Shortest first. Sets the durations of `options` to those that must be fitted. Throws InputError for one that is
/// shorter than the record's step, unless finer gauges or the user give its ratio.
std::vector<StormDuration> load_storm_durations(const Arguments& arguments, const UnsplitRecord& record,
                                                DesignOptions& options, Progress& progress);

/// Durations that are all fitted themselves.
std::vector<StormDuration> fitted_durations(const Arguments& arguments, std::span<const Duration> durations,
                                            StepLength step);

/// The number that --step-factor or --areal-factor gives. None if it names a rule.
std::optional<double> given_step_factor(const Arguments& arguments);
std::optional<double> given_areal_factor(const Arguments& arguments);

}  // namespace isohyet
