#include "inputs/method_inputs.h"

#include <algorithm>

#include "inputs/idle_flags.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/io/model_file.h"
#include "isohyet/methods/height_gradient.h"
#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/methods/kriging/variogram_parameters.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

/// A command-line flag that sets the model parameter `name`, for each of the listed methods.
struct MethodSetting {
  std::string name;
  std::vector<std::string> methods;
  Parameter parameter;
  bool chooses_method;

  bool serves(const std::string& method) const { return std::ranges::find(methods, method) != methods.end(); }
};

std::vector<Choice> choices_of(const MethodParameter& parameter) {
  std::vector<Choice> choices;
  choices.reserve(parameter.options.size());
  for (const auto& [name, label] : parameter.options) choices.push_back({name, label});
  return choices;
}

/// Declares the flag for a method's parameter. The flag has no default, so that when it is omitted the value comes from
/// a saved model, a fit or the method's own default.
Parameter flag_of(const MethodParameter& parameter) {
  Parameter flag{
      .flag = parameter.name, .label = parameter.label, .help = parameter.help, .choices = choices_of(parameter)};
  std::ranges::replace(flag.flag, '_', '-');
  flag.kind = parameter.type == MethodParameter::Type::kSwitch ? Kind::kBoolean : Kind::kChoice;
  if (parameter.type == MethodParameter::Type::kNumber) {
    flag.kind = Kind::kNumber;
    flag.minimum = parameter.least;
    if (parameter.most < MethodParameter::kNoLimit) flag.maximum = parameter.most;
  }
  const std::string usual =
      is_missing(parameter.default_number) ? parameter.default_option : formatted("{}", parameter.default_number);
  if (!usual.empty()) flag.help += formatted("{}By default {}.", flag.help.empty() ? "" : " ", usual);
  return flag;
}

/// The flags for the parameters of all the interpolation methods. Methods that have a parameter of the same name share
/// one flag.
std::vector<MethodSetting> method_settings() {
  std::vector<MethodSetting> settings;
  for (const MethodDescriptor& method : method_descriptors()) {
    for (const MethodParameter& parameter : method.parameters) {
      if (parameter.label.empty()) continue;
      auto same = std::ranges::find(settings, parameter.name, &MethodSetting::name);
      if (same == settings.end())
        same = settings.insert(same, {parameter.name, {}, flag_of(parameter), parameter.chooses_method});
      same->methods.push_back(method.name);
    }
  }
  return settings;
}

