#include <algorithm>
#include <cmath>

#include "framework/algorithm.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/quality/fill_gaps.h"
#include "outputs/record_table.h"
#include "outputs/series_outputs.h"
#include "report/figures.h"

namespace isohyet::fill_command {
namespace {

using GaugeEstimates = std::vector<std::vector<Estimate>>;

/// The estimate rounded to 0.01 mm, which is finer than any gauge measures and keeps the output short.
double rounded_mm(const Estimate& estimate) { return std::round(100.0 * estimate.rain_mm) / 100; }

FillOptions options_of(const Arguments& arguments) {
  FillOptions options{.extend = arguments.boolean("extend")};
  if (arguments.has("radius")) options.radius_m = arguments.number("radius");
  if (arguments.has("max-gap")) options.longest_gap = static_cast<std::size_t>(arguments.integer("max-gap"));
  return options;
}

Results log_trial(const FillTrial& trial, Progress& progress) {
  if (trial.readings == 0) {
    progress.warn("The error could not be measured: too few gauges report at the same steps.");
    return {};
  }
  progress.note(
      "Hid {}, in blocks of {}, and filled them with RMSE {} mm, MAE {} mm and bias {}. IDW with power 2 has RMSE {} "
      "mm on them.",
      counted(trial.readings, "known reading"), counted(trial.block_steps, "step"), report::number(trial.rmse_mm, 3),
      report::number(trial.mae_mm, 3), report::percent(trial.bias), report::number(trial.idw_rmse_mm, 3));
  Results results{{"rmse", trial.rmse_mm}, {"mae", trial.mae_mm}, {"idw-rmse", trial.idw_rmse_mm}};
  if (!is_missing(trial.bias)) results["bias-percent"] = 100 * trial.bias;
  return results;
}

std::pair<Results, GaugeEstimates> try_then_fill(const Records& records, const FillOptions& options, std::uint64_t seed,
                                                 Progress& progress) {
  auto [testing, filling] = stages(progress, 1, 2);
  const GapFiller filler(records, options.radius_m);
  return {log_trial(filler.trial(seed, testing), progress), filler.estimates(options, filling)};
}

void write_estimates(const Records& records, const GaugeEstimates& estimates, const std::filesystem::path& path,
                     const std::string& layer) {
  std::vector<std::string> dates;
  for (std::size_t step = 0; step < records.time.size(); ++step) dates.push_back(records.time.label(step));
  TableWriter table(path, {"gauge", "date", "rain_mm", "nearest", "distance_km"}, layer);
  for (std::size_t gauge = 0; gauge < estimates.size(); ++gauge) {
    for (const Estimate& estimate : estimates[gauge]) {
      table.text(records.gauges[gauge].id)
          .text(dates[estimate.step])
          .number(rounded_mm(estimate))
          .text(records.gauges[estimate.nearest_gauge].id)
          .number(estimate.distance_m / 1'000, 2)
          .end_row();
    }
  }
  table.close();
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  auto [reading, filling, writing] = stages(progress, 10, 75, 15);
  Records records = load_records(arguments, reading);
  const FillOptions options = options_of(arguments);
  auto [results, estimates] = try_then_fill(records, options, arguments.integer("seed"), filling);
  std::size_t filled = 0;
  for (std::size_t gauge = 0; gauge < estimates.size(); ++gauge) {
    for (const Estimate& estimate : estimates[gauge]) records.rain_mm(estimate.step, gauge) = rounded_mm(estimate);
    filled += estimates[gauge].size();
  }
  const auto left = static_cast<std::size_t>(std::ranges::count_if(records.rain_mm.values(), is_missing));
  progress.note("Filled {} of {}.", filled, counted(filled + left, "missing reading"));
  if (left > 0) {
    const bool is_limited = !options.extend || arguments.has("max-gap");
    progress.warn("Left empty: {}{} at steps when no gauge within reach reported.", counted(left, "reading"),
                  is_limited ? " in gaps that you excluded, or" : "");
  }
  write_record(records, arguments, "output", outputs);
  if (StagedFile* file = stage(arguments, "estimates", outputs)) {
    write_estimates(records, estimates, file->path(), arguments.layer("estimates").layer);
  }
  writing.advance(1);
  outputs.commit();
  results["filled"] = static_cast<double>(filled);
  results["unfilled"] = static_cast<double>(left);
  return results;
}

ParameterList own_parameters() {
  return {
      {.flag = "max-gap",
       .kind = Kind::kInteger,
       .label = "Longest gap to fill (steps)",
       .help = "Longer gaps stay empty. By default no limit.",
       .minimum = 1},
      {.flag = "extend",
       .kind = Kind::kBoolean,
       .label = "Fill before a gauge's first reading and after its last",
       .help = "Turn it off to fill only the gaps inside each gauge's record.",
       .default_value = "true"},
      {.flag = "radius",
       .kind = Kind::kNumber,
       .label = "Search radius (m)",
       .help = "Gauges farther away are not used. By default no limit.",
       .positive = true,
       .advanced = true,
       .section = Section::kMethod},
      seed_parameter(),
      {.flag = "output",
       .kind = Kind::kTableOut,
       .label = "Filled record",
       .help = "The date, then a column for each gauge, in mm. Every algorithm reads it.",
       .need = Need::kRequired},
      {.flag = "estimates",
       .kind = Kind::kTableOut,
       .label = "Estimates",
       .help = "A row for each value that was filled in: gauge, date, rain_mm, and the nearest gauge that reported, "
               "with its distance_km.",
       .need = Need::kSuggested}};
}

}  // namespace

Algorithm declare() {
  return {.title = "Fill gaps",
          .group = Group::kPrepare,
          .tags = {"missing", "infill", "impute", "patch", "complete", "regression", "normal ratio"},
          .description =
              "Estimates missing readings from the other gauges.\n\n"
              "Each gauge's own record shows how much wetter it is than its neighbours in each season, and which of "
              "them it correlates with. Measured values stay exactly as they are. The log gives the error found by "
              "hiding known readings. Check the gauges first: a fault would spread into the estimates. The other "
              "algorithms need no filled record, as they work around gaps.",
          .example = "isohyet fill --gauges gauges.csv --rain rain.csv --output filled.csv --estimates estimates.csv",
          .manual = "checking-and-filling.md",
          .parameters = joined({record_parameters(), own_parameters()}),
          .results = {{"filled", "Readings filled"},
                      {"unfilled", "Readings left empty"},
                      {"rmse", "RMSE on hidden readings (mm)"},
                      {"mae", "MAE on hidden readings (mm)"},
                      {"bias-percent", "Bias on hidden readings (%)"},
                      {"idw-rmse", "RMSE of IDW on them (mm)"}},
          .run = run};
}

}  // namespace isohyet::fill_command
