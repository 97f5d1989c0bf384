#pragma once

#include <string>
#include <vector>

#include "framework/arguments.h"
#include "isohyet/calibration/calibration_options.h"

/// The flags that control a calibration. Few have a default of their own, because a preset may supply the value.
namespace isohyet {

Parameter objective_parameter();
/// --objective, or else `fallback`.
Objective load_objective(const Arguments& arguments, Objective fallback = Objective::kRmse);

/// --heights, for the commands that fit a model without knowing whether its targets will have heights.
Parameter heights_parameter();

/// --preset, --optimizer, --scope, --periods, the ranges and the optimisers' controls.
ParameterList search_parameters();
/// The flags of `search_parameters` that the user gave, without their leading dashes.
std::vector<std::string> given_search_flags(const Arguments& arguments);

/// The calibration options: those of --preset or the defaults, overridden by every flag that the user gave.
CalibrationOptions load_calibration_options(const Arguments& arguments, const std::string& method);

/// The settings that a search used, named as their flags are, so that it can be repeated.
Parameters search_settings(const CalibrationOptions& options);

}  // namespace isohyet
