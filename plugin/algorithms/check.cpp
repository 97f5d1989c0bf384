#include <algorithm>

#include "framework/algorithm.h"
#include "inputs/record_inputs.h"
#include "inputs/terrain_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "outputs/check/check_report.h"
#include "outputs/provenance.h"
#include "outputs/record_table.h"
#include "outputs/series_outputs.h"
#include "report/figures.h"

namespace isohyet::check_command {
namespace {

CheckSet chosen_checks(const Arguments& arguments) {
  const std::vector<std::string> names = arguments.list("checks");
  CheckSet checks;
  for (std::size_t i = 0; i < kCheckNames.size(); ++i) checks[i] = std::ranges::count(names, kCheckNames[i].name) > 0;
  if (!arguments.has("dem")) checks.reset(static_cast<std::size_t>(Fault::kHeight));
  return checks;
}

CheckOptions options_of(const Arguments& arguments, const Terrain* terrain) {
  const std::map<std::string, double> cautions{{"low", 1.5}, {"normal", 1}, {"high", 0.7}};
  const CheckSet checks = chosen_checks(arguments);
  return {.faults = FaultSet(checks.to_ullong()),
          .caution = cautions.at(arguments.text("sensitivity")),
          .coincident_m = arguments.number("coincident-distance"),
          .height_tolerance_m = arguments.number("height-tolerance"),
          .terrain = terrain,
          .flags_breaks = checks[static_cast<std::size_t>(Fault::kBreak)]};
}

void warn_of_unchecked_heights(const Records& records, const Terrain& terrain, Progress& progress) {
  const std::vector<double> ground_m = terrain.heights_m(records.gauges, records.crs);
  std::vector<std::string> ids;
  for (std::size_t gauge = 0; gauge < ground_m.size(); ++gauge) {
    if (is_missing(ground_m[gauge] + records.gauges[gauge].elevation_m)) ids.push_back(records.gauges[gauge].id);
  }
  if (ids.empty()) return;
  progress.warn("No height was checked at {}, for lack of either a listed height or a DEM value there: {}.",
                counted(ids.size(), "gauge"), listed(ids));
}

void log_tallies(const CheckTallies& tallies, Progress& progress) {
  for (std::size_t fault = 0; fault < kCheckNames.size(); ++fault) {
    const FlagTally& tally = tallies.by_fault[fault];
    const std::size_t readings = tally.doubted + tally.shifted;
    if (tally.flags == 0) continue;
    progress.note("{}: {}{}", kCheckNames[fault].label, counted(tally.flags, "flag"),
                  readings > 0 ? formatted(" on {}.", counted(readings, "reading")) : ".");
  }
  const double share = static_cast<double>(tallies.all.doubted) / static_cast<double>(tallies.readings);
  progress.note("In doubt: {} of {} ({}).", tallies.all.doubted, counted(tallies.readings, "reading"),
                report::percent(share, 2));
  if (tallies.compared < tallies.readings) {
    progress.warn(
        "{} had fewer than two neighbours, so only repeated values and impossible depths could be found there.",
        counted(tallies.readings - tallies.compared, "reading"));
  }
}

void write_cleaned(Records records, const CheckResult& result, const Arguments& arguments, StagedOutputs& outputs) {
  const std::map<std::string, ShiftedReadings> remedies{
      {"keep", ShiftedReadings::kKeep}, {"blank", ShiftedReadings::kBlank}, {"move", ShiftedReadings::kMove}};
  records.rain_mm = cleaned(std::move(records.rain_mm), result.flags, remedies.at(arguments.text("shifted")));
  write_record(records, arguments, "cleaned", outputs);
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  auto [reading, checking, writing] = stages(progress, 15, 70, 15);
  Records records = load_records(arguments, reading);
  const std::unique_ptr<Terrain> terrain = open_terrain(arguments);
  if (terrain) warn_of_unchecked_heights(records, *terrain, progress);
  const CheckOptions options = options_of(arguments, terrain.get());
  const CheckResult result = check_records(records, options, checking);
  const CheckTallies tallies(result);
  log_tallies(tallies, progress);

  write_flags(records, result.flags, stage(arguments, "output", outputs)->path(), arguments.layer("output").layer);
  if (StagedFile* file = stage(arguments, "summary", outputs)) {
    write_layer(*file, arguments.layer("summary").layer, checked_gauges_layer(records, result, tallies));
  }
  if (const StagedFile* file = stage(arguments, "report", outputs)) {
    write_report(*file, arguments, check_report(records, result, tallies, chosen_checks(arguments)));
  }
  if (arguments.has("cleaned")) {
    if (tallies.all.shifted > 0 && arguments.text("shifted") == "keep") {
      progress.note("Shifted readings keep their dates in the cleaned record. {} would redate them.",
                    setting("shifted", "move"));
    }
    write_cleaned(std::move(records), result, arguments, outputs);
  }
  writing.advance(1);
  outputs.commit();
  return {{"flags", static_cast<double>(tallies.all.flags)},
          {"flagged-readings", static_cast<double>(tallies.all.doubted)},
          {"shifted-readings", static_cast<double>(tallies.all.shifted)}};
}

Parameter checks_parameter() {
  Parameter checks{.flag = "checks",
                   .kind = Kind::kChoices,
                   .label = "Checks",
                   .help = "The faults to flag. By default all.",
                   .advanced = true};
  for (const FaultNames& fault : kCheckNames) {
    checks.default_value += formatted("{}{}", checks.choices.empty() ? "" : ",", fault.name);
    checks.choices.push_back({fault.name, fault.label});
  }
  return checks;
}

ParameterList settings() {
  return {{.flag = "dem",
           .kind = Kind::kRaster,
           .label = "Elevation model (DEM)",
           .help = "The gauges' listed heights are checked against this raster.",
           .role = LayerRole::kDem},
          dem_unit_parameter(),
          {.flag = "sensitivity",
           .kind = Kind::kChoice,
           .label = "Sensitivity",
           .help = "High finds smaller faults, but also flags more readings that are correct.",
           .default_value = "normal",
           .choices = {{"low", "Low: only gross faults"}, {"normal", "Normal"}, {"high", "High"}}},
          {.flag = "shifted",
           .kind = Kind::kChoice,
           .label = "Shifted readings in the cleaned record",
           .help = "Shifted readings have the right depths on the wrong dates, which matters little to monthly sums.",
           .default_value = "keep",
           .choices = {{"keep", "Keep them as they are"},
                       {"blank", "Blank them"},
                       {"move", "Move them to the neighbours' dates"}},
           .section = Section::kOutputs},
          checks_parameter(),
          {.flag = "coincident-distance",
           .kind = Kind::kNumber,
           .label = "Coincident within (m)",
           .help = "Gauges this close together are flagged.",
           .default_value = "50",
           .minimum = 0,
           .advanced = true},
          {.flag = "height-tolerance",
           .kind = Kind::kNumber,
           .label = "Height tolerance (m)",
           .help = "How far a gauge may be above or below all the ground around it. The tolerance is larger where the "
                   "ground is rough.",
           .default_value = "150",
           .minimum = 0,
           .advanced = true}};
}

ParameterList output_parameters() {
  return {{.flag = "output",
           .kind = Kind::kTableOut,
           .label = "Flags",
           .help = "A row for each fault: gauge, check, date, last_date, readings, rain_mm, expected_mm and reason.",
           .need = Need::kRequired},
          {.flag = "summary",
           .kind = Kind::kVectorOut,
           .label = "Checked gauges",
           .help = "A point for each gauge, with its status, faults, coverage and agreement with its neighbours.",
           .need = Need::kSuggested,
           .style = {Look::kCategories, "status"}},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Gauge check report",
           .help = "The faults, a coverage timeline and double-mass curves.",
           .need = Need::kSuggested},
          {.flag = "cleaned",
           .kind = Kind::kTableOut,
           .label = "Cleaned record",
           .help = "A copy of the record in mm, with the readings in doubt left empty. Every algorithm reads it.",
           .section = Section::kOutputs}};
}

}  // namespace

Algorithm declare() {
  return {.title = "Check gauges",
          .group = Group::kPrepare,
          .tags = {"quality control", "qc", "outliers", "errors", "double mass", "screening", "clean", "validate"},
          .description =
              "Finds the faults in gauge records that spoil an interpolation.\n\n"
              "It flags readings far from the neighbours', zeros during widespread rain, a value repeated, totals of "
              "several steps recorded at one step, gauges shifted in time or in the wrong unit, coincident gauges, "
              "heights far from the DEM's, and breaks in a gauge's ratio to its neighbours. What counts as far is "
              "learnt from the record. The input is never changed.",
          .example =
              "isohyet check --gauges gauges.csv --rain rain.csv --dem dem.tif --output flags.csv "
              "--report check.html --cleaned cleaned.csv",
          .manual = "checking-and-filling.md",
          .parameters = joined({record_parameters(), in_section(Section::kMethod, settings()), output_parameters()}),
          .results = {{"flags", "Flags"},
                      {"flagged-readings", "Readings in doubt"},
                      {"shifted-readings", "Readings shifted in time"}},
          .run = run};
}

}  // namespace isohyet::check_command
