#pragma once

#include <optional>

#include "framework/arguments.h"
#include "inputs/terrain_inputs.h"
#include "isohyet/base/progress.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

/// The flags by which every algorithm gets its method.
namespace isohyet {

/// The interpolation methods as choices for --method, in the order of `method_names`.
std::vector<Choice> method_choices();
std::vector<Choice> variogram_choices();

Parameter seed_parameter();
/// --power, --max-gauges, --radius, and the flags of the other methods. All are advanced, and each applies only if
/// `chooser` names a method that has it.
ParameterList method_setting_parameters(const std::string& chooser = "method");
/// --dem, --method, --model, --gradient, --through-gauges, --seed and the settings.
ParameterList method_parameters();

/// The method that --method names, or else the one implied by a method-specific flag: --power implies IDW.
std::optional<std::string> implied_method(const Arguments& arguments);
void warn_of_unused_settings(const Arguments& arguments, const std::vector<std::string>& methods, Progress& progress);

/// An unfitted model of `method`, holding only those settings that the user gave and that apply to this method.
Model requested_model(const Arguments& arguments, const std::string& method);

/// Returns the model with exact interpolation switched on, so that its maps reproduce the gauges' readings.
Model through_gauges(Model model);

/// The model to interpolate with: --model or --method, the settings, and whatever must still be fitted to `records`.
/// `terrain` is the source of the targets' heights, or null if they do not come from a DEM.
Model load_model(const Arguments& arguments, const Records& records, bool targets_have_heights, const Terrain* terrain,
                 Progress& progress);

/// The method that the flags name or imply. It ignores --model, whose file may hold a different method.
std::string method_of_flags(const Arguments& arguments);

}  // namespace isohyet
