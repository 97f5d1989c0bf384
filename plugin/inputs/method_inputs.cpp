#include "inputs/method_inputs.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/io/model_file.h"
#include "isohyet/io/read_raster.h"

namespace isohyet {
namespace {

/// A flag that sets the model parameter of its name, for the methods listed.
struct MethodSetting {
  std::vector<std::string> methods;
  Parameter parameter;

  bool serves(const std::string& method) const { return std::ranges::find(methods, method) != methods.end(); }
};

MethodSetting number_setting(std::vector<std::string> methods, const char* flag, const char* label, const char* help,
                             double minimum, std::optional<double> maximum = {}) {
  return {std::move(methods),
          {.flag = flag, .kind = Kind::kNumber, .label = label, .help = help, .minimum = minimum, .maximum = maximum}};
}

MethodSetting choice_setting(std::vector<std::string> methods, const char* flag, const char* label, const char* help,
                             std::vector<Choice> choices) {
  return {std::move(methods),
          {.flag = flag, .kind = Kind::kChoice, .label = label, .help = help, .choices = std::move(choices)}};
}

MethodSetting switch_setting(std::vector<std::string> methods, const char* flag, const char* label, const char* help) {
  return {std::move(methods), {.flag = flag, .kind = Kind::kBoolean, .label = label, .help = help}};
}

std::vector<MethodSetting> method_settings() {
  return {
      number_setting({"idw"}, "power", "IDW: power",
                     "0 is the plain mean, and a large power tends to Thiessen. By default 2.", 0, 20),
      number_setting({"fuzzy"}, "m", "Fuzzy: order of distance", "By default 2.", 0, 20),
      number_setting({"fuzzy"}, "n", "Fuzzy: order of height difference", "By default 1.", 0, 20),
      number_setting({"fuzzy"}, "d-close", "Fuzzy: close distance (m)",
                     "Gauges nearer than this count as equally near. By default 1.", 0),
      number_setting({"fuzzy"}, "h-close", "Fuzzy: close height difference (m)",
                     "Height differences below this count as equal. By default 100.", 0),
      choice_setting({"fuzzy"}, "operator", "Fuzzy: operator",
                     "How the grades for distance and height are joined. By default their product.",
                     {{"root-squares", "Root of squares"},
                      {"sum", "Sum"},
                      {"product", "Product"},
                      {"max", "Maximum"},
                      {"min", "Minimum"}}),
      choice_setting({"kriging"}, "variogram", "Kriging: variogram",
                     "By default the shape that fits best, or exponential if the range is given.", variogram_choices()),
      number_setting({"kriging", "irbfn"}, "range", "Kriging: range (m)",
                     "The a in exp(-h / a), as in gstat: an exponential levels off at about three times this. "
                     "By default it is fitted.",
                     0),
      number_setting({"kriging"}, "sill", "Kriging: partial sill (mm²)",
                     "The sill less the nugget. By default it is fitted, and scaled by each step's variance.", 0),
      number_setting({"kriging"}, "nugget", "Kriging: nugget (mm²)",
                     "With no sill given, it is a share of each step's variance. By default it is fitted, or 0 if the "
                     "range is given.",
                     0),
      number_setting({"kriging"}, "smoothness", "Kriging: Matérn smoothness", "By default 1.5.", 0.1, 10),
      switch_setting({"kriging"}, "drift", "Kriging: elevation as external drift",
                     "Rain follows a straight line in height, found anew at each step. Needs heights."),
      switch_setting({"kriging"}, "anisotropy", "Kriging: fit anisotropy",
                     "Lets the fitted range depend on direction."),
      number_setting({"kriging"}, "anisotropy-angle", "Kriging: direction of the longest range",
                     "In degrees clockwise from north.", 0, 360),
      number_setting({"kriging"}, "anisotropy-ratio", "Kriging: shortest range over longest",
                     "By default 1, the same in every direction.", 0.01, 1),
      switch_setting({"rbf", "irbfn"}, "mean-centred", "RBF: interpolate departures from the mean",
                     "As published, the networks sag toward zero between gauges and lose water. This mends that."),
  };
}

void apply_settings(const Arguments& arguments, Model& model) {
  for (const MethodSetting& setting : method_settings()) {
    const std::string& flag = setting.parameter.flag;
    if (!arguments.given(flag) || !setting.serves(model.method)) continue;
    std::string name = flag;
    std::ranges::replace(name, '-', '_');
    if (setting.parameter.kind == Kind::kNumber) {
      model.parameters[name] = arguments.number(flag);
    } else if (setting.parameter.kind == Kind::kBoolean) {
      model.parameters[name] = arguments.boolean(flag) ? "yes" : "no";
    } else {
      model.parameters[name] = arguments.text(flag);
    }
    for (LocalParameters& local : model.local) local.parameters.erase(name);
  }
  if (arguments.has("max-gauges"))
    model.neighbourhood.max_gauges = static_cast<std::size_t>(arguments.integer("max-gauges"));
  if (arguments.has("radius")) model.neighbourhood.radius_m = arguments.number("radius");
}

/// Someone who types a power means IDW.
std::string implied_method(const Arguments& arguments) {
  for (const MethodSetting& setting : method_settings()) {
    if (!arguments.given("method") && arguments.given(setting.parameter.flag)) return setting.methods.front();
  }
  return arguments.text("method");
}

std::string model_summary(const Model& model) {
  std::string text = "Method: " + model.method;
  if (model.method == "auto") return text + ".";
  for (const auto& [name, value] : model.parameters) {
    const double* number = std::get_if<double>(&value);
    text += concat(", ", name, " ", number != nullptr ? significant(*number, 5) : std::get<std::string>(value));
  }
  if (model.method == "idw" && !model.parameters.contains("power")) text += ", power 2";
  if (!model.local.empty()) text += concat(", with ", counted(model.local.size(), "local set"), " of parameters");
  return text + ".";
}

void warn_of_unknown_gauges(const Model& model, const Records& records, Progress& progress) {
  const auto is_for_a_gauge = [](const LocalParameters& local) { return !local.gauge.empty(); };
  const auto is_in_records = [&records](const LocalParameters& local) {
    return std::ranges::find(records.gauges, local.gauge, &Site::id) != records.gauges.end();
  };
  if (std::ranges::any_of(model.local, is_for_a_gauge) && std::ranges::none_of(model.local, is_in_records)) {
    progress.warn("The model was fitted to other gauges than these, so only its general parameters are used.");
  }
}

}  // namespace

std::vector<Choice> method_choices() {
  return {{"mean", "Mean of all gauges"},
          {"thiessen", "Thiessen (nearest gauge)"},
          {"idw", "Inverse distance (IDW)"},
          {"fuzzy", "Fuzzy IDW (distance and height)"},
          {"kriging", "Kriging"},
          {"rbf", "RBF network"},
          {"irbfn", "Improved RBF network"},
          {"auto", "Automatic (recommended)"}};
}

std::vector<Choice> variogram_choices() {
  return {{"exponential", "Exponential"}, {"spherical", "Spherical"}, {"gaussian", "Gaussian"}, {"matern", "Matérn"}};
}

Parameter dem_parameter() {
  return {.flag = "dem",
          .kind = Kind::kRaster,
          .label = "Elevation model (DEM)",
          .help =
              "Heights in metres, in any CRS and resolution. In hills it makes the automatic method much more "
              "accurate. Gauges with no height of their own take the DEM's."};
}

Parameter seed_parameter() {
  return {.flag = "seed",
          .kind = Kind::kInteger,
          .label = "Random seed",
          .help = "The same input and seed give the same result.",
          .default_value = "1",
          .minimum = 0,
          .advanced = true};
}

ParameterList method_setting_parameters() {
  ParameterList parameters{
      {.flag = "max-gauges",
       .kind = Kind::kInteger,
       .label = "Nearest gauges to use",
       .help = "Counts only gauges that reported at the step. By default all.",
       .minimum = 1},
      {.flag = "radius",
       .kind = Kind::kNumber,
       .label = "Search radius (m)",
       .help = "Gauges farther away are not used, and a place with none gets no value. By default no limit.",
       .positive = true}};
  for (const MethodSetting& setting : method_settings()) parameters.push_back(setting.parameter);
  for (Parameter& parameter : parameters) parameter.advanced = true;
  return parameters;
}

ParameterList method_parameters() {
  return joined({{dem_parameter(),
                  {.flag = "method",
                   .kind = Kind::kChoice,
                   .label = "Method",
                   .help = "The automatic method fits itself to the record, and logs how well it does. Giving a "
                           "setting of another method, such as a power, chooses that method.",
                   .default_value = "auto",
                   .choices = method_choices()},
                  {.flag = "model",
                   .kind = Kind::kFile,
                   .label = "Or a saved model",
                   .help = "A model file from calibrate or variogram, used in place of the method.",
                   .extensions = {"json"}}},
                 method_setting_parameters(),
                 {seed_parameter()}});
}

Model requested_model(const Arguments& arguments, const std::string& method) {
  Model model{.method = method};
  apply_settings(arguments, model);
  return model;
}

Model load_model(const Arguments& arguments, const Records& records, bool targets_have_heights, Progress& progress) {
  Model model{.method = implied_method(arguments)};
  if (arguments.has("model")) {
    model = read_model_file(arguments.path("model")).model;
    if (arguments.given("method") && arguments.text("method") != model.method) {
      throw InputError(concat(arguments.text("model"), " is a model for ", model.method, ", but --method is ",
                              arguments.text("method"), ". Leave out one of the two."));
    }
    warn_of_unknown_gauges(model, records, progress);
  }
  apply_settings(arguments, model);
  for (const MethodSetting& setting : method_settings()) {
    if (!arguments.given(setting.parameter.flag) || setting.serves(model.method)) continue;
    progress.warn(concat("--", setting.parameter.flag, " is a setting of ", listed(setting.methods), ", so ",
                         model.method, " does not use it."));
  }
  model = complete_model(model, records, {targets_have_heights, static_cast<std::uint64_t>(arguments.integer("seed"))},
                         progress);
  if (model.method != "auto" || arguments.has("model")) progress.note(model_summary(model));
  return model;
}

std::size_t take_heights(const Terrain& terrain, std::vector<Site>& sites, const Crs& crs) {
  if (std::ranges::none_of(sites, is_missing, &Site::elevation_m)) return 0;
  const std::vector<double> heights = terrain.heights_m(sites, crs);
  std::size_t taken = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!is_missing(sites[i].elevation_m) || is_missing(heights[i])) continue;
    sites[i].elevation_m = heights[i];
    ++taken;
  }
  return taken;
}

std::unique_ptr<Terrain> load_terrain(const Arguments& arguments, Records& records, Progress& progress) {
  if (!arguments.has("dem")) return nullptr;
  std::unique_ptr<Terrain> terrain = open_dem(arguments.text("dem"));
  if (const std::size_t taken = take_heights(*terrain, records.gauges, records.crs); taken > 0) {
    progress.note(concat("The height of ", counted(taken, "gauge"), " comes from the DEM."));
  }
  return terrain;
}

}  // namespace isohyet
