#include "isohyet/io/rain/series_tables.h"

#include <algorithm>

#include "isohyet/base/held_messages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/plan/table_account.h"
#include "isohyet/io/rain/rain_files.h"
#include "isohyet/io/rain/routes.h"
#include "isohyet/records/timing/plausibility.h"
#include "isohyet/space/space.h"

namespace isohyet {
namespace {

ColumnDistance distances_between(const SiteLayer* layer, const std::vector<std::string>& names) {
  if (layer == nullptr) return [](std::size_t, std::size_t) { return 1.0; };
  std::vector<Site> sites;
  for (const Site& site : layer->sites) {
    if (sites.size() < names.size() && site.id == names[sites.size()]) sites.push_back(site);
  }
  const Space space(sites, layer->crs);
  return [space, places = space.locate(sites, layer->crs)](std::size_t a, std::size_t b) {
    return space.distance_m(places[a], places[b]);
  };
}

void warn_of_unit_in_notes(const Survey& survey, const SeriesSource& source, Progress& progress) {
  if (source.unit != RainUnit::kAuto || survey.layout.unit ||
      parse_depth_unit(survey.header.units[survey.layout.value_columns.front()]))
    return;
  const std::string notes = lowered(survey.header.notes);
  for (const char* unit : {"inch", "tenths", "0.1 mm", "1/10 mm", "(cm)", "in cm"}) {
    if (notes.find(unit) == std::string::npos) continue;
    progress.warn("{}: the notes above the header mention \"{}\", but readings were taken as mm. If that is wrong, {}.",
                  survey.header.table->name, unit, pass("unit"));
  }
}

std::string describe_series(const RainRead& read, const RainTables& tables, bool of_gauges) {
  const SeriesTable& series = read.series;
  const std::vector<Survey>& surveys = tables.surveys;
  const double present = static_cast<double>(read.count) / static_cast<double>(series.rain_mm.values().size());
  const auto is_first_block = [](const Survey& survey) { return survey.block.first == survey.plan->block_start; };
  const auto files = static_cast<std::size_t>(std::ranges::count_if(surveys, is_first_block));
  return formatted(
      "{}{}; {}; {} to {}, {} of {}; in {}; {}% missing.",
      files > 1 ? counted(files, surveys.front().header.table->sheet.empty() ? "file" : "sheet") + ", " : "",
      surveys.front().layout.description,
      of_gauges ? counted(series.names.size(), "gauge") : formatted("{} series", series.names.size()),
      series.time.label(0), series.time.label(series.time.size() - 1), counted(series.time.size(), "step"),
      series.time.length.describe(), listed(read.unit_names), fixed(100 * (1 - present), 1));
}

void note_end_stamps(const RainTables& tables, Progress& progress) {
  if (std::ranges::find(tables.conventions, Stamps::kEnd, &Convention::stamps) == tables.conventions.end()) return;
  progress.note(
      "Each time was taken as the end of its reading's interval{}. Results are dated by the start of each step.",
      tables.source.stamps == Stamps::kAuto
          ? Message(", as is the convention of this format ({} changes that)", setting("stamps", "start"))
          : "");
}

std::vector<TableAccount> accounts_of(const RainTables& tables) {
  std::vector<TableAccount> accounts;
  const std::span<const Survey> surveys = tables.surveys;
  for (std::size_t first = 0, end = 0; first < surveys.size(); first = end) {
    while (end < surveys.size() && surveys[end].plan == surveys[first].plan) ++end;
    accounts.push_back(account_for(surveys.subspan(first, end - first),
                                   std::span(tables.series_of_id).subspan(first, end - first),
                                   tables.rules.selected()));
  }
  return accounts;
}

void refuse_dates_of_normals(const SeriesSource& source, const std::string& name) {
  if (source.from.empty() && source.to.empty() && source.step.empty() && source.day_shift == 0) return;
  throw InputError("{} holds monthly normals, which have no dates. Leave out {}, {}, {} and {}.", name, setting("from"),
                   setting("to"), setting("step"), setting("day-shift"));
}

/// Reads the tables' series and logs a summary. `layer` gives the gauges' coordinates, and is null if they are unknown.
SeriesTable read_tables(std::span<const Table> tables, const SeriesSource& source,
                        const std::vector<std::string>& gauge_ids, const SiteLayer* layer, Progress& progress) {
  std::vector<std::string> paths = source.more_paths;
  paths.insert(paths.begin(), source.table.path);
  const std::string name = tables.size() == 1 ? tables.front().name : listed(paths, 3);
  HeldMessages held(progress);
  std::vector<Survey> surveys = survey_tables(tables, source, GaugeIds(gauge_ids), held);
  const bool holds_normals = surveys.front().plan->holds_normals;
  if (holds_normals) refuse_dates_of_normals(source, name);
  for (const Survey& survey : surveys) warn_of_unit_in_notes(survey, source, held);
  SeriesMatch match = gauge_ids.empty() ? match_by_name(surveys) : match_to_gauges(surveys, gauge_ids, name, held);
  RainTables rain(source, name, std::move(surveys), std::move(match));
  note_end_stamps(rain, held);
  std::vector<TableAccount> accounts = source.observe ? accounts_of(rain) : std::vector<TableAccount>();

  RainRead read = read_rain(rain, distances_between(layer, rain.series), held);
  read.series.time.zone = source.time_zone;
  if (holds_normals) read.series.time = axis_of_normals();
  if (read.count == 0 && source.from.empty() && source.to.empty())
    throw InputError("{} has dates but no readings.", name);
  if (source.unit == RainUnit::kAuto && read.assumed_mm && read.count > 0) {
    check_yearly_depth(read.mean_mm, read.series.time, name, held);
    check_whole_numbers(read.series, name, held);
  }
  progress.note("Read {}: {}", name, describe_series(read, rain, !gauge_ids.empty()));
  held.release();
  for (TableAccount& account : accounts) {
    if (account.plan.readings == ReadingKind::kAuto) {
      account.plan.readings = read.kind;
      account.plan.bases["readings"] = Basis::kGuessed;
    }
    source.observe(std::move(account));
  }
  return std::move(read.series);
}

}  // namespace

SeriesTable read_series_tables(std::span<const Table> tables, const SeriesSource& source,
                               const std::vector<std::string>& gauge_ids, Progress& progress) {
  return read_tables(tables, source, gauge_ids, nullptr, progress);
}

SeriesTable read_gauge_series(std::span<const Table> tables, const SeriesSource& source, const SiteLayer& gauges,
                              Progress& progress) {
  std::vector<std::string> ids;
  ids.reserve(gauges.sites.size());
  for (const Site& site : gauges.sites) ids.push_back(site.id);
  return read_tables(tables, source, ids, &gauges, progress);
}

}  // namespace isohyet
