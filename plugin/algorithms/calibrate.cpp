#include "isohyet/calibration/calibrate.h"

#include <algorithm>

#include "framework/algorithm.h"
#include "inputs/grid_inputs.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "inputs/search_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/run_log.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/calibration/gauge_kernel.h"
#include "isohyet/calibration/search_space.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/records/sampling.h"
#include "isohyet/validation/cross_validation.h"
#include "outputs/calibrate/calibration_report.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"
#include "outputs/wording.h"
#include "report/figures.h"

namespace isohyet::calibrate_command {
namespace {

constexpr std::size_t kMostProfiledGauges = 8;

/// The method to calibrate: the one named by --method, or else the one that --preset or a method's own flags imply, or
/// else `auto`.
std::string chosen_method(const Arguments& arguments) {
  if (arguments.has("method")) return arguments.text("method");
  if (arguments.has("preset")) return calibration_preset(arguments.text("preset")).request.method;
  if (const std::optional<std::string> implied = implied_method(arguments)) return *implied;
  for (const char* flag : {"m-min", "m-max", "n-min", "n-max", "fit-h-close", "fit-d-close"}) {
    if (arguments.has(flag)) return "fuzzy";
  }
  return given_search_flags(arguments).empty() ? "auto" : "idw";
}

/// Returns the record from --verify-from to --verify-to, and removes those steps from `records`, so that the
/// calibration does not see them. Returns nothing without those flags.
std::optional<Records> split_off_verification(const Arguments& arguments, Records& records, Progress& progress) {
  if (!arguments.has("verify-from") && !arguments.has("verify-to")) return std::nullopt;
  RecordSource source = record_source(arguments);
  source.rain.from = arguments.optional_text("verify-from");
  source.rain.to = arguments.optional_text("verify-to");
  Records second;
  try {
    Progress quiet;
    second = read_records(source, quiet);
  } catch (const InputError& error) {
    throw InputError("With the dates of {} and {}: {}", setting("verify-from"), setting("verify-to"), error.message());
  }

  std::vector<std::size_t> kept = all_indices(records.time.size());
  std::erase_if(kept, [&](std::size_t step) {
    return std::ranges::binary_search(second.time.starts, records.time.starts[step]);
  });
  if (kept.empty()) {
    throw InputError("The verification period leaves no step to calibrate on. Narrow {} and {}.",
                     setting("verify-from"), setting("verify-to"));
  }
  if (kept.size() < records.time.size()) {
    progress.note("Kept back from calibration for verification: {}.",
                  counted(records.time.size() - kept.size(), "step"));
    records = records.with_steps(kept);
  }
  return second;
}

void warn_if_optimum_at_bound(const std::vector<Gene>& genes, const Parameters& found, Progress& progress) {
  constexpr double kAtEnd = 1e-3;
  for (const Gene& gene : genes) {
    const double share = gene.share_of(number_or(found, gene.name, 0));
    const bool at_low = share < kAtEnd && gene.low > 0;
    const bool at_high = share > 1 - kAtEnd && gene.high < kLargestCalibratedExponent;
    if (gene.logarithmic || !(at_low || at_high)) continue;
    progress.warn(
        "The best {} is at the end of the range that was searched. A better one may lie beyond {}.", gene.name,
        setting(formatted("{}-{}", gene.name, at_low ? "min" : "max"), significant(at_low ? gene.low : gene.high)));
  }
}

CalibrationFindings search_for_model(const Records& records, CalibrationOptions options, Progress& progress) {
  CalibrationFindings findings{.objective = options.objective};
  const Calibration& search = findings.search.emplace(calibrate(records, options, progress));
  warn_if_optimum_at_bound(search.genes, search.model.parameters, progress);
  if (search.tuning) options.genetic = search.tuning->controls;
  findings.file = {.model = search.model, .origin = search_settings(options)};
  return findings;
}

CalibrationFindings fit_without_search(const Arguments& arguments, Records& records, const Terrain* terrain,
                                       const CalibrationOptions& options, Progress& progress) {
  const std::string& method = options.request.method;
  if (const std::vector<std::string> flags = given_search_flags(arguments); !flags.empty()) {
    throw InputError("Only {} take {}. Leave that out, or change {}.", searched_method_names(), listed_settings(flags),
                     setting("method", method));
  }
  if (arguments.has("objective")) {
    progress.warn("Only {} minimise {}. For {} that error is reported but not minimised.", searched_method_names(),
                  setting("objective"), method);
  }
  if (const Message obstacle = obstacle_to_calibration(records); !obstacle.empty()) throw InputError(obstacle);
  CalibrationFindings findings{.objective = options.objective};
  RunLog log(progress);
  findings.file.model = complete_model(
      options.request, records, {arguments.boolean("heights"), options.seed, true, &findings.estimates, terrain}, log);
  findings.notes = for_report(log.notes(), arguments);
  adopt_model_heights(findings.file.model, terrain, records.gauges, records.crs);
  return findings;
}

/// An evenly spread sample of the steps to compute errors on, or nothing if the record is small enough to score whole.
/// Scoring every reading of a national network would take many times as long as the fit.
std::optional<Records> sample_to_score(const Records& records, CalibrationFindings& findings, Progress& progress) {
  constexpr std::size_t kMostScored = 10'000'000;
  constexpr std::size_t kInSample = 2'000'000;
  if (records.rain_mm.values().size() <= kMostScored) return {};
  const std::vector<std::size_t> steps =
      spread_sample(all_indices(records.time.size()), kInSample / records.gauges.size() + 1);
  progress.note(findings.notes.emplace_back(
      formatted("The record is large, so the errors are from a sample of {}.", counted(steps.size(), "step"))));
  findings.estimates = {};
  return records.with_steps(steps);
}

void measure_errors(const Records& whole, const std::optional<Records>& second, CalibrationFindings& findings,
                    Progress& progress) {
  const std::optional<Records> sample = sample_to_score(whole, findings, progress);
  const Records& records = sample ? *sample : whole;
  const Model& model = findings.file.model;
  auto [scoring, verifying, borrowing] = stages(progress, 5, 2, 3);
  findings.errors =
      assess(model, records, findings.search ? model.split : PeriodSplit::kNone, scoring, findings.estimates);
  const double error = findings.errors.fitted.overall(findings.objective);
  if (is_missing(error))
    throw InputError("No reading has another gauge within reach. Use a larger {}.", setting("radius"));
  findings.file.objective = {std::string(name_of(findings.objective)), error};
  if (second) {
    findings.verification = {describe_period(second->time), assess(model, *second, PeriodSplit::kNone, verifying)};
  }
  if (borrows_nearest_set(model)) {
    const HoldOut plan = HoldOut::leave_one_out(records.gauges.size(), records.gauges.size(), 1);
    const Estimates ungauged = cross_validate(records, {model.method, model, true}, plan, {}, borrowing);
    findings.ungauged_error = ErrorTable(records, ungauged.rain_mm, PeriodSplit::kNone).overall(findings.objective);
  }
}

void log_findings(const CalibrationFindings& findings, Progress& progress) {
  const Model& model = findings.file.model;
  const auto log_errors = [&](const std::string& what, const Assessment& errors) {
    const auto of = [&](const ErrorTable& table) { return report::number(table.overall(findings.objective), 6); };
    progress.note("{} {}: {}, against {} for IDW with power 2, {} for Thiessen and {} for the mean of the gauges.",
                  what, name_of(findings.objective), of(errors.fitted), of(errors.power_2), of(errors.thiessen),
                  of(errors.mean));
  };
  if (!method_named(model.method).is_automatic) {
    progress.note(model.parameters.empty()
                      ? formatted("The method {} has nothing to fit.", model.method)
                      : formatted("Fitted {}: {}{}.", model.method, describe_parameters(model.parameters),
                                  model.local.empty() ? "" : ", with " + counted(model.local.size(), "local set")));
  }
  log_errors("Leave-one-out", findings.errors);
  if (findings.verification) log_errors("Verification", findings.verification->errors);
  if (!is_missing(findings.ungauged_error)) {
    progress.note(
        "Fitting parameters per gauge makes the error look too small. When each gauge uses its nearest neighbour's "
        "parameters, as ungauged places do, the error is {}.",
        report::number(findings.ungauged_error, 6));
  }
}

Results results_of(const CalibrationFindings& findings) {
  Results results;
  const auto add = [&](const char* name, double value) {
    if (!is_missing(value)) results[name] = value;
  };
  const double error = findings.errors.fitted.overall(findings.objective);
  add("error", error);
  add("gain", gain_over(findings.errors.power_2.overall(findings.objective), error));
  if (findings.verification)
    add("verification-error", findings.verification->errors.fitted.overall(findings.objective));
  if (!findings.search) return results;
  for (const auto& [name, value] : findings.file.model.parameters) {
    std::string result = name;
    std::ranges::replace(result, '_', '-');
    results[result] = value;
  }
  return results;
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  const CalibrationOptions options = load_calibration_options(arguments, chosen_method(arguments));
  warn_of_unused_settings(arguments, {options.request.method}, progress);
  const int grid_cost = arguments.has("grid") ? 20 : 0;
  auto [reading, sampling, fitting, measuring, merging, profiling] =
      stages(progress, 5, grid_cost, 75, 10, grid_cost, 10);
  Records records = load_records(arguments, reading);
  const std::unique_ptr<Terrain> terrain = load_terrain(arguments, records, reading);
  std::optional<Records> second = split_off_verification(arguments, records, reading);
  const GridInput grid(arguments, records, {}, sampling);

  CalibrationFindings findings = is_searched_method(options.request.method)
                                     ? search_for_model(records, options, fitting)
                                     : fit_without_search(arguments, records, terrain.get(), options, fitting);
  // Give the verification record the gauge heights that the model was fitted with, which may come from the DEM.
  if (second) second->gauges = records.gauges;
  Parameters& origin = findings.file.origin;
  origin["record"] = describe_records(records);
  origin["seed"] = arguments.text("seed");
  if (arguments.has("preset")) origin["preset"] = arguments.text("preset");
  measure_errors(records, second, findings, measuring);
  log_findings(findings, progress);
  Results results = results_of(findings);
  if (grid.data() != nullptr) {
    RunLog log(merging);
    const auto [merge, rmse_mm] = grid.fit(Interpolator(findings.file.model, records), log);
    std::ranges::copy(for_report(log.notes(), arguments), std::back_inserter(findings.notes));
    findings.file.grid = merge.parameters();
    if (!is_missing(rmse_mm)) results["grid-error"] = rmse_mm;
  }

  write_text_file(stage(arguments, "output", outputs)->path(), format_model_file(findings.file));
  if (const StagedFile* report = stage(arguments, "report", outputs)) {
    if (findings.search) {
      findings.profiles = error_profiles(records, options, findings.file.model, kMostProfiledGauges, profiling);
    }
    write_report(*report, arguments, calibration_report(records, findings));
  }
  progress.advance(1);
  outputs.commit();
  return results;
}

ParameterList own_parameters() {
  return {dem_parameter(),
          dem_unit_parameter(),
          {.flag = "method",
           .kind = Kind::kChoice,
           .label = "Method (automatic if none is selected)",
           .help = "By default that of the preset; IDW if an optimiser or one of its settings is given; or else the "
                   "automatic method.",
           .choices = method_choices(),
           .applies_if = {{"preset", {""}}}},
          objective_parameter()};
}

ParameterList verification_parameters() {
  return {{.flag = "verify-from",
           .kind = Kind::kDate,
           .label = "Verification: first date",
           .help = "Starts a second period, which is kept out of the fit and then scored. By default there is none.",
           .advanced = true},
          {.flag = "verify-to",
           .kind = Kind::kDate,
           .label = "Verification: last date",
           .help = "The last date of the verification period, inclusive. By default the record's end.",
           .advanced = true}};
}

ParameterList output_parameters() {
  return {{.flag = "output",
           .kind = Kind::kFileOut,
           .label = "Calibrated model",
           .help = "A JSON file, which the other algorithms take in place of a method.",
           .need = Need::kRequired,
           .extensions = {"json"},
           .role = LayerRole::kModel},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Calibration report",
           .help = "The reduction in error, the convergence of the search, the error against each parameter, and "
                   "errors by gauge and period.",
           .need = Need::kSuggested}};
}

Message quicker(const Arguments& /*arguments*/) {
  return {"For a quicker run, choose a shorter period with {} and {}.", setting("from"), setting("to")};
}

}  // namespace

