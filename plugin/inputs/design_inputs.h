#pragma once

#include "framework/arguments.h"
#include "isohyet/extremes/design_storm.h"
#include "isohyet/io/read_records.h"

/// The flags that give `design` and `storm` their storm durations, their areal reduction factor, and the factor that
/// corrects maxima of fixed time steps to those of sliding windows.
namespace isohyet {

ParameterList design_parameters();
/// Declares the two flags that the `design` and `storm` commands share: --step-factor, which corrects maxima of fixed
/// time steps to those of sliding windows, and --areal-factor, the areal reduction factor.
ParameterList factor_parameters();

/// A record in which no reading was disaggregated into shorter steps, with the shortest step of any of its gauges.
struct UnsplitRecord {
  UnsplitRecord(const Arguments& arguments, RecordSource source, Progress& progress);

  StepLength finest_step{.months = 12};
  Records records;
};

/// The design storm's durations, shortest first. Also sets `options.durations` to those that need a frequency fit.
/// Throws InputError for a duration shorter than the record's step, unless finer gauges or --ratios give its ratio to
/// the 24-hour depth.
std::vector<StormDuration> load_storm_durations(const Arguments& arguments, const UnsplitRecord& record,
                                                DesignOptions& options, Progress& progress);

/// Makes a StormDuration for each duration, each with its own extreme-value fit, and none derived as a share of the
/// 24-hour depth.
std::vector<StormDuration> fitted_durations(const Arguments& arguments, std::span<const Duration> durations,
                                            StepLength step);

/// The number given for --step-factor (the fixed-step to sliding-window correction) or for --areal-factor (the areal
/// reduction factor), or nothing if the flag names a formula or rule instead.
std::optional<double> given_step_factor(const Arguments& arguments);
std::optional<double> given_areal_factor(const Arguments& arguments);

}  // namespace isohyet
