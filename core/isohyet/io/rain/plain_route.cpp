#include "isohyet/io/rain/plain_route.h"

#include <algorithm>
#include <cmath>

#include "isohyet/io/rain/held_messages.h"
#include "isohyet/io/rain/plausibility.h"
#include "isohyet/io/rain/reading_kinds.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

bool tables_agree(const RainTables& tables, StepLength step) {
  const bool at_end = tables.conventions.front().stamps == Stamps::kEnd;
  return std::ranges::all_of(tables.conventions, [&](const Convention& table) {
    return (table.readings == ReadingKind::kAuto || table.readings == ReadingKind::kDepth) && table.step == step &&
           (table.stamps == Stamps::kEnd) == at_end;
  });
}

/// Tips would leave nearly all the steps of their finest gap empty.
bool is_sparse(const RainTables& tables, StepLength step) {
  if (!is_shorter(step, kOneDay)) return false;
  const std::vector<Time>& times = tables.times.times;
  const auto steps = static_cast<std::size_t>((times.back() - times.front()).count() / step.seconds);
  std::size_t cells = 0;
  for (const Survey& survey : tables.surveys) cells += survey.row_ids.size() * survey.layout.value_columns.size();
  return steps * tables.match.names.size() > 8 * cells;
}

/// Of all tables together.
Convention joint_convention(std::span<const Convention> conventions) {
  Convention joint = conventions.front();
  for (const Convention& table : conventions) {
    if (table.readings == ReadingKind::kAuto) joint.readings = ReadingKind::kAuto;
    joint.heads_total = joint.heads_total || table.heads_total;
  }
  return joint;
}

std::optional<RainRead> read_on_grid(const RainTables& tables, StepLength step, Progress& progress) {
  SeriesSource source = tables.source;
  source.stamps = tables.conventions.front().stamps;
  const StepGrid grid = make_step_grid(tables.times, source, tables.name, progress);
  if (grid.joins_times) return std::nullopt;
  check_record_size(grid, tables.match.names.size(), tables.name);
  const std::chrono::seconds margin(std::llround(200 * step.mean_seconds()));
  TrackStore store = tables.make_store(std::max<std::chrono::seconds>(margin, std::chrono::days(60)), false);
  Readings readings(grid, tables.match.names.size(), source, store);
  tables.read(readings, store, progress);
  SeriesTable series{tables.match.names, grid.axis(source.day_shift), readings.finish(progress)};
  std::size_t repeats = 0;
  if (!holds_plain_depths(series.rain_mm, grid, store.finish(repeats), joint_convention(tables.conventions)))
    return std::nullopt;
  return RainRead{std::move(series), readings.unit_names(), readings.assumed_mm(), readings.count(),
                  readings.mean_mm()};
}

}  // namespace

std::optional<RainRead> read_plain_depths(const RainTables& tables, Progress& progress) {
  const StepLength step = chosen_step(tables.times, tables.source);
  if (!tables_agree(tables, step) || is_sparse(tables, step)) return std::nullopt;
  HeldMessages held(progress);
  std::optional<RainRead> read;
  try {
    read = read_on_grid(tables, step, held);
  } catch (const InputError&) {
    // Two readings at one time may be tips, and 999.9 a running total. A true fault is met again.
    return std::nullopt;
  }
  if (!read) return std::nullopt;
  if (tables.source.step.empty()) check_reading_intervals(read->series, tables.name, held);
  if (joint_convention(tables.conventions).readings == ReadingKind::kAuto)
    check_doubtful_depths(read->series, tables.name, held);
  held.release();
  return read;
}

}  // namespace isohyet
