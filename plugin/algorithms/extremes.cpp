#include <algorithm>

#include "framework/algorithm.h"
#include "inputs/calendar_inputs.h"
#include "inputs/frequency_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/methods/network.h"
#include "outputs/extremes/extremes_cautions.h"
#include "outputs/extremes/extremes_report.h"
#include "outputs/output_unit.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"

namespace isohyet::extremes_command {
namespace {

/// Loads the gauges if the output point layer (--summary) or regional pooling needs their positions. Otherwise returns
/// an empty layer.
SiteLayer needed_gauges(const Arguments& arguments, Progress& progress) {
  if (arguments.has("summary") && !arguments.has("gauges"))
    throw InputError("{} is a layer of points, which needs the gauges' positions. {}.", setting("summary"),
                     pass("gauges"));
  if (pools_regionally(arguments) && !arguments.has("gauges"))
    throw InputError("{} pools the nearest series, which needs the gauges' positions. {}.",
                     setting("pooling", "regional"), pass("gauges"));
  if (arguments.has("summary") || pools_regionally(arguments)) return load_gauges(arguments, progress);
  warn_if_given(arguments, {"gauges"},
                Message("the gauges' positions are used only for the point layer, which {} writes, and for {}",
                        setting("summary"), setting("pooling", "regional")),
                progress);
  warn_of_details_without_layer(arguments, {"gauges"}, progress);
  return {};
}

/// For each series, the gauge whose id matches its name, or null if there is no single match.
std::vector<const Site*> places_of(const std::vector<std::string>& series, const SiteLayer& gauges,
                                   Progress& progress) {
  std::vector<std::string> ids(gauges.sites.size());
  std::ranges::transform(gauges.sites, ids.begin(), &Site::id);
  const GaugeIds index(ids);
  std::vector<const Site*> places;
  std::vector<std::string> unplaced;
  for (const std::string& name : series) {
    const std::vector<std::size_t> found = index.find(name);
    places.push_back(found.size() == 1 ? &gauges.sites[found.front()] : nullptr);
    if (places.back() == nullptr) unplaced.push_back(name);
  }
  if (unplaced.size() == series.size()) {
    throw InputError("No series ({}) is named like a gauge ({}). Name the gauges' column of ids with {}.",
                     listed(series, 3), listed(ids, 3), setting("id-field"));
  }
  if (!unplaced.empty())
    progress.warn("These series have no gauge of the same name, so in the output layer they get no point: {}.",
                  listed(unplaced));
  return places;
}

std::vector<DesignRainfall> fit_series(const Arguments& arguments, const SeriesTable& series,
                                       std::span<const Site* const> places, const Crs& crs,
                                       const DesignOptions& options, Progress& progress) {
  if (!pools_regionally(arguments)) {
    if (arguments.has("gauges") && series.names.size() > 1)
      progress.note("Each series is fitted alone. For more reliable depths at long return periods, {}.",
                    pass("pooling", "regional"));
    return design_rainfall(series.time, series.names, series.rain_mm, options, progress);
  }
  std::vector<Site> sites;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (places[i] == nullptr)
      throw InputError("The series {} has no gauge, so it cannot be pooled. Add it to {}, or take it out of the table.",
                       series.names[i], setting("gauges"));
    sites.push_back(*places[i]);
  }
  return regional_design_rainfall(series.time, series.names, series.rain_mm, Network(sites, crs), options, progress);
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  auto [reading, fitting, writing] = stages(progress, 30, 65, 5);
  const SiteLayer gauges = needed_gauges(arguments, reading);
  const SeriesTable series = load_series(arguments, reading, "series");
  const std::vector<const Site*> places =
      gauges.sites.empty() ? std::vector<const Site*>() : places_of(series.names, gauges, progress);
  DesignOptions options = frequency_options(arguments, series.time);
  options.durations = parse_durations(arguments.optional_text("durations"), series.time.length);

  const ExtremesResult result{series.time, options, output_unit(arguments),
                              fit_series(arguments, series, places, gauges.crs, options, fitting)};
  std::vector<Message> warnings = extremes_warnings(result);
  if (std::optional<Message> warning = warning_if_interpolated(series.names, series.rain_mm))
    warnings.insert(warnings.begin(), std::move(*warning));
  for (const Message& warning : warnings) progress.warn(warning);
  for (const std::string& note : underestimation_notes(series.time.length)) progress.note(note);

  write_design_depths(result, stage(arguments, "output", outputs)->path(), arguments.layer("output").layer);
  if (StagedFile* file = stage(arguments, "maxima", outputs))
    write_annual_maxima(result, file->path(), arguments.layer("maxima").layer);
  if (StagedFile* file = stage(arguments, "summary", outputs)) {
    write_layer(*file, arguments.layer("summary").layer, design_layer(result, places, gauges.crs));
  }
  if (StagedFile* file = stage(arguments, "report", outputs))
    write_report(*file, arguments, extremes_report(result, for_report(warnings, arguments)));
  writing.advance(1);
  outputs.commit();
  return {};
}

ParameterList output_parameters() {
  return {{.flag = "output",
           .kind = Kind::kTableOut,
           .label = "Design depths",
           .help = "series, duration, return_period, depth_mm, and its 90% interval: lower_mm and upper_mm.",
           .need = Need::kRequired},
          {.flag = "maxima",
           .kind = Kind::kTableOut,
           .label = "Annual maxima",
           .help = "Each year's maximum for each duration, with the dates of its first and last wet step.",
           .need = Need::kSuggested},
          {.flag = "summary",
           .kind = Kind::kVectorOut,
           .label = "Design depths at the gauges",
           .help = "Needs the gauges. Points with fields such as T100_6h, in mm, which Rainfall map takes as its rain "
                   "field."},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Design rainfall report",
           .help = "Frequency plots, depth-duration-frequency curves, and the years that were left out.",
           .need = Need::kSuggested}};
}

}  // namespace

Algorithm declare() {
  return {
      .title = "Design rainfall",
      .tags = {"extremes", "return period", "frequency", "annual maxima", "idf", "ddf", "gev", "gumbel", "storm",
               "flood"},
      .description =
          "Finds each year's heaviest rain over several durations, and the depths for return periods.\n\n"
          "It takes the series of gauges or of catchments, and needs at least 10 years. A GEV or Gumbel distribution "
          "is fitted by L-moments. Maxima of fixed steps understate the true sliding-window maxima, and so does a "
          "series that was interpolated to a point.",
      .paper =
          "Hosking (1990), L-moments: analysis and estimation of distributions using linear combinations of "
          "order statistics.",
      .example =
          "isohyet extremes --series series.csv --durations 1month,3month --return-periods 2,10,50 "
          "--output design.csv",
      .manual = "design-rainfall.md",
      .parameters = joined(
          {series_parameters({.flag = "series",
                              .kind = Kind::kTable,
                              .label = "Rainfall series",
                              .help = "A rain table of gauges, or a table from Catchment rainfall.",
                              .need = Need::kRequired,
                              .role = LayerRole::kSeries}),
           frequency_parameters("Such as 30min,6h,2d: each a whole number of steps. By default the standard durations "
                                "from one step to 5 days, or 1 to 3 steps if a step is longer than a day.",
                                "none"),
           year_parameters(),
           point_parameters({.flag = "gauges",
                             .kind = Kind::kPoints,
                             .label = "Gauges",
                             .help = "The positions of the series' gauges, for pooling and for a layer of design "
                                     "depths that can be mapped."}),
           {seed_parameter(), output_unit_parameter()},
           output_parameters()}),
      .run = run};
}

}  // namespace isohyet::extremes_command
