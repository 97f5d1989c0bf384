#include "isohyet/io/rain/rain_tables.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/records/spacing.h"

namespace isohyet {

namespace {

bool hints_at_running_total(const Survey& survey) {
  if (survey.layout.across != Across::kNothing) return false;
  const std::string& key = survey.header.keys[survey.layout.value_columns.front()];
  return std::ranges::any_of(std::array{"cum", "kumul", "counter", "running"},
                             [&key](const char* sign) { return key.find(sign) != std::string::npos; });
}

std::optional<StepLength> step_if_kept(const TimesSeen& seen) {
  const StepLength step = likely_step(seen);
  return keeps_step(seen.times, step) ? std::optional(step) : std::nullopt;
}

/// Determines how each rain table's readings are to be interpreted: their kind, their step, and whether times mark
/// starts or ends. A table with too few times to show its own step gets the step of `all`, the times of all the tables
/// together.
std::vector<Convention> conventions_of(std::span<const Survey> surveys, const TimesSeen& all,
                                       const SeriesSource& source) {
  const std::optional<StepLength> step_of_all = step_if_kept(all);
  std::vector<Convention> conventions;
  for (const Survey& survey : surveys) {
    const TimesSeen& seen = survey.seen;
    const Layout& layout = survey.layout;
    Convention& convention = conventions.emplace_back(Convention{
        .readings = layout.readings,
        .stamps = layout.stamps,
        .step = surveys.size() > 1 && evident_step(seen) ? step_if_kept(seen) : step_of_all,
        .has_clock = seen.precision == Stamp::Precision::kClock ||
                     std::ranges::any_of(seen.times, [](Time time) { return time_since_midnight(time).count() != 0; }),
        .heading_suggests_total = hints_at_running_total(survey),
        .states_unit =
            source.tip_mm > 0 || layout.unit || parse_depth_unit(survey.header.units[layout.value_columns.front()]),
        .repeats = layout.repeats,
        .is_in_utc = survey.is_in_utc});
    if (layout.counts_rows) convention.readings = ReadingKind::kTips;
    if (!convention.has_clock && time_scale_of(convention) == 0) convention.step = kOneDay;
    // Treat times as the starts of readings in two cases: a month such as "1990-01" names the whole period, and a
    // negative --day-shift has already moved each daily total from its end to its start.
    const bool is_moved = source.stamps == Stamps::kAuto && source.day_shift < 0 && convention.step == kOneDay;
    if (is_moved || (seen.precision < Stamp::Precision::kDay && time_scale_of(convention) == 2))
      convention.stamps = Stamps::kStart;
  }
  return conventions;
}

TimesSeen joined_times(std::span<const Survey> surveys) {
  TimesSeen all = surveys.front().seen;
  std::size_t sorted = all.times.size();
  for (const Survey& survey : surveys.subspan(1)) {
    all.times.insert(all.times.end(), survey.seen.times.begin(), survey.seen.times.end());
    all.precision = std::max(all.precision, survey.seen.precision);
    if (survey.seen.implied_step != all.implied_step && evident_step(survey.seen) != all.implied_step)
      all.implied_step.reset();
    if (all.times.size() < 2 * sorted + 1'000'000) continue;
    all.sort();
    sorted = all.times.size();
  }
  all.sort();
  return all;
}

std::string place_of_reading(const RainTables& tables, std::size_t series, Time time) {
  std::string place = tables.name;
  for (std::size_t i = 0; i < tables.surveys.size(); ++i) {
    const Survey& survey = tables.surveys[i];
    survey.for_each_cell([&](const Row& row, std::size_t id, Time own, std::string_view) {
      if (own == time && tables.series_of_id[i][id] == series) place = survey.header.table->place(row.line);
    });
  }
  return formatted("{}, gauge {}", place, tables.series[series]);
}

}  // namespace

TimingRules timing_rules(const SeriesSource& source) {
  TimingRules rules{.day_shift = source.day_shift,
                    .stamps = source.stamps,
                    .readings = source.readings,
                    .day_start = source.day_start,
                    .takes_gauge = source.takes_gauge,
                    .zone = source.time_zone};
  const std::chrono::days shift(source.day_shift);
  if (!source.step.empty()) rules.step = parse_step(source.step, "step");
  if (!source.from.empty()) {
    const NamedPeriod period = parse_named_period(source.from, "from", rules.zone.get());
    rules.from = period.first - shift;
    if (source.day_shift == 0) rules.from_utc = period.utc;
  }
  if (!source.to.empty()) {
    const NamedPeriod period = parse_named_period(source.to, "to", rules.zone.get());
    rules.to = period.last - shift;
    if (source.day_shift == 0) rules.to_utc = period.utc;
  }
  if (!source.max_silence.empty())
    rules.max_silence =
        std::chrono::seconds(std::llround(parse_step(source.max_silence, "max-silence").mean_seconds()));
  return rules;
}

RainTables::RainTables(const SeriesSource& source, std::string name, std::vector<Survey> surveys, SeriesMatch match)
    : TimedRecord{std::move(name), std::move(match.names), joined_times(surveys), timing_rules(source)},
      source(source),
      surveys(std::move(surveys)),
      series_of_id(std::move(match.series_of_id)),
      conventions(conventions_of(this->surveys, times, source)) {
  if (std::ranges::any_of(conventions, &Convention::is_in_utc)) rules = rules.on_clock(true);
  holds_normals = this->surveys.front().plan->holds_normals;
  place_of = [this](std::size_t column, Time time) { return place_of_reading(*this, column, time); };
  for (Survey& survey : this->surveys) survey.seen.times = std::vector<Time>();
}

TrackStore RainTables::make_store(std::chrono::seconds margin, bool checks_selected) const {
  const TimeSpan selected = rules.selected();
  return {series.size(), {selected.start - margin, selected.end + margin}, checks_selected ? selected : TimeSpan{}};
}

void RainTables::read(Readings& readings, TrackStore& store, Progress& progress) const {
  const auto share = [this](std::size_t done) {
    return static_cast<double>(done) / static_cast<double>(surveys.size());
  };
  for (std::size_t i = 0; i < surveys.size(); ++i) {
    ProgressStage stage(progress, share(i), share(i + 1));
    store.begin_table(conventions[i]);
    readings.add(surveys[i], series_of_id[i], stage);
    stage.advance(1);
  }
}

}  // namespace isohyet
