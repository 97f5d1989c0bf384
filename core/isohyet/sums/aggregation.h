#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/space/raster.h"
#include "isohyet/sums/calendar.h"

namespace isohyet {

enum class SumOver { kStep, kMonth, kYear, kRecord, kHour, kDay, kDekad, kSeason, kMeanYear, kMeanMonth };

struct CalendarSum;
struct DateWindow;

/// How the steps of a record are summed. A result, which is a row or a band, is one sum or the mean of several.
class Aggregation {
 public:
  /// A step that lies across two sums is a term of each, with its share of the time.
  struct Term {
    std::size_t step = 0;
    double share = 1;
  };
  struct Sum {
    std::size_t first_term = 0;
    std::size_t terms = 0;
  };
  /// One result.
  struct Period {
    BandLabel label;
    /// From its first term to its last.
    std::size_t first_step = 0;
    std::size_t steps = 0;
    std::size_t first_sum = 0;
    std::size_t sums = 0;
    bool whole = true;  ///< false if the record covers only a part of it
  };

  /// A sum is empty if more than `tolerance`, a share of its steps, is. Throws InputError if the steps are longer
  /// than the period, if none lies in the calendar's months, or if a mean has no whole period.
  Aggregation(const TimeAxis& time, SumOver over, double tolerance = 0);
  Aggregation(const TimeAxis& time, SumOver over, const Calendar& calendar, double tolerance);
  /// A step that lies across the edge of the window makes no sum outside it.
  Aggregation(const TimeAxis& time, SumOver over, const Calendar& calendar, double tolerance, const DateWindow& window);
  /// With no periods yet, for sums that follow no calendar. `add` gives it each period's sums.
  static Aggregation of_chosen_sums(double tolerance) { return {TimeAxis(), SumOver::kRecord, tolerance}; }
  void add(BandLabel label, std::span<const std::span<const Term>> sums, bool whole = true);
  void add(BandLabel label, std::span<const Term> terms, bool whole = true);

  std::span<const Period> periods() const { return periods_; }
  std::span<const Sum> sums_of(const Period& period) const { return {sums_.data() + period.first_sum, period.sums}; }
  std::span<const Term> terms_of(const Sum& sum) const { return {terms_.data() + sum.first_term, sum.terms}; }
  std::vector<BandLabel> labels() const;
  SumOver over() const { return over_; }
  const Calendar& calendar() const { return calendar_; }
  double tolerance() const { return tolerance_; }
  bool sums() const { return over_ != SumOver::kStep; }
  bool takes_means() const { return over_ == SumOver::kMeanYear || over_ == SumOver::kMeanMonth; }
  /// What one sum is of: "month", "water year".
  std::string period_noun() const;

  /// How many steps must have a value for a sum to have one.
  std::size_t steps_needed(const Sum& sum) const;
  std::size_t steps_needed(const Period& period) const { return steps_needed(Sum{.terms = period.steps}); }
  /// From steps x columns to periods x columns. A mean is of the sums that have a value in that column.
  Matrix<double> sum(const Matrix<double>& series) const { return sum(series, periods_); }
  Matrix<double> sum(const Matrix<double>& series, std::span<const Period> periods) const;

  /// Warns if the record starts or ends inside a period.
  void report_partial_periods(Progress& progress) const;
  /// Warns if steps were shared between periods.
  void report_shared_steps(Progress& progress) const;
  /// Says how many sums each mean has, and warns if gaps in `series` (steps x columns) empty some.
  void report_means(const Matrix<double>& series, Progress& progress) const;

 private:
  void keep_steps(const TimeAxis& time);
  void sum_fields(const TimeAxis& time);
  void sum_normals(const TimeAxis& time);
  void sum_dated_steps(const TimeAxis& time, const DateWindow& window);
  void add_means(std::span<const CalendarSum> sums);

  SumOver over_;
  Calendar calendar_;
  double tolerance_;
  StepLength step_;
  std::vector<Period> periods_;
  std::vector<Sum> sums_;
  std::vector<Term> terms_;
  std::vector<std::string> partial_;
};

}  // namespace isohyet
