#include "isohyet/records/timing/plausibility.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// A gauge with two readings fewer than this many steps apart is taken to have the record's step, with gaps, rather
/// than a longer step of its own.
constexpr std::size_t kLeastInterval = 4;

double days_in(StepLength step) { return step.mean_seconds() / 86'400; }

/// For each sparse series, the steps at which it has a reading. A series is sparse if all its readings are at least
/// kLeastInterval steps apart. The list is empty for any other series.
std::vector<std::vector<std::size_t>> steps_of_sparse_series(const Matrix<double>& rain_mm) {
  std::vector<std::vector<std::size_t>> steps(rain_mm.columns());
  std::vector<std::size_t> sparse = all_indices(rain_mm.columns());
  for (std::size_t step = 0; step < rain_mm.rows() && !sparse.empty(); ++step) {
    std::erase_if(sparse, [&](std::size_t series) {
      if (is_missing(rain_mm(step, series))) return false;
      const bool dense = !steps[series].empty() && step - steps[series].back() < kLeastInterval;
      steps[series].push_back(step);
      if (dense) steps[series].clear();
      return dense;
    });
  }
  return steps;
}

/// The number of steps between a gauge's readings, if most are evenly spaced (allowing for the unequal lengths of
/// months); otherwise 0.
std::size_t regular_interval(const std::vector<std::size_t>& steps) {
  if (steps.size() < 6) return 0;
  std::vector<std::size_t> gaps;
  for (std::size_t i = 1; i < steps.size(); ++i) gaps.push_back(steps[i] - steps[i - 1]);
  std::ranges::sort(gaps);
  return 8 * gaps[gaps.size() * 3 / 4] <= 9 * gaps.front() ? gaps.front() : 0;
}

/// Whether a record with sub-daily steps really consists of daily gauges, each read at its own fixed hour.
bool is_read_once_a_day(const SeriesTable& series) {
  const std::int64_t seconds = series.time.length.seconds;
  if (seconds == 0 || seconds >= 86'400 || 86'400 % seconds != 0) return false;
  const auto steps_per_day = static_cast<std::size_t>(86'400 / seconds);
  std::vector<std::optional<std::size_t>> hour_of(series.names.size());
  bool read_again = false;
  for (std::size_t step = 0; step < series.time.size(); ++step) {
    for (std::size_t i = 0; i < hour_of.size(); ++i) {
      if (is_missing(series.rain_mm(step, i))) continue;
      if (hour_of[i] && hour_of[i] != step % steps_per_day) return false;
      read_again = read_again || hour_of[i];
      hour_of[i] = step % steps_per_day;
    }
  }
  return read_again;
}

bool may_list_wet_steps(const SeriesTable& series) {
  const std::span<const double> values = series.rain_mm.values();
  if (std::ranges::find(values, 0.0) != values.end()) return false;
  const auto missing = static_cast<std::size_t>(std::ranges::count_if(values, is_missing));
  return 2 * missing >= values.size() && values.size() - missing >= 10;
}

/// Whether a series seems to leave its dry steps blank: its first readings are mostly wet, and come in short runs
/// between gaps.
bool may_leave_dry_steps_blank(const Matrix<double>& rain_mm, std::size_t series) {
  constexpr std::size_t kEnoughReadings = 300;
  std::size_t readings = 0;
  std::size_t dry = 0;
  std::size_t runs = 0;
  for (std::size_t step = 0; step < rain_mm.rows() && readings < kEnoughReadings; ++step) {
    if (is_missing(rain_mm(step, series))) continue;
    ++readings;
    dry += rain_mm(step, series) == 0 ? 1 : 0;
    runs += step == 0 || is_missing(rain_mm(step - 1, series)) ? 1 : 0;
  }
  return runs >= 20 && 4 * runs > readings && 3 * dry < readings;
}

bool never_falls(const Matrix<double>& rain_mm, std::size_t series) {
  double level = 0;
  std::size_t wet = 0;
  std::size_t rises = 0;
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    const double mm = rain_mm(step, series);
    if (mm < level) return false;
    if (!(mm > 0)) continue;
    rises += level > 0 && mm > level ? 1 : 0;
    level = mm;
    ++wet;
  }
  return wet >= 24 && rises > 0;
}

/// Whether a series has at most five readings, far apart and not all dry: too few to show what period each one covers.
bool has_few_readings(const Matrix<double>& rain_mm, std::size_t series) {
  std::vector<std::size_t> steps;
  bool is_wet = false;
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    if (is_missing(rain_mm(step, series))) continue;
    if (steps.size() == 5 || (!steps.empty() && step - steps.back() < kLeastInterval)) return false;
    steps.push_back(step);
    is_wet = is_wet || rain_mm(step, series) > 0;
  }
  return is_wet && rain_mm.rows() >= 20;
}

}  // namespace

