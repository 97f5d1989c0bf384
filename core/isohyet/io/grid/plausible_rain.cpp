#include "isohyet/io/grid/plausible_rain.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/records/sampling.h"

namespace isohyet {
namespace {

constexpr double kHoursInYear = 365.25 * 24;

double hours_in(const TimeSpan& span) { return static_cast<double>(span.length().count()) / 3600; }

/// The greatest point rainfall on record for a duration of `hours`, by Jennings's (1950) envelope curve.
double world_record_mm(double hours) { return 422 * std::pow(hours, 0.475); }

}  // namespace

Window central_window(const Grid& grid, std::size_t side) {
  const std::size_t columns = std::min(grid.columns, side);
  const std::size_t rows = std::min(grid.rows, side);
  return {(grid.columns - columns) / 2, (grid.rows - rows) / 2, columns, rows};
}

void warn_of_implausible_rain(const RainGrid& source, Progress& progress) {
  constexpr std::size_t kSampledFields = 24;
  // A grid whose rain scales to an annual total outside these limits probably has the wrong unit. The wettest gauges
  // record about 12,000 mm a year. A desert can have under 3 mm, so a total that low is suspect only if most of the
  // sampled maps have some rain.
  constexpr double kWettestYearMm = 15'000;
  constexpr double kDriestYearMm = 3;
  const Window window = central_window(source.grid, 200);
  std::vector<float> cells(window.size());
  const std::vector<std::size_t> sample = spread_sample(all_indices(source.fields), kSampledFields);
  double total_mm = 0;
  double cell_hours = 0;
  std::size_t wet_fields = 0;
  Message problem;
  for (const std::size_t field : sample) {
    source.read(field, window, cells);
    const double hours = hours_in(source.spans[field]);
    float largest_mm = 0;
    for (const float mm : cells) {
      if (std::isnan(mm)) continue;
      total_mm += mm;
      cell_hours += hours;
      largest_mm = std::max(largest_mm, mm);
    }
    wet_fields += largest_mm > 0 ? 1 : 0;
    if (problem.empty() && largest_mm > 1.5 * world_record_mm(hours)) {
      problem = Message("A cell of the grid has {} mm from {}, which is far more than has ever fallen in that time.",
                        fixed(largest_mm, 0), describe(source.spans[field]));
    }
  }
  const double year_mm = total_mm / cell_hours * kHoursInYear;
  const double hours = hours_in({source.spans.front().start, source.spans.back().end});
  const bool is_too_wet = year_mm > std::max(kWettestYearMm, 0.5 * world_record_mm(hours) / hours * kHoursInYear);
  const bool is_too_dry = year_mm < kDriestYearMm && hours >= 28 * 24 && 2 * wet_fields > sample.size();
  if (problem.empty() && (is_too_wet || is_too_dry)) {
    problem = Message("The grid's rain comes to about {} mm a year, which is far too {}.", significant(year_mm, 2),
                      is_too_wet ? "much" : "little for a place where it rains so often");
  }
  if (!problem.empty()) progress.warn("{} Check {} and {}.", problem, setting("grid-unit"), setting("grid-readings"));
}

}  // namespace isohyet
