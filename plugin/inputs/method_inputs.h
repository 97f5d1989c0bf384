#pragma once

#include <optional>

#include "framework/arguments.h"
#include "inputs/terrain_inputs.h"
#include "isohyet/base/progress.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

/// The flags by which every algorithm gets its method.
namespace isohyet {

/// In the order of `method_names`.
std::vector<Choice> method_choices();
std::vector<Choice> variogram_choices();

Parameter seed_parameter();
/// --power, --max-gauges, --radius, and the flags of the other methods. All are advanced, and each applies only if
/// `chooser` names a method that has it.
ParameterList method_setting_parameters(const std::string& chooser = "method");
/// --dem, --method, --model, --gradient, --through-gauges, --seed and the settings.
ParameterList method_parameters();

/// --method if it was given, or else the method whose setting was: someone who types a power means IDW.
std::optional<std::string> implied_method(const Arguments& arguments);
void warn_of_unused_settings(const Arguments& arguments, const std::vector<std::string>& methods, Progress& progress);

/// `method` with those of the settings that apply to it. What was not given is left out.
Model requested_model(const Arguments& arguments, const std::string& method);

/// The same model, but passing through the gauges.
Model through_gauges(Model model);

/// The model to interpolate with: --model or --method, the settings, and whatever must still be fitted to `records`.
/// `terrain` is where the targets get their heights, if they do.
Model load_model(const Arguments& arguments, const Records& records, bool targets_have_heights, const Terrain* terrain,
                 Progress& progress);

/// The method that the flags name or imply. A saved model may have another.
std::string method_of_flags(const Arguments& arguments);

}  // namespace isohyet
