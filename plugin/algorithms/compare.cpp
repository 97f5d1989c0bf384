#include <algorithm>
#include <set>

#include "framework/algorithm.h"
#include "inputs/grid_inputs.h"
#include "inputs/hold_out_inputs.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "inputs/search_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/io/model_file.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/validation/merge_comparison.h"
#include "outputs/compare/comparison_outputs.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"

namespace isohyet::compare_command {
namespace {

constexpr std::array kModelFlags{"model", "model-2", "model-3"};

std::vector<Contender> chosen_methods(const Arguments& arguments, const Records& records, Progress& progress) {
  std::vector<Contender> contenders;
  for (const std::string& name : arguments.list("methods")) {
    Model model = requested_model(arguments, name == kPowerTwo ? "idw" : name);
    if (method_named(model.method).needs_gauge_heights && !arguments.given("methods") &&
        std::ranges::any_of(records.gauges, is_missing, &Site::elevation_m)) {
      progress.note(name + " is left out, as it needs the height of every gauge.");
      continue;
    }
    if (name == kPowerTwo) model.parameters["power"] = 2.0;
    contenders.push_back({name, model});
  }
  warn_of_unused_settings(arguments, arguments.list("methods"), progress);
  return contenders;
}

/// An interpolation method, and the ways of merging a rain grid with it that are to be cross-validated.
struct MergeContest {
  Contender method;
  std::vector<MergeContender> merges;
};

MergeContest chosen_merges(const Arguments& arguments, const GridSteps& grid) {
  MergeContest contest{{"auto", requested_model(arguments, "auto")}};
  for (const std::string name : kMergeNames) {
    const Merge merge = merge_named(name);
    const bool applies = !grid.is_climatology() || suits_climatology(merge);
    if (arguments.given("merge") ? arguments.text("merge") == name : applies)
      contest.merges.push_back({"merge-" + name, merge});
  }
  return contest;
}

void add_saved_models(const Arguments& arguments, const Records& records, std::vector<Contender>& contenders,
                      std::vector<MergeContest>& contests, Progress& progress) {
  std::set<std::string> names;
  for (const Contender& contender : contenders) names.insert(contender.name);
  for (const char* flag : kModelFlags) {
    for (const std::string& typed : arguments.list(flag)) {
      const std::filesystem::path path = path_from_utf8(typed);
      const std::string file_name = to_utf8(path.filename());
      std::string name = file_name;
      for (int copy = 2; !names.insert(name).second; ++copy) name = formatted("{} ({})", file_name, copy);
      Model model = read_model_file(path).model;
      // A saved model of the method `auto` holds one fit that uses elevation and one that does not. Select one by
      // --heights.
      if (method_named(model.method).is_automatic)
        model = complete_model(model, records, {arguments.boolean("heights")}, progress);
      if (const std::optional<MergeModel> merge = saved_merge(arguments, path)) {
        contests.push_back({{name, model, true}, {{name, merge->merge, merge}}});
      } else {
        contenders.push_back({name, model, true});
      }
    }
  }
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  const int grid_cost = arguments.has("grid") ? 10 : 0;
  auto [reading, sampling, comparing, merging, writing] = stages(progress, 2, grid_cost, 95, 8 * grid_cost, 3);
  Records records = load_records(arguments, reading);
  const std::unique_ptr<Terrain> terrain = load_terrain(arguments, records, reading);
  std::vector<Contender> contenders = chosen_methods(arguments, records, progress);
  const GridInput grid(arguments, records, {}, sampling);
  std::vector<MergeContest> contests;
  if (grid.data() != nullptr) contests.push_back(chosen_merges(arguments, grid.data()->grid));
  add_saved_models(arguments, records, contenders, contests, reading);
  const HoldOutDesign design = load_hold_out(arguments, records, reading);
  progress.note(design.description);

  const ComparisonOptions options{{load_objective(arguments), arguments.boolean("heights"),
                                   static_cast<std::uint64_t>(arguments.integer("seed")), terrain.get(), true},
                                  arguments.number("wet-threshold")};
  std::vector<RankedResult> ranking = compare_methods(records, contenders, design.plan, options, comparing);
  for (std::size_t i = 0; i < contests.size(); ++i) {
    ProgressStage stage = nth_stage(merging, i, contests.size());
    std::ranges::move(compare_merges(*grid.data(), contests[i].method, contests[i].merges, design.plan, options, stage),
                      std::back_inserter(ranking));
  }
  sort_by_rmse(ranking);
  for (const std::string& caution : comparison_cautions(ranking)) progress.warn(caution);

  write_ranking(stage(arguments, "output", outputs)->path(), arguments.layer("output").layer, ranking);
  if (StagedFile* file = stage(arguments, "gauge-scores", outputs)) {
    write_gauge_scores(*file, arguments.layer("gauge-scores").layer, records, ranking);
  }
  if (const StagedFile* file = stage(arguments, "report", outputs)) {
    write_report(*file, arguments, comparison_report(records, ranking, design.description, options.wet_threshold_mm));
  }
  writing.advance(1);
  outputs.commit();
  return {{"best", ranking.front().name}, {"rmse", ranking.front().scores.overall.rmse_mm}};
}

ParameterList contender_parameters() {
  std::vector<Choice> choices = method_choices();
  // Saved Processing models store a choice by its position, so the choice of IDW with power 2 keeps this position in
  // --methods, and newer methods follow it.
  constexpr std::ptrdiff_t kPlaceOfPowerTwo = 8;
  choices.insert(choices.begin() + kPlaceOfPowerTwo, {kPowerTwo, "IDW with power 2, not fitted"});
  ParameterList parameters{
      dem_parameter(),
      dem_unit_parameter(),
      {.flag = "methods",
       .kind = Kind::kChoices,
       .label = "Methods",
       .help = "Each method is fitted without the gauges that it is scored on. A setting that is given is held fixed.",
       .default_value = "mean,thiessen,idw,fuzzy,kriging,auto,idw2",
       .choices = choices}};
  for (const char* flag : kModelFlags) {
    const bool first = flag == kModelFlags.front();
    parameters.push_back(
        {.flag = flag,
         .kind = Kind::kFile,
         .label = first ? "Saved model" : formatted("Saved {}", flag),
         .help = first ? "A model file to rank as well. It is scored without being refitted." : "A further model file.",
         .extensions = {"json"},
         .advanced = !first,
         .repeats = true,
         .section = first ? Section::kMain : Section::kMethod,
         .role = LayerRole::kModel});
    std::ranges::replace(parameters.back().label, '-', ' ');
  }
  return parameters;
}

ParameterList scoring_parameters() {
  return {{.flag = "wet-threshold",
           .kind = Kind::kNumber,
           .label = "Wet from (mm)",
           .help = "For hits and false alarms: a reading or estimate of at least this much is wet.",
           .default_value = "0.1",
           .positive = true,
           .advanced = true,
           .section = Section::kValidation},
          objective_parameter(),
          heights_parameter(),
          seed_parameter()};
}

ParameterList output_parameters() {
  return {{.flag = "output",
           .kind = Kind::kTableOut,
           .label = "Ranking of methods",
           .help = "A row for each method, lowest RMSE first. Errors are in mm.",
           .need = Need::kRequired},
          {.flag = "gauge-scores",
           .kind = Kind::kVectorOut,
           .label = "Bias and scores by gauge",
           .help = "A point for each gauge and method, with the same scores. The best method is drawn on top.",
           .need = Need::kSuggested,
           .style = {Look::kErrors, "bias"}},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Comparison report",
           .help = "The ranking, observed against estimated rain, and maps of the errors.",
           .need = Need::kSuggested}};
}

Message quicker(const Arguments& /*arguments*/) {
  return {"For a quicker run, choose fewer {}, or a shorter period with {} and {}.", setting("methods"),
          setting("from"), setting("to")};
}

}  // namespace

