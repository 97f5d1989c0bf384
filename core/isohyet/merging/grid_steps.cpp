#include "isohyet/merging/grid_steps.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "isohyet/base/text.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/time_zone.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

/// A rain grid's rasters must cover this fraction of a record step's duration, and their sum is then scaled up to the
/// whole step. With less, the step has no grid data.
constexpr float kLeastShareOfStep = 0.899F;
/// A rain grid's raster is used only if its interval is at most this many record steps long. It is above 1 because
/// months and dekads vary in length.
constexpr double kLongestFieldInSteps = 1.5;
constexpr std::size_t kMonths = 12;
constexpr float kNoValue = std::numeric_limits<float>::quiet_NaN();

Time midnight_before(Time time) { return std::chrono::floor<std::chrono::days>(time); }

/// A bit mask of the calendar months that a step belongs to, with bit 0 for January.
GridSteps::Slot months_of(const TimeAxis& time, std::size_t step) {
  if (time.holds_normals()) return 1 << (time.normal_months[step] - 1);
  if (!time.dated()) return (1 << kMonths) - 1;
  const Time middle = time.starts[step] + (time.end(step) - time.starts[step]) / 2;
  const int first = month_of(time.length.months > 0 ? time.starts[step] : middle) - 1;
  GridSteps::Slot months = 0;
  for (int i = 0; i < std::max(time.length.months, 1); ++i) months |= 1 << ((first + i) % 12);
  return months;
}

}  // namespace

bool circles_earth(const Grid& grid) {
  const double turn = full_turn(grid.crs);
  return turn > 0 && std::abs(grid.bounds().width() - turn) < grid.cell.x / 2;
}

GridSteps::GridSteps(RainGrid source, const TimeAxis& time, bool as_climatology, Progress& progress)
    : source_(std::make_shared<RainGrid>(std::move(source))), circles_earth_(circles_earth(source_->grid)) {
  source_->dated() ? match_dated(time, progress) : match_undated(time, as_climatology, progress);
}

void GridSteps::match_undated(const TimeAxis& time, bool as_climatology, Progress& progress) {
  const std::size_t fields = source_->fields;
  if (fields == time.size() && !as_climatology && (fields == 1 || (!time.dated() && !time.holds_normals()))) {
    match_ = Match::kByOrder;
    names_ = time.names;
  } else if (fields == 1 || fields == kMonths) {
    match_ = Match::kClimatology;
    progress.note(
        "The grid has no dates, so it is a climatology{}, which gives the spatial pattern of the rain at every step.{}",
        fields == 1 ? "" : " by month", fields == 1 ? "" : Message(" To date it, {}.", pass("grid-start")));
  } else {
    throw InputError(
        "The grid has {} fields (rasters) and no dates. Give the date of the first with {}. Without dates it must be "
        "a climatology, which has 1 field, or 12.",
        fields, setting("grid-start"));
  }
}

void GridSteps::match_dated(const TimeAxis& time, Progress& progress) {
  const TimeSpan whole{source_->spans.front().start, source_->spans.back().end};
  const auto take_all_fields = [&] {
    match_ = Match::kAllFields;
    progress.note("The record has only one step, which is assumed to cover the grid's whole period, {}.",
                  describe(whole));
  };
  if (!time.dated()) {
    if (time.size() == 1) return take_all_fields();
    throw InputError("The grid has dates, but the readings have none. Give them as a rain table with dates.");
  }
  steps_ = {time.starts.front(), time.length};
  const TimeSpan record{time.starts.front(), time.end(time.size() - 1)};
  // A record with a single timestamp says neither how long its step is, nor whether the time marks its start or end, so
  // it may be taken to cover the rain grid's whole period.
  const bool is_lone_stamp = time.size() == 1 && record.start != midnight_before(record.start);
  if (is_lone_stamp && terms(0).empty() &&
      (whole.end == record.start || whole.end == record.end || whole.start == record.start))
    return take_all_fields();

  const StepLength field = source_->step();
  if (field.mean_seconds() > kLongestFieldInSteps * time.length.mean_seconds()) {
    throw InputError(
        "The grid's step is {}, longer than the record's of {}. Sum the readings to the grid's step with {}.",
        field.describe(), time.length.describe(), setting("step"));
  }
  // Only a sub-daily grid needs the time zone. Daily and monthly grids are matched to the record's dates unconverted.
  if (time.zone && !time.is_in_utc() && field.mean_seconds() < kOneDay.mean_seconds()) zone_ = time.zone;
  if (field == kOneDay && time.length == kOneDay && record.start == midnight_before(record.start) &&
      whole.end != midnight_before(whole.end)) {
    match_ = Match::kByDate;
    progress.note("The grid's days do not end at midnight. Each is matched to the date on which its midpoint falls.");
  }
  for (std::size_t step = 0; step < time.size(); ++step) {
    if (!terms(slot(time, step)).empty()) return;
  }
  throw InputError(
      "The grid covers no whole step of the record. The grid has {} of {}, from {}. The record has {} of {}, from {}. "
      "Check {} and {}, {} and {}, and {}.",
      counted(source_->fields, "step"), field.describe(), describe(whole), counted(time.size(), "step"),
      time.length.describe(), describe(record), setting("from"), setting("to"), setting("stamps"),
      setting("grid-stamps"), setting("step"));
}

GridSteps::Slot GridSteps::slot(const TimeAxis& time, std::size_t step, int lag) const {
  if (has_lags()) return steps_.index(time.starts[step]) + lag;
  if (match_ == Match::kAllFields || source_->fields == 1) return 0;
  return is_climatology() ? months_of(time, step) : std::ranges::find(names_, time.names[step]) - names_.begin();
}

