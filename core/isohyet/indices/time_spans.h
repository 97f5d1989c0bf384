#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/timeline.h"
#include "isohyet/sums/aggregation.h"

/// The time that a sum covers, in a form that can be moved to other years.
namespace isohyet {

/// In order, on the gauges' clock. There are several if the sum skips some months.
using TimeSpans = std::vector<TimeSpan>;

/// A day that the new month lacks, such as 29 February, becomes its last day.
Time add_months(Time time, int months);

/// The time that these terms of `time` cover.
TimeSpans spans_of(std::span<const Aggregation::Term> terms, const TimeAxis& time);
/// The terms of `time` that cover these spans, or none if the record lacks a part of them.
std::optional<std::vector<Aggregation::Term>> terms_covering(const TimeSpans& spans, const TimeAxis& time);

/// The year in which the spans end. A last day that runs to 09:00 on 1 January still belongs to the old year.
int end_year(const TimeSpans& spans);
/// The same dates, so many years later. A span of up to a week keeps its length, so 29 February becomes the 28th.
TimeSpans years_later(TimeSpans spans, int years);

}  // namespace isohyet