Algorithm declare() {
  return {.title = "Compare methods",
          .group = Group::kCalibrate,
          .tags = {"cross-validation", "leave-one-out", "k-fold", "validate", "accuracy", "error", "rmse", "rank",
                   "radar", "satellite"},
          .description =
              "Ranks methods and saved models by how well they estimate gauges that they have not seen.\n\n"
              "Whole gauges are held out: one at a time, in folds, or as a test set. The scores are RMSE, MAE, bias, "
              "relative error, correlation, wet and dry hits and false alarms, and for methods with a standard error "
              "the share of readings inside the 90% interval.\n\n"
              "With a rain grid, each way to merge it is ranked too, on top of the automatic method.",
          .example =
              "isohyet compare --gauges gauges.csv --rain rain.csv --methods thiessen,idw,fuzzy --folds 5 "
              "--from 1986 --output ranking.csv --report comparison.html",
          .manual = "calibration.md",
          .parameters = joined({record_parameters(), contender_parameters(), grid_parameters(), hold_out_parameters(),
                                method_setting_parameters("methods"), scoring_parameters(), output_parameters()}),
          .results = {{"best", "Method with the lowest RMSE", Kind::kText}, {"rmse", "Its RMSE (mm)"}},
          .run = run,
          .quicker = quicker};
}

}  // namespace isohyet::compare_command