std::vector<GridSteps::Term> GridSteps::terms(Slot slot) const {
  const auto start_of = [this](Slot step) {
    return zone_ ? zone_->to_utc(steps_.start(step)).earlier : steps_.start(step);
  };
  if (has_lags()) return terms_within({start_of(slot), start_of(slot + 1)});
  if (match_ == Match::kByOrder || source_->fields == 1) return {{static_cast<std::size_t>(slot), 1, 1}};
  std::vector<Term> found;
  for (std::size_t field = 0; field < source_->fields; ++field) {
    if (match_ == Match::kAllFields || ((slot >> field) & 1) != 0) found.push_back({field, 1, 0});
  }
  for (Term& term : found) term.share_of_step = 1 / static_cast<float>(found.size());
  return found;
}

std::vector<GridSteps::Term> GridSteps::terms_within(TimeSpan step) const {
  const auto ratio = [](std::chrono::seconds part, const TimeSpan& whole) {
    return static_cast<double>(part.count()) / static_cast<double>(whole.length().count());
  };
  const std::vector<TimeSpan>& spans = source_->spans;
  std::vector<Term> found;
  double covered = 0;
  for (auto span = std::ranges::upper_bound(spans, step.start, {}, &TimeSpan::end);
       span != spans.end() && span->start < step.end; ++span) {
    const auto field = static_cast<std::size_t>(span - spans.begin());
    if (match_ == Match::kByDate) {
      const Time middle = span->start + span->length() / 2;
      if (middle >= step.start && middle < step.end) return {{field, 1, 1}};
    } else if (ratio(span->length(), step) <= kLongestFieldInSteps) {
      const std::chrono::seconds overlap = std::min(span->end, step.end) - std::max(span->start, step.start);
      found.push_back({field, static_cast<float>(ratio(overlap, *span)), static_cast<float>(ratio(overlap, step))});
      covered += ratio(overlap, step);
    }
  }
  return covered >= kLeastShareOfStep ? found : std::vector<Term>();
}

void GridSteps::read_field(std::size_t field, const CellBox& box, std::span<float> cells) const {
  const auto columns = static_cast<std::ptrdiff_t>(grid().columns);
  const std::ptrdiff_t top = std::max<std::ptrdiff_t>(box.row, 0);
  const std::ptrdiff_t rows = std::min(box.row + box.rows, static_cast<std::ptrdiff_t>(grid().rows)) - top;
  std::vector<float> part;
  for (const std::ptrdiff_t turns : {-1, 0, 1}) {
    const std::ptrdiff_t first = box.column + turns * columns;
    const std::ptrdiff_t left = std::max<std::ptrdiff_t>(first, 0);
    const std::ptrdiff_t width = std::min(first + box.columns, columns) - left;
    if (rows <= 0 || width <= 0 || (turns != 0 && !circles_earth_)) continue;
    const Window window{static_cast<std::size_t>(left), static_cast<std::size_t>(top), static_cast<std::size_t>(width),
                        static_cast<std::size_t>(rows)};
    part.resize(window.size());
    source_->read(field, window, part);
    for (std::ptrdiff_t row = 0; row < rows; ++row)
      std::copy_n(part.begin() + row * width, width,
                  cells.begin() + (top - box.row + row) * box.columns + left - first);
  }
}

std::vector<float> GridSteps::read(Slot slot, const CellBox& box) const {
  const std::vector<Term> parts = terms(slot);
  std::vector<float> cells(box.size(), kNoValue);
  if (parts.empty()) return cells;
  if (parts.size() == 1 && parts.front().share_of_field == 1 && parts.front().share_of_step == 1) {
    read_field(parts.front().field, box, cells);
    return cells;
  }
  std::vector<double> sums(cells.size());
  std::vector<double> covered(cells.size());
  for (const Term& term : parts) {
    read_field(term.field, box, cells);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const bool has_data = !std::isnan(cells[i]);
      sums[i] += has_data ? term.share_of_field * cells[i] : 0;
      covered[i] += has_data ? term.share_of_step : 0;
    }
  }
  for (std::size_t i = 0; i < cells.size(); ++i)
    cells[i] = covered[i] >= kLeastShareOfStep ? static_cast<float>(sums[i] / covered[i]) : kNoValue;
  return cells;
}

TimeAxis time_axis_of(const RainGrid& source, const StepLength* step, std::chrono::seconds day_start) {
  TimeAxis time;
  if (!source.dated()) {
    for (std::size_t field = 1; field <= source.fields; ++field) time.names.push_back(formatted("band {}", field));
    return time;
  }
  time.length = step != nullptr ? *step : source.step();
  // The time axis starts at the rain grid's first raster of usual duration, because a grid of cumulative totals may
  // begin with an unusually long interval.
  const auto is_usual = [&time](const TimeSpan& span) {
    return static_cast<double>(span.length().count()) <= kLongestFieldInSteps * time.length.mean_seconds();
  };
  const auto usual = std::ranges::find_if(source.spans, is_usual);
  const Time first = (usual != source.spans.end() ? *usual : source.spans.front()).start;
  const bool is_own = time.length == source.step() && day_start.count() == 0;
  const Time origin = time.length.is_even() ? midnight_before(first) : make_time(year_of(first));
  const StepSequence steps{is_own ? first : origin + day_start, time.length};
  for (std::int64_t i = steps.index(first); steps.start(i) < source.spans.back().end; ++i)
    time.starts.push_back(steps.start(i));
  return time;
}

}  // namespace isohyet
