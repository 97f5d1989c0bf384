#include "isohyet/io/rain/series_tables.h"

#include <algorithm>

#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/rain/plausibility.h"
#include "isohyet/io/rain/readings.h"
#include "isohyet/io/rain/series_match.h"

namespace isohyet {
namespace {

/// Holds messages back, so that the log starts with what was understood.
class HeldMessages : public ProgressStage {
 public:
  explicit HeldMessages(Progress& parent) : ProgressStage(parent, 0, 1) {}

  void note(const std::string& message) override { hold(notes_, message); }
  void warn(const std::string& message) override { hold(warnings_, message); }
  void release() {
    for (const std::string& message : notes_) ProgressStage::note(message);
    for (const std::string& message : warnings_) ProgressStage::warn(message);
  }

 private:
  static void hold(std::vector<std::string>& messages, const std::string& message) {
    if (messages.empty() || messages.back() != message) messages.push_back(message);
  }

  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

/// A gauge read monthly must not pass for one read daily with gaps.
TimesSeen join_times(std::span<const Survey> surveys, const SeriesSource& source) {
  TimesSeen all{.precision = surveys.front().seen.precision, .implied_step = surveys.front().seen.implied_step};
  const Survey* reference = nullptr;
  for (const Survey& survey : surveys) {
    const TimesSeen& seen = survey.seen;
    all.times.insert(all.times.end(), seen.times.begin(), seen.times.end());
    if (all.times.size() > 4 * limits::kSteps) all.sort();
    all.precision = std::max(all.precision, seen.precision);
    const bool evident = seen.implied_step || seen.precision < Stamp::Precision::kDay || seen.times.size() > 3;
    if (!evident || !source.step.empty()) continue;
    if (reference == nullptr) {
      reference = &survey;
    } else if (likely_step(seen) != likely_step(reference->seen)) {
      throw InputError(concat(survey.header.table->name, " has steps of ", likely_step(seen).describe(), ", but ",
                              reference->header.table->name, " of ", likely_step(reference->seen).describe(),
                              ". Bring them to one step; if they have one, state it with --step."));
    }
  }
  all.sort();
  if (reference != nullptr && likely_step(reference->seen).months > 0 && likely_step(all).months == 0) {
    throw InputError(concat(reference->header.table->name, " has steps of ", likely_step(reference->seen).describe(),
                            ", but other files have dates in between. Bring them to one step."));
  }
  return all;
}

void warn_of_unit_in_notes(const Survey& survey, const SeriesSource& source, Progress& progress) {
  if (source.unit != RainUnit::kAuto || survey.layout.unit ||
      parse_depth_unit(survey.header.units[survey.layout.value_columns.front()]))
    return;
  const std::string notes = lowered(survey.header.notes);
  for (const char* unit : {"inch", "tenths", "0.1 mm", "1/10 mm", "(cm)", "in cm"}) {
    if (notes.find(unit) == std::string::npos) continue;
    progress.warn(concat(survey.header.table->name, ": the notes above the header mention \"", unit,
                         "\", but readings were taken as mm. If that is wrong, pass --unit."));
  }
}

TimeAxis axis_of(const StepGrid& grid, int day_shift) {
  TimeAxis axis{.starts = std::vector<Time>(grid.count), .length = grid.length};
  for (std::size_t step = 0; step < grid.count; ++step)
    axis.starts[step] = grid.start(static_cast<std::int64_t>(step)) + std::chrono::days(day_shift);
  return axis;
}

std::string describe_series(const SeriesTable& series, std::span<const Survey> surveys, bool of_gauges,
                            const Readings& readings) {
  const double present = static_cast<double>(readings.count()) / static_cast<double>(series.rain_mm.values().size());
  return concat(surveys.size() > 1 ? counted(surveys.size(), "file") + ", " : "", surveys.front().layout.description,
                "; ", of_gauges ? counted(series.names.size(), "gauge") : concat(series.names.size(), " series"), "; ",
                series.time.label(0), " to ", series.time.label(series.time.size() - 1), ", ",
                counted(series.time.size(), "step"), " of ", series.time.length.describe(), "; in ",
                listed(readings.unit_names()), "; ", fixed(100 * (1 - present), 1), "% missing.");
}

}  // namespace

SeriesTable read_series_tables(std::span<const Table> tables, const SeriesSource& source,
                               const std::vector<std::string>& gauge_ids, Progress& progress) {
  const std::string& name = tables.size() == 1 ? tables.front().name : source.table.path;
  const GaugeIds gauges(gauge_ids);
  HeldMessages held(progress);
  std::vector<Survey> surveys;
  for (const Table& table : tables) {
    Survey survey = survey_table(table, source, gauges, held);
    if (survey.seen.times.empty() || survey.ids.empty()) {
      held.warn(concat(table.name, " has no readings."));
    } else {
      warn_of_unit_in_notes(surveys.emplace_back(std::move(survey)), source, held);
    }
    held.advance(0);
  }
  if (surveys.empty()) throw InputError(concat(name, " has a header but no readings."));
  SeriesMatch match = gauge_ids.empty() ? match_by_name(surveys) : match_to_gauges(surveys, gauge_ids, name, held);
  const StepGrid grid = make_step_grid(join_times(surveys, source), source, name, held);
  if (grid.count * match.names.size() > limits::kReadings) {
    throw InputError(concat(name, " spans ", grid.count, " steps for ", match.names.size(),
                            " series, and the limit is ", limits::kReadings,
                            " readings. Check its dates, or choose a period with --from and --to."));
  }
  Readings readings(grid, match.names.size(), source);
  const auto share = [&surveys](std::size_t done) {
    return static_cast<double>(done) / static_cast<double>(surveys.size());
  };
  for (std::size_t i = 0; i < surveys.size(); ++i) {
    ProgressStage stage(held, share(i), share(i + 1));
    readings.add(surveys[i], match.series_of_id[i], stage);
    stage.advance(1);
  }
  SeriesTable series{std::move(match.names), axis_of(grid, source.day_shift), readings.finish(held)};
  if (readings.count() == 0 && source.from.empty() && source.to.empty())
    throw InputError(concat(name, " has dates but no readings."));
  if (source.step.empty()) check_reading_intervals(series, name, held);
  if (source.unit == RainUnit::kAuto && readings.assumed_mm() && readings.count() > 0)
    check_yearly_depth(readings.mean_mm(), series.time, name, held);
  progress.note(concat("Read ", name, ": ", describe_series(series, surveys, !gauge_ids.empty(), readings)));
  held.release();
  return series;
}

}  // namespace isohyet
