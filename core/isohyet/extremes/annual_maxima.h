#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/extremes/durations.h"
#include "isohyet/sums/calendar.h"

namespace isohyet {

/// The wettest window of one duration in one year.
struct Maximum {
  double depth_mm = 0;
  /// The indices of the first and last wet step in the year's wettest window.
  std::size_t first_step = 0;
  std::size_t last_step = 0;
};

struct YearOfMaxima {
  std::string name;  ///< the year, as "1961" or "1961/62"
  /// The fraction of the year's steps that have a value. Steps before or after the record count as missing.
  double coverage = 0;
  std::vector<Maximum> maxima;  ///< one for each storm duration

  /// Whether the year has enough data to use. `tolerance` is the largest fraction of its steps that may be missing.
  bool is_complete(double tolerance) const { return coverage > 0 && 1 - coverage <= tolerance + 1e-9; }
};

/// Extracts annual maxima from series on one time axis, which must be dated and must skip no step. A step belongs to
/// the month in which it starts.
class AnnualMaxima {
 public:
  AnnualMaxima(const TimeAxis& time, const Calendar& calendar);

  /// Each year's greatest depth for each duration, from the year of the first reading to that of the last. Missing
  /// steps and months outside the chosen season count as 0. A window that spans two years belongs to the year that has
  /// more of its rain, so that no storm is counted twice.
  std::vector<YearOfMaxima> of(std::span<const double> rain_mm, std::span<const Duration> durations) const;

 private:
  struct Year {
    std::string name;
    std::size_t first_step;
    std::size_t end_step;
    std::size_t counted_steps;  ///< the steps in the year's season, including any outside the record
  };

  /// Each year's wettest window of `steps` steps. `total_mm[i]` is the cumulative rain before step i.
  std::vector<Maximum> wettest_windows(std::span<const double> total_mm, bool is_non_decreasing,
                                       std::size_t steps) const;

  std::vector<Year> years_;
  std::vector<bool> is_in_season_;
};

}  // namespace isohyet
