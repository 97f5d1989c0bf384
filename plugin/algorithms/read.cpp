#include "framework/algorithm.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/run_log.h"
#include "isohyet/base/text.h"
#include "isohyet/io/plan/recipe.h"
#include "isohyet/io/rain/rain_places.h"
#include "isohyet/io/sites/site_names.h"
#include "outputs/provenance.h"
#include "outputs/read/reading_report.h"
#include "outputs/read/table_preview.h"
#include "outputs/record_table.h"
#include "outputs/series_outputs.h"

namespace isohyet::read_command {
namespace {

Records read_with_optional_positions(const RecordSource& source, bool needs_places, Progress& progress) {
  try {
    return read_records(source, progress);
  } catch (const FaultyPlaces& fault) {
    if (needs_places) throw;
    progress.warn("The gauges were not placed. {}", fault.message());
  } catch (const UnplacedGauges&) {
    progress.advance(0);
  }
  SeriesSource rain = source.rain;
  if (rain.value_field.empty()) rain.value_field = source.rain_field;
  SeriesTable series = read_series(rain, progress);
  Records records{.time = std::move(series.time), .rain_mm = std::move(series.rain_mm)};
  for (std::string& name : series.names) records.gauges.push_back({std::move(name), {kMissing, kMissing}});
  return records;
}

ReadOutcome read_with_diagnostics(RecordSource source, const Arguments& arguments, Progress& progress) {
  ReadOutcome outcome;
  source.rain.observe = [&outcome](TableAccount table) { outcome.tables.push_back(std::move(table)); };
  RunLog log(progress);
  outcome.records = read_with_optional_positions(source, arguments.has("summary"), log);
  outcome.notes = for_report(log.notes(), arguments);
  outcome.warnings = for_report(log.warnings(), arguments);
  outcome.coverage = gauge_coverage(outcome.records);
  return outcome;
}

/// Writes the import dialog's preview and a draft recipe (a JSON description of the table's layout), if they were asked
/// for, after reading the rain table has failed, which is when the user needs them most. The draft never replaces an
/// existing file.
void write_help_for_failure(const RecordSource& source, const Arguments& arguments, const InputError& error,
                            Progress& progress) {
  if (!arguments.has("preview") && !arguments.has("save-recipe")) return;
  const std::optional<TablePreview> preview = preview_table(source, nullptr);
  StagedOutputs outputs;
  if (StagedFile* file = stage(arguments, "preview", outputs))
    write_text_file(file->path(), preview_json(preview, nullptr, for_report(error.message(), arguments)));
  if (arguments.has("save-recipe") && preview && preview->plan &&
      !std::filesystem::exists(arguments.path("save-recipe"))) {
    write_text_file(stage(arguments, "save-recipe", outputs)->path(), recipe_text(*preview->plan));
    progress.note("{} is a draft of the rain table's layout. Complete it, and {} to read the table with it.",
                  arguments.text("save-recipe"), pass("recipe"));
  }
  outputs.commit();
}

void write_recipe(const StagedFile& file, std::span<const TableAccount> tables, Progress& progress) {
  if (tables.empty())
    throw InputError("Rain that is read from a field of the gauge layer needs no recipe. Leave out {}.",
                     setting("save-recipe"));
  write_text_file(file.path(), recipe_text(tables.front().plan));
  const auto layout_of = [](ReadPlan plan) {
    plan.header_row = 1;
    plan.date_order = DateOrder::kAuto;
    plan.bases.clear();
    return recipe_text(plan);
  };
  const std::string first = layout_of(tables.front().plan);
  const auto other =
      std::ranges::find_if(tables, [&](const TableAccount& own) { return layout_of(own.plan) != first; });
  if (other != tables.end())
    progress.warn(
        "The saved recipe describes the layout of {}. {} has a different layout, so the recipe may not fit it.",
        tables.front().name, other->name);
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  auto [reading, writing] = stages(progress, 3, 1);
  const RecordSource source = record_source(arguments);
  ReadOutcome outcome;
  try {
    outcome = read_with_diagnostics(source, arguments, reading);
  } catch (const InputError& error) {
    write_help_for_failure(source, arguments, error, progress);
    throw;
  }
  const Records& records = outcome.records;
  for (const std::string& line : read_outcome_lines(outcome)) progress.note(line);
  write_record(records, arguments, "output", outputs);
  if (StagedFile* file = stage(arguments, "summary", outputs)) {
    if (!records.crs.known())
      progress.warn("The layer of gauges is empty: the rain table has no coordinates. {}.", pass("gauges"));
    write_layer(*file, arguments.layer("summary").layer,
                records.crs.known()
                    ? coverage_layer(records, outcome.coverage, read_gauge_names(source, records.gauges, progress))
                    : coverage_layer({.crs = Crs::wgs84()}, {}, {}));
  }
  if (StagedFile* file = stage(arguments, "report", outputs)) write_report(*file, arguments, reading_report(outcome));
  if (StagedFile* file = stage(arguments, "save-recipe", outputs)) write_recipe(*file, outcome.tables, progress);
  if (StagedFile* file = stage(arguments, "preview", outputs))
    write_text_file(file->path(), preview_json(preview_table(source, &outcome), &outcome, ""));
  writing.advance(1);
  outputs.commit();
  return {{"gauge-count", static_cast<double>(records.gauges.size())},
          {"step-count", static_cast<double>(records.time.size())}};
}

ParameterList read_outputs() {
  return {{.flag = "output",
           .kind = Kind::kTableOut,
           .label = "Clean rain table",
           .help = "The start of each step, then a column for each gauge, in mm. Every algorithm reads it.",
           .need = Need::kRequired},
          {.flag = "summary",
           .kind = Kind::kVectorOut,
           .label = "Gauges with coverage",
           .help = "Points with id, elevation, the first and last date, readings, coverage (0 to 1), "
                   "mean_annual_mm, largest_mm and any name. It serves as --gauges.",
           .need = Need::kSuggested,
           .style = {Look::kRainfall, "mean_annual_mm"}},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Report on the reading",
           .help = "What each column was read as, the unit, step and stamps, the first rows, what was not read, and "
                   "each gauge's coverage.",
           .need = Need::kSuggested},
          {.flag = "save-recipe",
           .kind = Kind::kFileOut,
           .label = "Recipe",
           .help = "The plan by which the table was read, as JSON to edit and to pass as --recipe. If reading fails, a "
                   "draft is written, unless the file exists.",
           .extensions = {"json"},
           .advanced = true},
          {.flag = "preview",
           .kind = Kind::kFileOut,
           .label = "Preview for the import dialog",
           .help = "JSON with the table's cells, the recipe and what was read. It is written also if reading fails.",
           .extensions = {"json"},
           .advanced = true}};
}

}  // namespace

Algorithm declare() {
  return {.title = "Read rain table",
          .group = Group::kPrepare,
          .tags = {"import", "convert", "clean", "csv", "excel", "netcdf", "ghcn", "download", "logger", "coverage"},
          .description =
              "Writes any table of rain as a clean one, and reports how it was understood.\n\n"
              "It reads the table exactly as every other algorithm does, so run it first on a new download: check the "
              "columns, the unit and the first rows in the log or the report. The gauges may be left out. They are "
              "then placed by the rain table's own coordinates, if it has any.",
          .example =
              "isohyet read --gauges gauges.csv --rain rain.csv --output clean.csv --summary coverage.gpkg --report "
              "read.html",
          .manual = "input.md",
          .parameters = joined({record_parameters(), read_outputs()}),
          .results = {{"gauge-count", "Gauges"}, {"step-count", "Steps"}},
          .run = run};
}

}  // namespace isohyet::read_command
