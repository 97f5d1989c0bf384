#pragma once

#include <string>
#include <vector>

#include "framework/arguments.h"
#include "isohyet/calibration/calibration_options.h"

/// The flags that control a calibration. Few have a default of their own, because --preset (the settings of a published
/// study) may supply the value.
namespace isohyet {

Parameter objective_parameter();
/// The error measure to minimise that --objective names, or `fallback` without that flag.
Objective load_objective(const Arguments& arguments, Objective fallback = Objective::kRmse);

/// Declares --heights, which lets the automatic method use elevation. `calibrate` and `compare` need it, because they
/// cannot know whether the places to be estimated later will have heights.
Parameter heights_parameter();

/// Declares the flags of a calibration's parameter search: --preset, --optimizer, --scope, --periods, the range to try
/// for each parameter, and the optimisers' controls.
ParameterList search_parameters();
/// Those flags of a calibration's parameter search (--preset, --optimizer and so on) that the user gave, without their
/// leading dashes.
std::vector<std::string> given_search_flags(const Arguments& arguments);

/// The calibration options: those of --preset or the defaults, overridden by every flag that the user gave.
CalibrationOptions load_calibration_options(const Arguments& arguments, const std::string& method);

/// The settings that a calibration's parameter search used, keyed by flag name, so that the search can be repeated.
Parameters search_settings(const CalibrationOptions& options);

}  // namespace isohyet