void apply_settings(const Arguments& arguments, Model& model) {
  for (const MethodSetting& setting : method_settings()) {
    const std::string& flag = setting.parameter.flag;
    if (!arguments.given(flag) || !setting.serves(model.method)) continue;
    const std::string& name = setting.name;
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

/// Converts a saved model's nugget to mm² when --sill is given, keeping the nugget-to-sill ratio. The saved nugget and
/// sill are shares of each step's variance.
void keep_nugget_share(const Arguments& arguments, Model& saved) {
  if (!arguments.given("sill") || !method_named(saved.method).has_parameter("sill") ||
      saved.parameters.contains("sill"))
    return;
  const double nugget = number_or(saved.parameters, "nugget", 0);
  const double relative_sill = number_or(saved.parameters, "relative_sill", 1 - nugget);
  if (relative_sill <= 0 && !arguments.given("nugget")) {
    throw InputError(
        "The saved model's variogram is all nugget, so {} alone cannot scale it. {} too, in square millimetres.",
        setting("sill"), pass("nugget"));
  }
  if (nugget > 0 && relative_sill > 0) saved.parameters["nugget"] = arguments.number("sill") * nugget / relative_sill;
  saved.parameters.erase("relative_sill");
}

std::string model_summary(const Model& model) {
  std::string text = "Method: " + model.method;
  const MethodDescriptor& method = method_named(model.method);
  if (method.is_automatic) return text + ".";
  for (const auto& [name, value] : model.parameters) {
    const double* number = std::get_if<double>(&value);
    text += formatted(", {} {}", name, number != nullptr ? significant(*number, 5) : std::get<std::string>(value));
  }
  for (const MethodParameter& parameter : method.parameters) {
    if (method.fit != nullptr || model.parameters.contains(parameter.name)) continue;
    if (!is_missing(parameter.default_number)) text += formatted(", {} {}", parameter.name, parameter.default_number);
    if (!parameter.default_option.empty()) text += formatted(", {} {}", parameter.name, parameter.default_option);
  }
  if (!model.local.empty()) text += formatted(", with {} of parameters", counted(model.local.size(), "local set"));
  return text + ".";
}

void warn_of_unknown_gauges(const Model& model, const Records& records, Progress& progress) {
  const auto is_for_a_gauge = [](const LocalParameters& local) { return !local.gauge.empty(); };
  const auto is_in_records = [&records](const LocalParameters& local) {
    return std::ranges::find(records.gauges, local.gauge, &Site::id) != records.gauges.end();
  };
  if (std::ranges::any_of(model.local, is_for_a_gauge) && std::ranges::none_of(model.local, is_in_records)) {
    progress.warn(
        "The model has parameters for individual gauges, but none of those gauges is in this record. Only the "
        "parameters that apply to all gauges are used.");
  }
}

void pass_through_gauges(const Arguments& arguments, Model& model, Progress& progress) {
  // Switch on passing through the gauges for every method: even an exact interpolator needs it to show a gauge's
  // reading in the raster cell that holds the gauge.
  model = through_gauges(std::move(model));
  if (method_named(model.method).averages_at_gauges)
    warn_if_given(arguments, {"through-gauges"}, model.method + " averages the gauges everywhere", progress);
}

}  // namespace

std::vector<Choice> method_choices() {
  std::vector<Choice> choices;
  for (const MethodDescriptor& method : method_descriptors()) choices.push_back({method.name, method.label});
  return choices;
}

std::vector<Choice> variogram_choices() { return choices_of(variogram_parameters().shape); }

std::optional<std::string> implied_method(const Arguments& arguments) {
  if (arguments.given("method")) return arguments.text("method");
  for (const MethodSetting& setting : method_settings()) {
    if (setting.chooses_method && arguments.given(setting.parameter.flag)) return setting.methods.front();
  }
  return {};
}

void warn_of_unused_settings(const Arguments& arguments, const std::vector<std::string>& methods, Progress& progress) {
  for (const MethodSetting& setting : method_settings()) {
    const auto is_served = [&setting](const std::string& method) { return setting.serves(method); };
    if (!arguments.given(setting.parameter.flag) || std::ranges::any_of(methods, is_served)) continue;
    progress.warn("{} is a setting of {}, so {}", isohyet::setting(setting.parameter.flag), listed(setting.methods),
                  methods.size() == 1 ? methods.front() + " does not use it." : "none of the chosen methods uses it.");
  }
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

ParameterList method_setting_parameters(const std::string& chooser) {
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
  for (const MethodSetting& setting : method_settings()) {
    parameters.push_back(setting.parameter);
    parameters.back().applies_if = {{chooser, setting.methods}};
  }
  return advanced_in(Section::kMethod, std::move(parameters));
}

ParameterList method_parameters() {
  const ParameterList parameters = joined(
      {{dem_parameter(),
        {.flag = "method",
         .kind = Kind::kChoice,
         .label = "Method",
         .help = "The automatic method fits itself to the record, and logs how well it does. Giving a "
                 "setting of another method, such as a power, chooses that method.",
         .default_value = "auto",
         .choices = method_choices(),
         .applies_if = {{"model", {""}}}},
        {.flag = "model",
         .kind = Kind::kFile,
         .label = "Or a saved model",
         .help = "A model file from calibrate or variogram, used in place of the method.",
         .extensions = {"json"},
         .role = LayerRole::kModel,
         .needs = {Premise::kGauges}}},
       method_setting_parameters(),
       {{.flag = kGradientName,
         .kind = Kind::kNumber,
         .label = "Rise of rain with height (% per 100 m)",
         .help = "Prescribes the orographic gradient where the gauges are too few to estimate it. It is a percentage "
                 "of the rain at the gauges' mean height, and works with any method. It needs the heights of the "
                 "gauges and of the ground.",
         .minimum = -50,
         .maximum = 100,
         .advanced = true,
         .section = Section::kMethod,
         .needs = {Premise::kDepths}},
        {.flag = "through-gauges",
         .kind = Kind::kBoolean,
         .label = "Pass through the gauges",
         .help = "For a storm map: each gauge's cell shows its reading, and the kriged surface approaches that reading "
                 "nearby. Otherwise kriging smooths the readings, which is more accurate between gauges.",
         .advanced = true,
         .section = Section::kMethod},
        dem_unit_parameter(),
        seed_parameter()}});
  return idle_without(Premise::kGauges, parameters);
}

std::string method_of_flags(const Arguments& arguments) {
  return implied_method(arguments).value_or(arguments.text("method"));
}

Model requested_model(const Arguments& arguments, const std::string& method) {
  Model model{.method = method};
  apply_settings(arguments, model);
  return model;
}

Model through_gauges(Model model) {
  model.parameters[kThroughGaugesName] = "yes";
  return model;
}

Model load_model(const Arguments& arguments, const Records& records, bool targets_have_heights, const Terrain* terrain,
                 Progress& progress) {
  Model model{.method = method_of_flags(arguments)};
  if (arguments.has("model")) {
    model = read_model_file(arguments.path("model")).model;
    if (arguments.given("method") && arguments.text("method") != model.method) {
      throw InputError("{} is a model for {}, but {} is {}. Leave out one of the two.", arguments.text("model"),
                       model.method, setting("method"), arguments.text("method"));
    }
    warn_of_unknown_gauges(model, records, progress);
    keep_nugget_share(arguments, model);
  }
  apply_settings(arguments, model);
  warn_of_unused_settings(arguments, {model.method}, progress);
  const auto seed = static_cast<std::uint64_t>(arguments.integer("seed"));
  const double gradient = arguments.optional_number(kGradientName).value_or(0);
  const Parameters requested = model.parameters;
  if (gradient != 0) {
    if (!targets_have_heights)
      throw InputError("{} needs the height of the ground. {}.", setting("gradient"), pass("dem"));
    // The user's orographic gradient replaces any fitted dependence on height, so the method is fitted to readings
    // adjusted by that gradient to the gauges' mean height.
    model = complete_model(model, reduced_to_mean_height(records, gradient), {arguments.has("model"), seed}, progress);
  } else {
    model = complete_model(model, records,
                           {.targets_have_heights = targets_have_heights, .seed = seed, .terrain = terrain}, progress);
  }
  if (model.parameters != requested && !arguments.has("model") && records.time.dated())
    progress.note("The method was fitted to the readings of {}.", describe_period(records.time));
  if (gradient != 0) {
    model.parameters[kGradientName] = gradient;
    progress.note("Rain rises by {}% for each 100 m above the gauges' mean height.", gradient);
  }
  if (!method_named(model.method).is_automatic || arguments.has("model")) progress.note(model_summary(model));
  if (arguments.boolean("through-gauges")) pass_through_gauges(arguments, model, progress);
  return model;
}

}  // namespace isohyet
