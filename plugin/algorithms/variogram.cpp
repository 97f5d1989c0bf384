#include "framework/algorithm.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/model_file.h"
#include "isohyet/io/table_output/table_writer.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"
#include "outputs/variogram/variogram_report.h"
#include "outputs/wording.h"

namespace isohyet::variogram_command {
namespace {

LagOptions lag_options(const Arguments& arguments) {
  const bool fits_anisotropy = arguments.boolean("anisotropy");
  const auto directions =
      static_cast<std::size_t>(arguments.optional_integer("directions").value_or(fits_anisotropy ? 4 : 1));
  if (fits_anisotropy && directions < 3)
    throw InputError("{} needs three or more {}.", setting("anisotropy"), setting("directions"));
  return {arguments.optional_number("cutoff"), static_cast<std::size_t>(arguments.integer("lags")), directions,
          arguments.boolean("drift")};
}

void write_classes(const ExperimentalVariogram& experimental, std::span<const VariogramFit> fits,
                   const std::filesystem::path& path, const std::string& layer) {
  const std::vector<double> fitted =
      fits.empty() ? std::vector<double>(experimental.classes.size(), kMissing)
                   : semivariances_at(experimental.classes, experimental.is_directional, fits.front().variogram);
  TableWriter table(path, {"direction_deg", "distance_m", "pairs", "semivariance", "fitted"}, layer);
  for (std::size_t i = 0; i < fitted.size(); ++i) {
    const LagClass& lag = experimental.classes[i];
    table.number(experimental.is_directional ? lag.direction_deg : kMissing).number(lag.distance_m).number(lag.pairs);
    table.number(lag.semivariance, 8).number(fitted[i], 8).end_row();
  }
  table.close();
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  const LagOptions options = lag_options(arguments);
  auto [reading, pairing, writing] = stages(progress, 2, 7, 1);
  Records records = load_records(arguments, reading);
  load_terrain(arguments, records, reading);
  const ExperimentalVariogram experimental = experimental_variogram(records, options, pairing);
  if (experimental.steps == 0) {
    throw InputError(
        "No step has two gauges that differ, so there is no variogram. Choose a wet period with {} and {}.",
        setting("from"), setting("to"));
  }
  if (experimental.classes.empty())
    throw InputError("No two gauges are within the cutoff. Pass a larger {}, in metres.", setting("cutoff"));
  if (experimental.is_sampled) progress.note("The record is large, so an even sample of its steps or gauges was used.");

  Model model = requested_model(arguments, "kriging");
  const std::vector<VariogramFit> fits = fit_variograms(experimental, model.parameters);
  // If the main output's name ends in .json, write the fitted kriging model there in place of the semivariogram table.
  std::vector<const StagedFile*> model_files;
  if (const StagedFile* file = stage(arguments, "output", outputs);
      lowered(to_utf8(file->target().extension())) == ".json") {
    model_files.push_back(file);
  } else {
    write_classes(experimental, fits, file->path(), arguments.layer("output").layer);
  }
  if (arguments.has("output-model")) model_files.push_back(stage(arguments, "output-model", outputs));
  if (const StagedFile* file = stage(arguments, "report", outputs))
    write_report(*file, arguments, variogram_report(records, experimental, fits));
  Results results;
  if (fits.empty()) {
    const Message cause =
        Message("Fewer than three distance classes have pairs, so no model can be fitted. Raise {} or {}.",
                setting("cutoff"), setting("lags"));
    if (!model_files.empty()) throw InputError(cause);
    progress.warn(cause);
  } else {
    const Variogram& best = fits.front().variogram;
    model.parameters = with_fitted_variogram(model.parameters, best);
    progress.note("Best fit: {}.", describe_parameters(model.parameters));
    for (const StagedFile* file : model_files) {
      write_text_file(file->path(),
                      format_model_file({.model = model, .origin = {{"record", describe_records(records)}}}));
    }
    results = {{"shape", text_or(model.parameters, "variogram", "")},
               {"range", best.structure.range_m},
               {"sill", best.structure.sill},
               {"nugget", best.nugget}};
  }
  writing.advance(1);
  outputs.commit();
  return results;
}

ParameterList fit_parameters() {
  return {{.flag = "variogram",
           .kind = Kind::kChoice,
           .label = "Shape (the best fit if none is selected)",
           .help = "By default all four are fitted, and the best is kept.",
           .choices = variogram_choices()},
          {.flag = "anisotropy",
           .kind = Kind::kBoolean,
           .label = "Fit anisotropy",
           .help = "Lets the range depend on direction."},
          {.flag = "directions",
           .kind = Kind::kInteger,
           .label = "Directions",
           .help = "The number of equal direction sectors, the first centred on north. By default one, or four to fit "
                   "anisotropy.",
           .minimum = 1,
           .maximum = 36,
           .advanced = true},
          {.flag = "cutoff",
           .kind = Kind::kNumber,
           .label = "Longest distance (m)",
           .help = "By default a third of the network's diagonal, or all of it with under 20 gauges.",
           .positive = true,
           .advanced = true},
          {.flag = "lags",
           .kind = Kind::kInteger,
           .label = "Distance classes",
           .help = "The number of lag classes, of equal width, up to the longest distance.",
           .default_value = "15",
           .minimum = 1,
           .maximum = 1000,
           .advanced = true},
          {.flag = "smoothness",
           .kind = Kind::kNumber,
           .label = "Matérn smoothness",
           .help = "By default 1.5.",
           .minimum = 0.1,
           .maximum = 10,
           .advanced = true},
          {.flag = "drift",
           .kind = Kind::kBoolean,
           .label = "Take out the trend with height",
           .help = "Uses the residuals from each step's linear regression on height, for kriging with a drift.",
           .advanced = true},
          {.flag = "dem",
           .kind = Kind::kRaster,
           .label = "Elevation model (DEM)",
           .help = "For a trend with height, where gauges have no height of their own.",
           .advanced = true},
          dem_unit_parameter()};
}

ParameterList output_parameters() {
  return {{.flag = "output",
           .kind = Kind::kTableOut,
           .label = "Semivariogram",
           .help = "A row for each class: direction_deg, distance_m, pairs, semivariance and the fitted value. A name "
                   "that ends in .json gets the model instead.",
           .need = Need::kRequired},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Semivariogram plot",
           .help = "The plot, and each shape's fit.",
           .need = Need::kSuggested},
          {.flag = "output-model",
           .kind = Kind::kFileOut,
           .label = "Kriging model",
           .help = "The best fit, as a model file for the other algorithms.",
           .need = Need::kSuggested,
           .extensions = {"json"},
           .role = LayerRole::kModel}};
}

}  // namespace

Algorithm declare() {
  return {
      .title = "Semivariogram",
      .group = Group::kCalibrate,
      .tags = {"variogram", "kriging", "spatial correlation", "range", "sill", "nugget", "anisotropy"},
      .description =
          "Shows how the difference in rain between two gauges grows with their distance, and fits a model for "
          "kriging.\n\n"
          "A record of several steps is pooled, with each step divided by its variance. For one step, set the "
          "first and last date to it.",
      .example =
          "isohyet variogram --gauges gauges.csv --rain rain.csv --output variogram.csv --report variogram.html "
          "--output-model kriging.json",
      .parameters = joined({record_parameters(), in_section(Section::kMethod, fit_parameters()), output_parameters()}),
      .results = {{"shape", "Best shape", Kind::kText},
                  {"range", "Range (m)"},
                  {"sill", "Partial sill"},
                  {"nugget", "Nugget"}},
      .run = run};
}

}  // namespace isohyet::variogram_command
