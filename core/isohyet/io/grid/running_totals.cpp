#include "isohyet/io/grid/running_totals.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/grid/plausible_rain.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

/// Counts how often the grid's values rise, fall or stay level from one time step's map to the next. Depths per step
/// fall at about half of the wet steps, whereas running totals fall only when they are reset.
struct Changes {
  void add(std::span<const float> before, std::span<const float> cells, Time start) {
    constexpr float kPackingMm = 0.005F;
    // Packing and single-precision rounding make a few cells of a running total dip slightly, so a step counts as a
    // fall only if the cells' decreases add up to more than this fraction of the previous map's total.
    constexpr double kNoiseShare = 0.01;
    double fallen_mm = 0;
    double held_mm = 0;
    bool rose = false;
    bool held = false;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      const float change = cells[cell] - before[cell];
      if (std::isnan(change)) continue;
      held_mm += before[cell];
      fallen_mm -= change < -kPackingMm ? change : 0;
      rose = rose || change > kPackingMm;
      held = held || (change == 0 && cells[cell] > kPackingMm);
    }
    if (fallen_mm > kNoiseShare * held_mm) {
      ++falls;
      times_of_falls.insert(time_since_midnight(start));
    } else {
      rises += rose ? 1 : 0;
      holds += held ? 1 : 0;
    }
  }

  int rises = 0;
  int falls = 0;
  int holds = 0;  ///< the number of steps at which some wet cell kept the same value
  std::set<std::chrono::seconds> times_of_falls;
};

/// Counts the time steps at which a rain grid's values in `window` rise and fall, to tell running totals from depths
/// per step. It stops early once falls are so frequent that the values are clearly depths.
Changes changes_of(const RainGrid& plain, const Window& window, bool is_within_day, Progress& progress) {
  constexpr int kTellingFalls = 8;
  std::vector<float> before(window.size(), std::nanf(""));
  std::vector<float> cells(window.size());
  Changes changes;
  for (std::size_t i = 0; i < plain.fields; ++i) {
    plain.read(i, window, cells);
    if (i > 0 && plain.spans[i - 1].end == plain.spans[i].start) changes.add(before, cells, plain.spans[i].start);
    std::swap(before, cells);
    const bool may_be_daily_resets = is_within_day && changes.times_of_falls.size() == 1;
    if (changes.falls >= kTellingFalls && 2 * changes.falls > changes.rises && !may_be_daily_resets) break;
    progress.advance(0);
  }
  return changes;
}

bool looks_cumulative(const Changes& changes, const Product& product, bool is_within_day) {
  constexpr int kLeastRises = 5;
  const bool falls_only_at_midnight = changes.times_of_falls.upper_bound({}) == changes.times_of_falls.end();
  if (product.may_accumulate_from_midnight) {
    const bool is_shown = changes.holds > 0 || changes.falls > 1 || changes.rises >= 2 * kLeastRises;
    return falls_only_at_midnight && (product.usually_accumulates_from_midnight || (changes.rises > 0 && is_shown));
  }
  const bool resets_daily = is_within_day && changes.times_of_falls.size() == 1 && changes.holds > 5 * changes.falls;
  // The values are running totals if they rise often, wet cells often keep exactly the same value (as totals do after
  // rain stops), and falls are rare or are daily resets. Rises alone are not enough, because depths per step also keep
  // rising while a shower builds up.
  return changes.rises >= kLeastRises && 2 * changes.holds >= changes.rises &&
         (5 * changes.falls <= changes.rises || resets_daily);
}

void mark_accumulation_starts(std::vector<GridField>& fields, std::optional<std::chrono::seconds> reset) {
  for (std::size_t i = 0; i < fields.size(); ++i) {
    TimeSpan& span = fields[i].span;
    const Time count_began = reset ? span.start - time_since_midnight(span.start - *reset) : Time::min();
    fields[i].includes_previous = i > 0 && fields[i - 1].span.end > count_began;
    if (fields[i].includes_previous || reset)
      span.start = fields[i].includes_previous ? fields[i - 1].span.end : count_began;
  }
}

}  // namespace

Accumulation mark_running_totals(GridFields& dates, const RainGrid& plain, const GridSource& source,
                                 const GridFile& file, const Product& product, Progress& progress) {
  if (std::ranges::any_of(dates.fields, &GridField::includes_previous))
    return {true, false, "running totals, as the files' intervals say"};
  if (source.readings == ReadingKind::kDepth) return {false, false, Message("depths, by {}", setting("grid-readings"))};
  const bool is_stated = source.readings == ReadingKind::kCumulative;
  const bool is_within_day = is_shorter(plain.step(), kOneDay);
  const bool may_count = product.may_accumulate_from_midnight && is_within_day;
  if (!is_stated && !may_count) {
    if (!product.name.empty()) return {false, false, "depths, as is the convention for this product"};
    if (file.time_method() == "sum") return {false, false, "depths, as the file's cell_methods say"};
  }
  Changes changes = changes_of(plain, central_window(plain.grid, 200), is_within_day, progress);
  // If no value rose or fell in the small window at the grid's centre, which may be sea or stay dry, try a much larger
  // one.
  if (changes.rises + changes.falls == 0)
    changes = changes_of(plain, central_window(plain.grid, 4000), is_within_day, progress);
  if (!is_stated && !looks_cumulative(changes, product, is_within_day))
    return {false, false, changes.falls > 0 ? "depths, as they rise and fall" : "depths, by default"};

  std::optional<std::chrono::seconds> reset;
  if (may_count) reset.emplace(0);
  if (!reset && is_within_day && changes.times_of_falls.size() == 1) reset = *changes.times_of_falls.begin();
  mark_accumulation_starts(dates.fields, reset);
  const std::string totals = reset ? "running totals that start again each day" : "running totals";
  if (is_stated) return {true, !may_count, Message("{}, by {}", totals, setting("grid-readings"))};
  if (!product.usually_accumulates_from_midnight) {
    progress.warn(
        "The grid's values look like {}, so each step's rain is taken as the increase since the previous step. If they "
        "are depths per step, {}.",
        totals, pass("grid-readings", "depth"));
  }
  return {true, !may_count, totals + ", as their values show"};
}

}  // namespace isohyet
