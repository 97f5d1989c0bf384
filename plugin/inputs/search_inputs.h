#pragma once

#include <string>
#include <vector>

#include "framework/arguments.h"
#include "isohyet/calibration/calibration_options.h"

/// The flags that steer a calibration. Few have a default of their own, as a preset may supply one.
namespace isohyet {

Parameter objective_parameter();
/// --objective, or else `fallback`.
Objective load_objective(const Arguments& arguments, Objective fallback = Objective::kRmse);

/// --heights, for the algorithms that fit a model with no targets in sight.
Parameter heights_parameter();

/// --preset, --optimizer, --scope, --periods, the ranges and the optimisers' controls.
ParameterList search_parameters();
/// Those of `search_parameters` that were given, with their dashes.
std::vector<std::string> given_search_flags(const Arguments& arguments);

/// The preset or the defaults, with every flag that was given laid over them.
CalibrationOptions load_calibration_options(const Arguments& arguments, const std::string& method);

/// The settings that a search used, named as their flags are, so that it can be repeated.
Parameters search_settings(const CalibrationOptions& options);

}  // namespace isohyet
