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
  /// The first and last wet step in the window.
  std::size_t first_step = 0;
  std::size_t last_step = 0;
};

struct YearOfMaxima {
  std::string name;  ///< "1961" or "1961/62"
  /// The share of the year's steps that have a value. Those before and after the record have none.
  double coverage = 0;
  std::vector<Maximum> maxima;  ///< by duration

  /// `tolerance` is the share of its steps that a year may lack.
  bool is_complete(double tolerance) const { return coverage > 0 && 1 - coverage <= tolerance + 1e-9; }
};

/// The years of a time axis, which must be dated and have no holes. A step belongs to the month in which it starts.
class AnnualMaxima {
 public:
  AnnualMaxima(const TimeAxis& time, const Calendar& calendar);

  /// The years from the first value to the last. A window holds the rain that was measured in it, in the months that
  /// count. One that lies across two years belongs to the year that has more of that rain, so no storm counts twice.
  std::vector<YearOfMaxima> of(std::span<const double> rain_mm, std::span<const Duration> durations) const;

 private:
  struct Year {
    std::string name;
    std::size_t first_step;
    std::size_t end_step;
    std::size_t counted_steps;  ///< with those outside the record
  };

  /// For each year. `total_mm[i]` is the rain before step i.
  std::vector<Maximum> wettest_windows(std::span<const double> total_mm, bool never_falls, std::size_t steps) const;

  std::vector<Year> years_;
  std::vector<bool> step_counts_;
};

}  // namespace isohyet
