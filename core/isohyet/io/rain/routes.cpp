#include "isohyet/io/rain/routes.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/held_messages.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/timing/common_record.h"
#include "isohyet/records/timing/plausibility.h"
#include "isohyet/records/timing/rain_total.h"
#include "isohyet/records/timing/reading_kinds.h"

namespace isohyet {
namespace {

bool tables_agree(const RainTables& tables, StepLength step) {
  const bool at_end = tables.conventions.front().stamps == Stamps::kEnd;
  return std::ranges::all_of(tables.conventions, [&](const Convention& table) {
    return (table.readings == ReadingKind::kAuto || table.readings == ReadingKind::kDepth) && table.step == step &&
           (table.stamps == Stamps::kEnd) == at_end &&
           (tables.rules.zone == nullptr || table.is_in_utc == is_shorter(step, kOneDay));
  });
}

/// Whether `step` is sub-daily, and a matrix of steps x gauges at that step would be over eight times the size of the
/// tables. That happens with a log of bucket tips, whose inferred step is tiny.
bool is_sparse(const RainTables& tables, StepLength step) {
  if (!is_shorter(step, kOneDay)) return false;
  const std::vector<Time>& times = tables.times.times;
  const auto steps = static_cast<std::size_t>((times.back() - times.front()).count() / step.seconds);
  std::size_t cells = 0;
  for (const Survey& survey : tables.surveys) cells += survey.row_ids.size() * survey.layout.value_columns.size();
  return steps * tables.series.size() > 8 * cells;
}

/// Combines the rules for interpreting each rain table's readings. The result is the first table's, except that the
/// kind of reading is unknown, or a heading suggests running totals, if that is so of any table.
Convention joint_convention(std::span<const Convention> conventions) {
  Convention joint = conventions.front();
  for (const Convention& table : conventions) {
    if (table.readings == ReadingKind::kAuto) joint.readings = ReadingKind::kAuto;
    joint.heading_suggests_total = joint.heading_suggests_total || table.heading_suggests_total;
  }
  return joint;
}

std::optional<RainRead> read_on_grid(const RainTables& tables, StepLength step, Progress& progress) {
  TimingRules rules = tables.rules;
  rules.stamps = tables.conventions.front().stamps;
  const StepGrid grid = make_step_grid(tables.times, rules, tables.name, progress);
  if (grid.joins_times) return std::nullopt;
  check_record_size(grid, tables.series.size(), tables.name);
  const std::chrono::seconds margin(std::llround(200 * step.mean_seconds()));
  TrackStore store = tables.make_store(std::max<std::chrono::seconds>(margin, std::chrono::days(60)), false);
  Readings readings(grid, tables.series.size(), tables.source, store);
  tables.read(readings, store, progress);
  SeriesTable series{tables.series, grid.axis(rules.day_shift), readings.finish(progress)};
  std::size_t repeats = 0;
  if (!holds_plain_depths(series.rain_mm, grid, store.finish(repeats), joint_convention(tables.conventions)))
    return std::nullopt;
  return RainRead{std::move(series), readings.unit_names(), readings.assumed_mm(), readings.count(),
                  readings.mean_mm()};
}

/// Reads a record of rain depths at a single time step straight into a matrix, which is the fast route. Returns nothing
/// for any other record, such as bucket tips or running totals, or after an input error, which may only mean that it is
/// such a record.
std::optional<RainRead> read_plain_depths(const RainTables& tables, Progress& progress) {
  const StepLength step = chosen_step(tables.times, tables.rules);
  if (!tables_agree(tables, step) || is_sparse(tables, step)) return std::nullopt;
  HeldMessages held(progress);
  std::optional<RainRead> read;
  try {
    read = read_on_grid(tables, step, held);
  } catch (const InputError&) {
    // Give up reading the record as regular depths, and discard the error: duplicate times may be bucket tips, and
    // 999.9 may be a running total. The slower reader that runs next raises any real error again.
    return std::nullopt;
  }
  if (!read) return std::nullopt;
  if (tables.source.step.empty()) check_reading_intervals(read->series, tables.name, held);
  if (joint_convention(tables.conventions).readings == ReadingKind::kAuto)
    check_doubtful_depths(read->series, tables.name, held);
  held.release();
  return read;
}

RainRead read_by_intervals(RainTables& tables, const ColumnDistance& distance_m, Progress& progress) {
  TrackStore store =
      tables.make_store(std::chrono::days(400) + tables.rules.max_silence.value_or(kLongestSilence), true);
  Readings readings({.length = kOneDay}, tables.series.size(), tables.source, store);
  ProgressStage reading(progress, 0, 0.8);
  tables.read(readings, store, reading);
  std::vector<Track> tracks = store.finish(readings.tallies().merged);
  const auto release_rows = [&tables] {
    for (Survey& survey : tables.surveys) {
      survey.row_ids = std::vector<std::uint32_t>();
      survey.times = std::vector<Time>();
    }
  };
  ProgressStage summing(progress, 0.8, 1);
  SeriesTable series = on_common_steps(tracks, tables, distance_m, readings.tallies(), release_rows, summing);
  const RainTotal total(series.rain_mm);
  const auto kind_of = [](const Track& track) { return track.convention.readings; };
  const bool is_one_kind =
      !tracks.empty() && std::ranges::adjacent_find(tracks, std::not_equal_to(), kind_of) == tracks.end();
  return {std::move(series),
          readings.unit_names(),
          readings.assumed_mm(),
          total.count,
          total.mm / static_cast<double>(total.count),
          is_one_kind ? kind_of(tracks.front()) : ReadingKind::kAuto};
}

}  // namespace

RainRead read_rain(RainTables& tables, const ColumnDistance& distance_m, Progress& progress) {
  std::optional<RainRead> read = read_plain_depths(tables, progress);
  return read ? std::move(*read) : read_by_intervals(tables, distance_m, progress);
}

}  // namespace isohyet
