#pragma once

#include <optional>

#include "framework/arguments.h"
#include "inputs/terrain_inputs.h"
#include "isohyet/base/progress.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

/// The flags by which every algorithm gets its interpolation method.
namespace isohyet {

/// The interpolation methods as choices for --method, in the order of `method_names`.
std::vector<Choice> method_choices();
std::vector<Choice> variogram_choices();

Parameter seed_parameter();
/// Declares the settings of the interpolation methods, such as --power, --max-gauges and --radius, as advanced flags.
/// The dialog shows a method's own setting only if the flag `chooser` selects that method.
ParameterList method_setting_parameters(const std::string& chooser = "method");
/// Declares --dem, --method, --model, --gradient, --through-gauges, --seed, and each method's settings, such as
/// --power.
ParameterList method_parameters();

/// The method that --method names, or else the one implied by a method-specific flag: --power implies IDW.
std::optional<std::string> implied_method(const Arguments& arguments);
void warn_of_unused_settings(const Arguments& arguments, const std::vector<std::string>& methods, Progress& progress);

/// An unfitted model of `method`, holding only those settings that the user gave and that apply to this method.
Model requested_model(const Arguments& arguments, const std::string& method);

/// Returns the model with exact interpolation switched on, so that its maps reproduce the gauges' readings.
Model through_gauges(Model model);

/// The model to interpolate with. It starts from the saved --model or from --method, takes the user's settings such as
/// --power, and fits any remaining parameters to `records`. `terrain` is the source of the targets' heights, or null if
/// they do not come from a DEM.
Model load_model(const Arguments& arguments, const Records& records, bool targets_have_heights, const Terrain* terrain,
                 Progress& progress);

/// The interpolation method that --method names, or that a setting such as --power implies, or else the default. It
/// ignores --model, whose file may hold a different method.
std::string method_of_flags(const Arguments& arguments);

}  // namespace isohyet
