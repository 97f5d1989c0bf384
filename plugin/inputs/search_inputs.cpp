#include "inputs/search_inputs.h"

#include <algorithm>

#include "inputs/method_inputs.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/gauge_kernel.h"
#include "isohyet/methods/descriptor.h"

namespace isohyet {
namespace {

Parameter choice_flag(const char* flag, const char* label, const char* help, std::vector<Choice> choices) {
  return {.flag = flag, .kind = Kind::kChoice, .label = label, .help = help, .choices = std::move(choices)};
}

Parameter count_flag(const char* flag, const char* label, const char* help, double minimum, double maximum) {
  return {.flag = flag, .kind = Kind::kInteger, .label = label, .help = help, .minimum = minimum, .maximum = maximum};
}

Parameter number_flag(const std::string& flag, const std::string& label, const std::string& help, double maximum) {
  return {.flag = flag, .kind = Kind::kNumber, .label = label, .help = help, .minimum = 0, .maximum = maximum};
}

Parameter yes_or_no_flag(const char* flag, const char* label, const char* help) {
  return choice_flag(flag, label, help, {{"no", "No"}, {"yes", "Yes"}});
}

/// Calls `visit` with the flag's declaration and the matching member of `options`, for each general setting of a
/// calibration's parameter search, such as the optimiser. The visit_ functions are the only list of the settings, and
/// serve to declare the flags, read them and save them in the model file. Choices are in the order of their enum.
template <typename Visit>
void visit_problem(CalibrationOptions& options, Visit visit) {
  visit(choice_flag("optimizer", "Optimiser", "By default the genetic algorithm.",
                    {{"ga", "Genetic algorithm"}, {"pso", "Particle swarm"}, {"grid", "Grid search"}}),
        options.optimizer);
  visit(choice_flag("scope", "Parameters for",
                    "With a set of parameters for each gauge, a place uses the set of its nearest gauge. By default "
                    "one set for the whole network.",
                    {{"network", "The whole network"}, {"gauge", "Each gauge"}}),
        options.per_gauge);
  visit(choice_flag("periods", "Parameters per", "By default one set for the whole record.",
                    {{"record", "Whole record"}, {"year", "Year"}, {"month", "Calendar month"}}),
        options.request.split);
  visit(yes_or_no_flag("polish", "Polish the result",
                       "Ends with a local search. By default yes, except with a preset, pso or grid."),
        options.polish);
}

template <typename Visit>
void visit_range(const std::string& name, const std::string& owner, SearchRange& range, Visit visit) {
  const auto bound = [&](const char* end, const char* word, double usual) {
    return number_flag(name + end, formatted("{}: {} {} to try", owner, word, name), formatted("By default {}.", usual),
                       kLargestCalibratedExponent);
  };
  visit(bound("-min", "lowest", range.low), range.low);
  visit(bound("-max", "highest", range.high), range.high);
}

template <typename Visit>
void visit_fuzzy(CalibrationOptions& options, Visit visit) {
  visit_range("m", "Fuzzy", options.m, visit);
  visit_range("n", "Fuzzy", options.n, visit);
  visit(yes_or_no_flag("fit-h-close", "Fuzzy: fit the close height difference",
                       "If it is not fitted, the close height difference is 1 m unless given. By default yes, except "
                       "with a preset."),
        options.fit_h_close);
  visit(yes_or_no_flag("fit-d-close", "Fuzzy: fit the close distance",
                       "If it is not fitted, the close distance is 1 m unless given. By default no."),
        options.fit_d_close);
}

template <typename Visit>
void visit_genetic(GeneticControls& controls, Visit visit) {
  visit(choice_flag("genes", "GA: genes", "By default real.", {{"real", "Real"}, {"binary", "Binary"}}),
        controls.encoding);
  visit(count_flag("gene-decimals", "GA: decimals of a gene", "Sets the number of bits in a binary gene. By default 3.",
                   1, 9),
        controls.decimals);
  visit(count_flag("population", "GA: population", "By default 20.", 2, 100'000), controls.population);
  visit(count_flag("generations", "GA: generations", "By default 25.", 1, 100'000), controls.generations);
  visit(
      count_flag("elites", "GA: elites",
                 "This many of the best individuals pass unchanged to the next generation. By default 3.", 0, 100'000),
      controls.elites);
  visit(choice_flag("selection", "GA: selection", "By default tournament.",
                    {{"tournament", "Tournament"}, {"roulette", "Roulette wheel"}}),
        controls.selection);
  visit(count_flag("tournament-size", "GA: tournament size", "By default 2.", 1, 1000), controls.tournament_size);
  visit(choice_flag("crossover", "GA: crossover", "By default single-point.",
                    {{"single-point", "Single-point"}, {"two-point", "Two-point"}}),
        controls.crossover);
  visit(number_flag("crossover-rate", "GA: crossover rate", "The chance that two parents are crossed. By default 0.8.",
                    1),
        controls.crossover_rate);
  visit(choice_flag("mutation", "GA: mutation", "By default uniform.", {{"uniform", "Uniform"}, {"swap", "Swap"}}),
        controls.mutation);
  visit(number_flag("mutation-rate", "GA: mutation rate", "The chance that a child mutates. By default 0.15.", 1),
        controls.mutation_rate);
}

template <typename Visit>
void visit_swarm(SwarmControls& controls, Visit visit) {
  visit(count_flag("particles", "Swarm: particles", "By default 20.", 2, 100'000), controls.particles);
  visit(count_flag("iterations", "Swarm: iterations", "By default 25.", 1, 100'000), controls.iterations);
  visit(number_flag("inertia", "Swarm: inertia", "By default 0.7298.", 1), controls.inertia);
  visit(number_flag("attraction", "Swarm: attraction",
                    "The acceleration coefficient, both toward a particle's own best position and toward the swarm's. "
                    "By default 1.49618.",
                    4),
        controls.attraction);
}

template <typename Visit>
void visit_all(CalibrationOptions& options, Visit visit) {
  visit_problem(options, visit);
  visit_range("power", "IDW", options.power, visit);
  visit_fuzzy(options, visit);
  visit_genetic(options.genetic, visit);
  visit_swarm(options.swarm, visit);
}

template <typename Test>
std::vector<std::string> methods_that(Test test) {
  std::vector<std::string> names;
  for (const MethodDescriptor& method : method_descriptors()) {
    if (test(method)) names.push_back(method.name);
  }
  return names;
}

}  // namespace

Parameter objective_parameter() {
  constexpr std::array<const char*, kObjectiveNames.size()> kLabels = {
      "RMSE over all readings",         "Mean absolute error",
      "Summed absolute error",          "Mean of the gauges' RMSEs",
      "Absolute error over total rain", "Relative RMSE of wet readings"};
  Parameter parameter = choice_flag(
      "objective", "Error to minimise",
      "For IDW and fuzzy IDW: a measure of the leave-one-out error. By default RMSE over all readings.", {});
  parameter.advanced = true;
  parameter.section = Section::kValidation;
  for (std::size_t i = 0; i < kLabels.size(); ++i) {
    parameter.choices.push_back({std::string(kObjectiveNames.at(i)), kLabels.at(i)});
  }
  return parameter;
}

Objective load_objective(const Arguments& arguments, Objective fallback) {
  return arguments.has("objective") ? arguments.choice<Objective>("objective") : fallback;
}

Parameter heights_parameter() {
  return {.flag = "heights",
          .kind = Kind::kBoolean,
          .label = "Let the automatic method use heights",
          .help = "Turn this off to see how it does where there is no DEM.",
          .default_value = "true",
          .advanced = true,
          .section = Section::kMethod,
          .applies_if = {{"method", {"", "auto"}}, {"methods", {"auto"}}}};
}

ParameterList search_parameters() {
  ParameterList parameters{
      choice_flag("preset", "Or the settings of a paper",
                  "Uses the calibration settings of a published study. Bărbulescu's presets are named by their "
                  "crossover and mutation. Any other setting that is given takes precedence.",
                  {{"chang2005", "Chang et al. 2005: fuzzy IDW by gauge"},
                   {"chang2006", "Chang et al. 2006: IDW by gauge and year"},
                   {"barbulescu-1u", "Bărbulescu et al. 2021: single-point, uniform"},
                   {"barbulescu-1s", "Bărbulescu et al. 2021: single-point, swap"},
                   {"barbulescu-2u", "Bărbulescu et al. 2021: two-point, uniform"},
                   {"barbulescu-2s", "Bărbulescu et al. 2021: two-point, swap"}})};
  const Condition searched{"method",
                           methods_that([](const MethodDescriptor& method) { return method.search != nullptr; })};
  const auto having = [](const char* name) {
    return Condition{"method", methods_that([name](const MethodDescriptor& method) {
                       return method.search != nullptr && method.has_parameter(name);
                     })};
  };
  const Condition genetic{"optimizer", {"", "ga"}};
  const auto add_if = [&parameters](const std::vector<Condition>& conditions) {
    return [&parameters, conditions](const Parameter& parameter, const auto& /*member*/) {
      parameters.emplace_back(parameter).applies_if = conditions;
    };
  };
  CalibrationOptions usual;
  visit_problem(usual, add_if({searched}));
  visit_range("power", "IDW", usual.power, add_if({having("power")}));
  visit_fuzzy(usual, add_if({having("operator")}));
  visit_genetic(usual.genetic, add_if({searched, genetic}));
  visit_swarm(usual.swarm, add_if({searched, {"optimizer", {"pso"}}}));
  parameters.push_back({.flag = "tune",
                        .kind = Kind::kBoolean,
                        .label = "GA: tune its controls first",
                        .help = "Chooses population, generations, crossover rate and mutation rate in turn, with ten "
                                "runs at each value.",
                        .applies_if = {searched, genetic}});
  parameters.push_back({.flag = "grid-step",
                        .kind = Kind::kNumber,
                        .label = "Grid search: step",
                        .help = "By default 0.01 for IDW and 0.5 for fuzzy IDW.",
                        .positive = true,
                        .applies_if = {searched, {"optimizer", {"grid"}}}});
  for (Parameter& parameter : parameters) {
    parameter.advanced = parameter.flag != "preset";
  }
  return in_section(Section::kSearch, std::move(parameters));
}

std::vector<std::string> given_search_flags(const Arguments& arguments) {
  std::vector<std::string> flags;
  for (const Parameter& parameter : search_parameters()) {
    if (arguments.given(parameter.flag)) flags.push_back(parameter.flag);
  }
  return flags;
}

CalibrationOptions load_calibration_options(const Arguments& arguments, const std::string& method) {
  CalibrationOptions options =
      arguments.has("preset") ? calibration_preset(arguments.text("preset")) : CalibrationOptions();
  const PeriodSplit split = options.request.split;
  options.request = requested_model(arguments, method);
  options.request.split = split;
  visit_all(options, [&]<typename Member>(const Parameter& parameter, Member& member) {
    if (!arguments.has(parameter.flag)) return;
    if constexpr (std::is_floating_point_v<Member>) {
      member = arguments.number(parameter.flag);
    } else if (parameter.kind == Kind::kChoice) {
      member = arguments.choice<Member>(parameter.flag);
    } else {
      member = static_cast<Member>(arguments.integer(parameter.flag));
    }
  });
  if (options.optimizer != Optimizer::kGenetic && !arguments.has("polish")) options.polish = false;
  options.objective = load_objective(arguments, options.objective);
  options.tune = arguments.boolean("tune");
  options.grid_step = arguments.optional_number("grid-step");
  options.seed = static_cast<std::uint64_t>(arguments.integer("seed"));
  return options;
}

Parameters search_settings(const CalibrationOptions& options) {
  Parameters settings;
  const auto record = [&]<typename Member>(const Parameter& parameter, const Member& member) {
    if (parameter.kind == Kind::kChoice) {
      settings[parameter.flag] = parameter.choices.at(static_cast<std::size_t>(member)).name;
    } else {
      settings[parameter.flag] = static_cast<double>(member);
    }
  };
  CalibrationOptions used = options;
  visit_problem(used, record);
  const MethodDescriptor& method = method_named(used.request.method);
  if (method.has_parameter("power")) visit_range("power", "IDW", used.power, record);
  if (method.has_parameter("operator")) visit_fuzzy(used, record);
  if (used.optimizer == Optimizer::kGenetic) visit_genetic(used.genetic, record);
  if (used.optimizer == Optimizer::kSwarm) visit_swarm(used.swarm, record);
  if (used.optimizer == Optimizer::kGrid) settings["grid-step"] = used.grid_step_or_default();
  return settings;
}

}  // namespace isohyet
