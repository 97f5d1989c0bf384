#include <algorithm>

#include "framework/algorithm.h"
#include "inputs/calendar_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "outputs/extremes/extremes_cautions.h"
#include "outputs/extremes/extremes_report.h"
#include "outputs/output_unit.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"

namespace isohyet::extremes_command {
namespace {

std::vector<double> return_periods(const Arguments& arguments) {
  constexpr double kLongestYears = 100'000;
  std::vector<double> periods = arguments.numbers("return-periods");
  std::ranges::sort(periods);
  periods.erase(std::unique(periods.begin(), periods.end()), periods.end());
  if (periods.empty() || periods.front() <= 1 || periods.back() > kLongestYears) {
    throw InputError("{} \"{}\": each must be over 1 year, and at most {}. Write them like 2,10,100.",
                     setting("return-periods"), arguments.text("return-periods"), kLongestYears);
  }
  return periods;
}

DesignOptions design_options(const Arguments& arguments, const TimeAxis& time) {
  if (!time.dated()) throw InputError("Annual maxima need a dated series, and this table has no years.");
  const Calendar calendar = load_calendar(arguments);
  if (!calendar.counts_all() && time.length.months > 1)
    throw InputError("{} cannot pick from steps of {}. Leave it out, or use shorter steps.", setting("months"),
                     time.length.describe());
  return {.durations = parse_durations(arguments.optional_text("durations"), time.length),
          .return_periods_years = return_periods(arguments),
          .distribution = arguments.text("distribution") == "gev" ? Distribution::kGev : Distribution::kGumbel,
          .calendar = calendar,
          .tolerance = arguments.number("max-missing") / 100,
          .seed = static_cast<std::uint64_t>(arguments.integer("seed"))};
}

/// Empty unless the point layer is wanted.
SiteLayer gauges_for_layer(const Arguments& arguments, Progress& progress) {
  if (arguments.has("summary") && !arguments.has("gauges"))
    throw InputError("{} is a layer of points, which needs their places. {}.", setting("summary"), pass("gauges"));
  if (arguments.has("summary")) return load_gauges(arguments, progress);
  warn_if_given(arguments, {"gauges"}, Message("it only places the point layer, which {} writes", setting("summary")),
                progress);
  warn_of_details_without_layer(arguments, {"gauges"}, progress);
  return {};
}

/// For each series its gauge, or null.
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
  if (!unplaced.empty()) progress.warn("These series have no gauge, and so no point: {}.", listed(unplaced));
  return places;
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  auto [reading, fitting, writing] = stages(progress, 30, 65, 5);
  const SiteLayer gauges = gauges_for_layer(arguments, reading);
  const SeriesTable series = load_series(arguments, reading, "series");
  const DesignOptions options = design_options(arguments, series.time);

  const ExtremesResult result{series.time, options, output_unit(arguments),
                              design_rainfall(series.time, series.names, series.rain_mm, options, fitting)};
  for (const Message& warning : extremes_warnings(result)) progress.warn(warning);
  for (const std::string& note : understatement_notes(series.time.length)) progress.note(note);

  write_design_depths(result, stage(arguments, "output", outputs)->path(), arguments.layer("output").layer);
  if (StagedFile* file = stage(arguments, "maxima", outputs))
    write_annual_maxima(result, file->path(), arguments.layer("maxima").layer);
  if (StagedFile* file = stage(arguments, "summary", outputs)) {
    write_layer(*file, arguments.layer("summary").layer,
                design_layer(result, places_of(series.names, gauges, progress), gauges.crs));
  }
  if (StagedFile* file = stage(arguments, "report", outputs))
    write_report(*file, arguments, extremes_report(result, for_report(extremes_warnings(result), arguments)));
  writing.advance(1);
  outputs.commit();
  return {};
}

ParameterList fit_parameters() {
  return {{.flag = "durations",
           .label = "Durations",
           .help = "Such as 30min,6h,2d: each a whole number of steps. By default the usual ones from one step to 5 "
                   "days, or 1 to 3 steps if those are over a day."},
          {.flag = "return-periods",
           .label = "Return periods (years)",
           .help = "Over twice the length of the record, a depth is very uncertain.",
           .default_value = "2,5,10,25,50,100"},
          {.flag = "distribution",
           .kind = Kind::kChoice,
           .label = "Distribution",
           .help = "GEV takes the weight of its tail from the record. Gumbel's is fixed: steadier in a short record, "
                   "but often too light for rare storms.",
           .default_value = "gev",
           .choices = {{"gev", "Generalized extreme value (GEV)"}, {"gumbel", "Gumbel"}}},
          {.flag = "max-missing",
           .kind = Kind::kNumber,
           .label = "Empty steps that a year may have (%)",
           .help = "A year with more is left out, since its maximum may be among them.",
           .default_value = "10",
           .minimum = 0,
           .maximum = 100,
           .advanced = true,
           .section = Section::kCalendar}};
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
  return {.title = "Design rainfall",
          .tags = {"extremes", "return period", "frequency", "annual maxima", "idf", "ddf", "gev", "gumbel", "storm",
                   "flood"},
          .description =
              "Finds each year's heaviest rain over several durations, and the depths for return periods.\n\n"
              "It takes the series of gauges or of catchments, and needs at least 10 years. A GEV or Gumbel "
              "distribution is fitted by L-moments. Fixed steps understate true maxima, and so does a series that was "
              "interpolated to a point.",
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
               fit_parameters(),
               year_parameters(),
               point_parameters({.flag = "gauges",
                                 .kind = Kind::kPoints,
                                 .label = "Gauges",
                                 .help = "The places of the series, for a layer of design depths that can be mapped."}),
               {seed_parameter(), output_unit_parameter()},
               output_parameters()}),
          .run = run};
}

}  // namespace isohyet::extremes_command
