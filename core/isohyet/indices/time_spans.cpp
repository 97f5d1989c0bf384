#include "isohyet/indices/time_spans.h"

#include <algorithm>
#include <cmath>

namespace isohyet {

Time add_months(Time time, int months) {
  const auto midnight = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::year_month_day date = std::chrono::year_month_day(midnight) + std::chrono::months(months);
  const std::chrono::sys_days day =
      date.ok() ? std::chrono::sys_days(date) : std::chrono::sys_days(date.year() / date.month() / std::chrono::last);
  return day + (time - midnight);
}

TimeSpans spans_of(std::span<const Aggregation::Term> terms, const TimeAxis& time) {
  TimeSpans spans;
  for (const Aggregation::Term& term : terms) {
    const TimeSpan step{time.starts[term.step], time.end(term.step)};
    const std::chrono::seconds length(std::llround(term.share * step.seconds()));
    // Extend the last time span if this step adjoins it, or else start a new one. A step that only partly belongs to
    // the rainfall total gives its end if it opens a span, and its start if it closes one.
    if (!spans.empty() && spans.back().end == step.start) {
      spans.back().end += length;
    } else {
      spans.push_back({step.end - length, step.end});
    }
  }
  for (TimeSpan& span : spans) span = {time.to_clock(span.start), time.to_clock(span.end)};
  return spans;
}

std::optional<std::vector<Aggregation::Term>> terms_covering(const TimeSpans& spans, const TimeAxis& time) {
  std::vector<Aggregation::Term> terms;
  for (const TimeSpan& on_clock : spans) {
    const TimeSpan span{time.from_clock(on_clock.start), time.from_clock(on_clock.end)};
    const auto after = std::ranges::upper_bound(time.starts, span.start);
    if (after == time.starts.begin()) return {};
    auto step = static_cast<std::size_t>(after - time.starts.begin()) - 1;
    for (Time reached = span.start; reached < span.end; ++step) {
      if (step == time.size() || time.starts[step] > reached || time.end(step) <= reached) return {};
      const Time end = std::min(span.end, time.end(step));
      terms.push_back({step, static_cast<double>((end - reached).count()) /
                                 static_cast<double>((time.end(step) - time.starts[step]).count())});
      reached = end;
    }
  }
  return terms.empty() ? std::nullopt : std::optional(std::move(terms));
}

int end_year(const TimeSpans& spans) {
  return year_of(std::max(spans.back().start, spans.back().end - std::chrono::days(1)));
}

TimeSpans years_later(TimeSpans spans, int years) {
  for (TimeSpan& span : spans) {
    const std::chrono::seconds length = span.length();
    span.start = add_months(span.start, 12 * years);
    span.end = length <= std::chrono::weeks(1) ? span.start + length : add_months(span.end, 12 * years);
  }
  return spans;
}

}  // namespace isohyet
