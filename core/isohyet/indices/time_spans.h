#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/timeline.h"
#include "isohyet/sums/aggregation.h"

/// Represents the time that a rainfall total covers as calendar spans, which can be shifted to other years.
namespace isohyet {

/// The time intervals that one rainfall total covers, in order and in the gauges' local time. There are several if the
/// total skips some months.
using TimeSpans = std::vector<TimeSpan>;

/// Adds calendar months to a time. A day that the new month lacks, such as 29 February, becomes that month's last day.
Time add_months(Time time, int months);

/// The time intervals covered by the `terms` of a rainfall total. Each term is a step of `time` or a fraction of one.
TimeSpans spans_of(std::span<const Aggregation::Term> terms, const TimeAxis& time);
/// The steps of `time`, with their fractions, that cover these spans. Returns nothing if the record lacks any part.
std::optional<std::vector<Aggregation::Term>> terms_covering(const TimeSpans& spans, const TimeAxis& time);

/// The year in which the spans end. A last day that runs to 09:00 on 1 January still belongs to the old year.
int end_year(const TimeSpans& spans);
/// Shifts the spans to the same dates `years` years later. A span of up to a week keeps its length, and 29 February
/// becomes the 28th in a common year.
TimeSpans years_later(TimeSpans spans, int years);

}  // namespace isohyet
