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

/// Defines how a record's time steps are aggregated, for example into months or years. Each result (a Period, written
/// as a table row or a raster band) is either one sum of steps or the mean of several sums, such as the mean annual
/// rain.
class Aggregation {
 public:
  /// One time step's contribution to a sum over time, such as a month's total. A step that straddles two sums is a term
  /// of both, and `share` is the fraction of its duration that falls in this one.
  struct Term {
    std::size_t step = 0;
    double share = 1;
  };
  struct Sum {
    std::size_t first_term = 0;
    std::size_t terms = 0;
  };
  /// One result of aggregating over time: a single sum, such as one month's rain, or the mean of several sums, such as
  /// the mean annual rain.
  struct Period {
    BandLabel label;
    /// The first time step that contributes to this result (such as a month's total), and the number of steps from it
    /// to the last that does.
    std::size_t first_step = 0;
    std::size_t steps = 0;
    std::size_t first_sum = 0;
    std::size_t sums = 0;
    bool whole = true;  ///< false if the record covers only part of the month, year or other period that is summed
  };

  /// Groups the steps of `time` into the periods `over`, such as months. `tolerance` is the fraction of a sum's steps
  /// that may be missing before the sum itself becomes missing. Throws InputError if the steps are longer than the
  /// period, or if a mean over years has no complete period.
  Aggregation(const TimeAxis& time, SumOver over, double tolerance = 0);
  /// Groups the steps of `time` into the periods `over`, using only the months that `calendar` includes, and its start
  /// of the day and the year. Throws InputError if no step lies in those months.
  Aggregation(const TimeAxis& time, SumOver over, const Calendar& calendar, double tolerance);
  /// Groups the steps of `time` into the periods `over`, such as months, but drops the periods that lie wholly outside
  /// the dates of `window`, even if a step extends into them.
  Aggregation(const TimeAxis& time, SumOver over, const Calendar& calendar, double tolerance, const DateWindow& window);
  /// Creates an empty aggregation, for sums of time steps that follow no calendar. Call add() to define each sum.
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
  /// The name of the period that one sum covers, for messages, such as "month" or "water year".
  std::string period_noun() const;

  /// How many of the time steps of a sum, such as a month's total, must have a value for the sum not to be missing. It
  /// is at least 1.
  std::size_t steps_needed(const Sum& sum) const;
  std::size_t steps_needed(const Period& period) const { return steps_needed(Sum{.terms = period.steps}); }
  /// Aggregates each column of `series`, which has a row for each time step, to a row for each period, such as a month.
  /// A mean over years skips the years whose sum is missing in that column.
  Matrix<double> sum(const Matrix<double>& series) const { return sum(series, periods_); }
  Matrix<double> sum(const Matrix<double>& series, std::span<const Period> periods) const;

  /// Reports each period of summing, such as a month or a year, that the record covers only in part. It is a warning
  /// for a sum, and a note for a mean, which leaves that period out.
  void report_partial_periods(Progress& progress) const;
  /// Warns if any step straddles two periods of summing, such as a week across two months, so that its rain was divided
  /// between them.
  void report_shared_steps(Progress& progress) const;
  /// Reports how many years, months or seasons each mean is based on, and warns if missing steps in `series` (steps x
  /// columns) exclude some of them.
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