void check_reading_intervals(const SeriesTable& series, const std::string& name, Progress& progress) {
  if (is_read_once_a_day(series)) {
    throw InputError(
        "{}: each gauge is read once a day, but not all at the same time. {} to assign each reading to its calendar "
        "date.",
        name, pass("step", "1d"));
  }
  const StepLength step = series.time.length;
  const std::vector<std::vector<std::size_t>> steps = steps_of_sparse_series(series.rain_mm);
  std::vector<std::string> seldom;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const std::size_t interval = regular_interval(steps[i]);
    const double days = static_cast<double>(interval) * days_in(step);
    if (days > 27.5 && days < 31.5) {
      throw InputError(
          "{}, gauge {} has readings 1 month apart, among steps of {}. If they are monthly totals, remove them; if "
          "not, state the step with {}.",
          name, series.names[i], step.describe(), setting("step"));
    }
    if (interval > 0) seldom.push_back(formatted("{} (every {})", series.names[i], interval));
  }
  if (seldom.empty()) return;
  progress.warn(
      "{}: some gauges have a reading only every few steps: {}. Each was taken as the rain of {}. If they are totals "
      "of longer periods, remove them.",
      name, listed(seldom), step.describe());
}

void check_doubtful_depths(const SeriesTable& series, const std::string& name, Progress& progress) {
  const bool is_short = days_in(series.time.length) <= 1;
  const bool lists_wet_steps = is_short && may_list_wet_steps(series);
  if (lists_wet_steps) {
    progress.warn(
        "{} has many gaps and no dry reading. If it lists only the steps with rain, {}, which takes the others as dry.",
        name, pass("readings", "tips"));
  }
  std::vector<std::string> rising;
  std::vector<std::string> few;
  std::vector<std::string> blank;
  for (std::size_t i = 0; i < series.names.size(); ++i) {
    if (never_falls(series.rain_mm, i)) rising.push_back(series.names[i]);
    if (is_short && has_few_readings(series.rain_mm, i)) few.push_back(series.names[i]);
    if (is_short && !lists_wet_steps && may_leave_dry_steps_blank(series.rain_mm, i)) blank.push_back(series.names[i]);
  }
  if (!blank.empty()) {
    progress.warn(
        "{}: the readings of {} are mostly wet, with many short gaps. If dry steps are empty or left out, {}; if dry "
        "steps hold a mark such as \"-\", give that mark in {}.",
        name, listed(blank), pass("readings", "tips"), setting("trace"));
  }
  if (!rising.empty()) {
    progress.warn("{}: the readings of {} never fall. If they are running totals, {}.", name, listed(rising),
                  pass("readings", "cumulative"));
  }
  if (!few.empty()) {
    progress.warn(
        "{}: the readings of {} are too few to show their step, and were taken as the rain of {}. If they are totals "
        "of longer periods, remove them.",
        name, listed(few), series.time.length.describe());
  }
}

void check_yearly_depth(double mean_mm, const TimeAxis& time, const std::string& name, Progress& progress) {
  const double steps_per_year = 365.25 / days_in(time.length);
  const double yearly_mm = mean_mm * steps_per_year;
  if (static_cast<double>(time.size()) < 0.99 * steps_per_year || (yearly_mm >= 75 && yearly_mm <= 5000)) return;
  progress.warn(
      "{}: read as mm, the readings average {} mm a year, which is unusual. If they are in {}, {}; if they really are "
      "in mm, {} turns off this warning.",
      name, fixed(yearly_mm, 0),
      yearly_mm > 5000 ? "tenths of mm"
      : yearly_mm < 4  ? "metres"
                       : "inches or cm",
      pass("unit"), setting("unit", "mm"));
}

void check_whole_numbers(const SeriesTable& series, const std::string& name, Progress& progress) {
  const double days = days_in(series.time.length);
  if (days > 1) return;
  double wet = 0;
  double total = 0;
  for (const double value : series.rain_mm.values()) {
    if (!(value > 0)) continue;
    if (value != std::floor(value)) return;
    ++wet;
    total += value;
  }
  // Even in the wet tropics, the mean is about 20 mm on a wet day and 4 mm in a wet hour, so more suggests tenths.
  const double likely_mm = 30 * std::sqrt(days);
  if (wet < 2 || total / wet < likely_mm) return;
  progress.warn(
      "{}: all readings are whole numbers, and a wet step has {} on average. They were taken as mm, but look like "
      "tenths of mm: {}, or {} to confirm mm.",
      name, fixed(total / wet, 0), pass("unit", "tenths"), setting("unit", "mm"));
}

}  // namespace isohyet