Algorithm declare() {
  return {.title = "Calibrate",
          .group = Group::kCalibrate,
          .tags = {"genetic algorithm", "ga", "optimise", "optimize", "fit", "power", "idw", "fuzzy", "model", "radar",
                   "satellite"},
          .description =
              "Fits a method to the record, and saves it as a model for the other algorithms.\n\n"
              "For IDW and fuzzy IDW, a genetic algorithm looks for the parameters with the least leave-one-out error: "
              "each reading is estimated from the other gauges that reported. A parameter that is given is held fixed. "
              "Kriging, the improved RBF network and the automatic method have their own fitting procedures.",
          .paper =
              "Chang, C.L., Lo, S.L. and Yu, S.L. (2005). Applying fuzzy theory and genetic algorithm to interpolate "
              "precipitation. Journal of Hydrology.\n"
              "Chang, C.L., Lo, S.L. and Yu, S.L. (2006). The parameter optimization in the inverse distance method "
              "by genetic algorithm for estimating precipitation. Environmental Monitoring and Assessment 117, "
              "145-155.\n"
              "Bărbulescu, A., Șerban, C. and Indrecan, M.-L. (2021). Computing the beta parameter in IDW "
              "interpolation by using a genetic algorithm. Water 13(6), 863.",
          .example =
              "isohyet calibrate --gauges gauges.csv --rain rain.csv --method idw --verify-from 1986 "
              "--output model.json --report calibration.html",
          .manual = "calibration.md",
          .parameters = joined({record_parameters(),
                                own_parameters(),
                                grid_parameters(),
                                search_parameters(),
                                in_section(Section::kValidation, verification_parameters()),
                                method_setting_parameters(),
                                {heights_parameter(), seed_parameter()},
                                output_parameters()}),
          .results = {{"error", "Leave-one-out error"},
                      {"gain", "Share of the error of power 2 that is saved"},
                      {"verification-error", "Error in the verification period"},
                      {"power", "IDW: power"},
                      {"m", "Fuzzy: order of distance"},
                      {"n", "Fuzzy: order of height difference"},
                      {"d-close", "Fuzzy: close distance (m)"},
                      {"h-close", "Fuzzy: close height difference (m)"},
                      {"operator", "Fuzzy: operator", Kind::kText},
                      {"grid-error", "Leave-one-out RMSE with the grid (mm)"}},
          .run = run,
          .quicker = quicker};
}

}  // namespace isohyet::calibrate_command
