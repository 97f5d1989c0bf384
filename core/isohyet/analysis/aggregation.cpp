#include "isohyet/analysis/aggregation.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

BandLabel period_around(const TimeAxis& time, std::size_t step, SumOver over) {
  if (!time.dated()) return {time.label(step)};
  if (over == SumOver::kStep) return {time.label(step), true, time.starts[step], time.end(step)};
  if (over == SumOver::kRecord) return {time.label(0), true, time.starts.front(), time.end(time.size() - 1)};
  const Time at = time.starts[step];
  const Time start = make_time(year_of(at), over == SumOver::kMonth ? static_cast<unsigned>(month_of(at)) : 1);
  return {iso_8601(start, false), true, start, StepLength{.months = over == SumOver::kMonth ? 1 : 12}.after(start)};
}

}  // namespace

Aggregation::Aggregation(const TimeAxis& time, SumOver over, double tolerance) : over_(over), tolerance_(tolerance) {
  const int longest_months = over == SumOver::kMonth ? 1 : 12;
  if ((over == SumOver::kMonth || over == SumOver::kYear) &&
      (time.length.months > longest_months || time.length.seconds > std::int64_t{31} * 86'400 * longest_months)) {
    throw InputError(concat("Steps of ", time.length.describe(), " cannot be summed by ",
                            over == SumOver::kMonth ? "month" : "year", ". Choose a longer --aggregate, or none."));
  }
  for (std::size_t step = 0; step < time.size(); ++step) {
    if (periods_.empty() || !time.dated() || time.starts[step] >= periods_.back().label.end) {
      periods_.push_back({period_around(time, step, over), step, 0});
    }
    ++periods_.back().steps;
  }
  if (!time.dated() || periods_.empty()) return;
  const BandLabel& first = periods_.front().label;
  const BandLabel& last = periods_.back().label;
  if (time.length.after(first.start) <= time.starts.front()) partial_.push_back(first.name);
  if (time.end(time.size() - 1) < last.end && (partial_.empty() || periods_.size() > 1)) partial_.push_back(last.name);
}

std::vector<BandLabel> Aggregation::labels() const {
  std::vector<BandLabel> labels;
  for (const Period& period : periods_) labels.push_back(period.label);
  return labels;
}

std::size_t Aggregation::steps_needed(const Period& period) const {
  const auto spared = static_cast<std::size_t>(std::floor(tolerance_ * static_cast<double>(period.steps) + 1e-9));
  return period.steps - std::min(spared, period.steps - 1);
}

Matrix<double> Aggregation::sum(const Matrix<double>& series) const {
  Matrix<double> sums(periods_.size(), series.columns());
  for (std::size_t row = 0; row < periods_.size(); ++row) {
    const Period& period = periods_[row];
    for (std::size_t column = 0; column < series.columns(); ++column) {
      std::size_t present = 0;
      for (std::size_t step = period.first_step; step < period.first_step + period.steps; ++step) {
        if (is_missing(series(step, column))) continue;
        sums(row, column) += series(step, column);
        ++present;
      }
      if (present < steps_needed(period)) sums(row, column) = kMissing;
    }
  }
  return sums;
}

void Aggregation::report_partial_periods(Progress& progress) const {
  for (const std::string& name : partial_) {
    progress.warn(concat("The record covers only a part of the ", over_ == SumOver::kMonth ? "month" : "year", " from ",
                         name, ", so its sum is of that part. --from and --to can leave it out."));
  }
}

}  // namespace isohyet
