#include <algorithm>

#include "framework/algorithm.h"
#include "framework/overwrite_guard.h"
#include "inputs/idle_flags.h"
#include "inputs/record_inputs.h"
#include "inputs/simulation_inputs.h"
#include "inputs/station_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/forcing/format.h"
#include "isohyet/io/table_output/table_writer.h"
#include "isohyet/records/time_zone.h"

namespace isohyet::export_command {
namespace {

void fit_steps(SeriesTable& series, const ForcingFormat& format, bool spread, Progress& progress) {
  const StepLength step = series.time.length;
  const bool several_days = step.months > 0 || (step.seconds > kOneDay.seconds && step.seconds % kOneDay.seconds == 0);
  if (several_days && spread) {
    series = spread_over_days(series);
    progress.warn(
        "Totals of {} were spread evenly over their days. That preserves the totals, but gives no storms and no dry "
        "days.",
        step.describe());
    return;
  }
  if (spread) progress.warn("{} has no effect: steps of {} are not several days.", setting("spread"), step.describe());
  if (!step.is_even() || (several_days && !format.takes_several_days))
    throw InputError(
        "{} cannot take steps of {}. Use daily readings; or {} to divide each total evenly among its days.",
        format.label, step.describe(), pass("spread"));
  if (const std::string reason = format.fit_steps(series); !reason.empty())
    throw InputError("{} cannot take steps of {}: {}.", format.label, step.describe(), reason);
}

void apply_gap_rule(SeriesTable& series, const ForcingFormat& format, const std::string& rule, Progress& progress) {
  const std::string gaps = describe_gaps(series);
  if (gaps.empty()) return;
  const bool can_generate = format.generates_at(series.time.length);
  if (rule == "refuse" || (rule == "generate" && !can_generate)) {
    throw InputError("{}The series have gaps ({}), and {} would {}. Fill them, choose a period with {} and {}, or {}{}",
                     rule == "generate" ? "Only SWAT+ with daily steps can generate rain. " : "", gaps, format.label,
                     format.gap_consequence, setting("from"), setting("to"), pass("gaps", "zero"),
                     can_generate ? Message(" or {}.", setting("gaps", "generate")) : ".");
  }
  if (rule == "zero") {
    std::ranges::replace_if(series.rain_mm.values(), is_missing, 0.0);
    progress.warn("Gaps were written as dry ({}).", gaps);
  } else {
    progress.warn("SWAT+ will generate rain for the gaps ({}).", gaps);
  }
}

std::vector<Station> make_stations(const Arguments& arguments, const SeriesTable& series, const ForcingFormat& format,
                                   Progress& progress) {
  const std::vector<std::string> names = station_names(series.names, format.longest_name);
  std::vector<Station> stations =
      !format.needs_coordinates ? std::vector<Station>(names.size()) : load_stations(arguments, series.names, progress);
  std::vector<std::string> without_height;
  for (std::size_t i = 0; i < names.size(); ++i) {
    stations[i].name = names[i];
    if (is_missing(stations[i].elevation_m)) without_height.push_back(series.names[i]);
  }
  if (format.needs_coordinates && !without_height.empty()) {
    progress.warn(
        "These series have no height, which the model needs to correct rain for elevation: {}. {} that covers them.",
        listed(without_height), pass_one("dem"));
  }
  if (format.separate_stations != nullptr) format.separate_stations(stations, progress);
  return stations;
}

void write_station_list(const std::filesystem::path& path, const std::vector<std::string>& series,
                        const std::vector<Station>& stations) {
  TableWriter table(path, {"series", "station", "lon", "lat", "elevation_m"});
  for (std::size_t i = 0; i < series.size(); ++i) {
    const Station& station = stations[i];
    table.text(series[i])
        .text(station.name)
        .number(station.lon_lat.x, 5)
        .number(station.lon_lat.y, 5)
        .number(station.elevation_m, 1)
        .end_row();
  }
  table.close();
}

void check_flags(const Arguments& arguments, const ForcingFormat& format, Progress& progress) {
  if (arguments.has("hrus") && !format.takes_hrus)
    throw InputError("{} takes no {}. Leave that out, or change {}.", format.label, setting("hrus"), setting("format"));
  if (!format.needs_coordinates)
    warn_if_given(arguments, {"catchments", "points", "dem", "zone-table"},
                  format.label + " needs no places or heights", progress);
  if (!format.generates_missing_days && arguments.text("gaps") == "generate")
    warn_if_given(arguments, {"gaps"}, format.label + " cannot generate rain", progress);
  warn_of_details_without_layer(arguments, {"catchments", "points", "hrus"}, progress);
}

/// Converts a time axis in UTC to its zone's standard time, because no hydrological model handles daylight saving.
void put_on_standard_time(TimeAxis& time, Progress& progress) {
  if (!time.is_in_utc()) return;
  const std::chrono::seconds offset = time.zone->standard_offset(time.starts.front());
  for (Time& start : time.starts) start += offset;
  time.zone.reset();
  progress.note("The model's files are on standard time all year, which is UTC{}.", offset_text(offset));
}

Results run(const Arguments& arguments, Progress& progress) {
  const ForcingFormat& format = *std::ranges::find(forcing_formats(), arguments.text("format"), &ForcingFormat::name);
  check_flags(arguments, format, progress);
  auto [reading, placing, writing] = stages(progress, 4, 1, 5);
  SeriesTable series = load_series(arguments, reading, "series");
  put_on_standard_time(series.time, progress);
  fit_steps(series, format, arguments.boolean("spread"), progress);
  apply_gap_rule(series, format, arguments.text("gaps"), progress);
  cover_simulation(arguments, format, series, progress);
  const Forcing forcing{make_stations(arguments, series, format, placing), std::move(series.time),
                        std::move(series.rain_mm)};

  const NewFolder folder(arguments.path("output"));
  StagedFile index(arguments.path("output") / format.index_file);
  const std::vector<std::size_t> hrus =
      format.takes_hrus ? load_hrus(arguments, series.names, writing) : std::vector<std::size_t>();
  format.write({forcing, hrus, index.path(), arguments.has("simulation-from")}, writing);
  write_station_list(index.path().parent_path() / "exported_series.csv", series.names, forcing.stations);
  for (const auto& file : std::filesystem::directory_iterator(index.path().parent_path()))
    refuse_overwrite(arguments, final_path(file.path()));
  writing.advance(1);
  index.commit();
  progress.note("Wrote {} series for {}: start from {}.", series.names.size(), format.label, to_utf8(index.target()));
  return {};
}

std::vector<Choice> format_choices() {
  std::vector<Choice> choices(forcing_formats().size());
  std::ranges::transform(forcing_formats(), choices.begin(), [](const ForcingFormat& format) {
    return Choice{format.name, format.label};
  });
  return choices;
}

ParameterList export_parameters() {
  return {{.flag = "format",
           .kind = Kind::kChoice,
           .label = "Hydrological model",
           .help = "The model whose input files are written.",
           .default_value = "swatplus",
           .choices = format_choices()},
          {.flag = "gaps",
           .kind = Kind::kChoice,
           .label = "Where a series has a gap",
           .help = "SWAT+ invents rain for a gap, SWMM takes it for dry weather, and Raven stops.",
           .default_value = "refuse",
           .choices = {{"refuse", "Stop, and name the dates"},
                       {"zero", "Write it as dry"},
                       {"generate", "Let SWAT+ generate rain"}}},
          {.flag = "spread",
           .kind = Kind::kBoolean,
           .label = "Spread monthly totals over their days",
           .help = "None of the models takes monthly or yearly steps. Evenly spread rain suits a water balance, but "
                   "not floods."}};
}

}  // namespace

Algorithm declare() {
  return {
      .title = "Export to SWAT+, Raven, SWMM or HEC-HMS",
      .group = Group::kExport,
      .tags = {"model", "forcing", "input", "swat", "pcp", "raven", "rvt", "swmm", "rain gage", "hms", "dss"},
      .description =
          "Writes rainfall series as the input files of SWAT+, Raven, SWMM or HEC-HMS.\n\n"
          "Each series becomes one of the model's gauges, at its catchment's centroid and mean height. A gap in a "
          "series is an error that names the dates, unless you say what to do with it.",
      .example =
          "isohyet export --series series.csv --catchments catchments.geojson --dem dem.tif --format raven --spread "
          "--output raven",
      .manual = "export.md",
      .parameters = joined(
          {series_parameters({.flag = "series",
                              .kind = Kind::kTable,
                              .label = "Rainfall series",
                              .help = "A table from Catchment rainfall, wide or long, or any other table of series.",
                              .need = Need::kRequired,
                              .role = LayerRole::kSeries}),
           export_parameters(),
           simulation_parameters(),
           station_parameters(),
           hru_parameters(),
           {{.flag = "output",
             .kind = Kind::kFolderOut,
             .label = "Folder for the model's files",
             .help = "Made if it does not exist. Files of the same names are replaced, and others stay.",
             .need = Need::kRequired}}}),
      .run = run};
}

}  // namespace isohyet::export_command
