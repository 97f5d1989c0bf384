#include "isohyet/records/timeline.h"

#include <algorithm>
#include <cmath>

namespace isohyet {

std::chrono::seconds TimeSpan::overlap(TimeSpan other) const {
  return std::max(std::min(end, other.end) - std::max(start, other.start), std::chrono::seconds(0));
}

void Timeline::watch(TimeSpan span) {
  if (watched.empty() || span.start > watched.back().end) {
    watched.push_back(span);
  } else {
    watched.back().end = std::max(watched.back().end, span.end);
  }
}

void Timeline::add(TimeSpan span, double mm) {
  watch(span);
  if (mm > 0) wet.push_back({span, mm});
}

void Timeline::shift(std::chrono::seconds by) {
  for (Reading& reading : wet) reading.span = {reading.span.start + by, reading.span.end + by};
  for (TimeSpan& span : watched) span = {span.start + by, span.end + by};
  steps.first += by;
}

std::chrono::seconds Timeline::watched_during(TimeSpan span) const {
  std::chrono::seconds total{0};
  auto part = std::ranges::partition_point(watched, [span](TimeSpan other) { return other.end <= span.start; });
  for (; part != watched.end() && part->start < span.end; ++part) total += part->overlap(span);
  return total;
}

std::vector<TimeSpan> Timeline::unwatched_during(TimeSpan span) const {
  std::vector<TimeSpan> gaps;
  auto part = std::ranges::partition_point(watched, [span](TimeSpan other) { return other.end <= span.start; });
  for (; part != watched.end() && part->start < span.end; ++part) {
    if (part->start > span.start) gaps.push_back({span.start, part->start});
    span.start = part->end;
  }
  if (span.start < span.end) gaps.push_back(span);
  return gaps;
}

std::span<const Reading> Timeline::wet_during(TimeSpan span) const {
  const auto first = std::ranges::partition_point(wet, [span](const Reading& r) { return r.span.end <= span.start; });
  return {first, std::find_if(first, wet.end(), [span](const Reading& r) { return r.span.start >= span.end; })};
}

double Timeline::rain_during(TimeSpan span) const {
  double mm = 0;
  for (const Reading& reading : wet_during(span))
    mm += reading.mm * static_cast<double>(reading.span.overlap(span).count()) / reading.span.seconds();
  return mm;
}

bool Timeline::can_fill(TimeSpan step) const {
  const std::chrono::seconds seen = watched_during(step);
  return seen.count() > 0 && step.length() - seen <= leeway;
}

std::vector<Time> times_of(std::span<const Sample> samples) {
  std::vector<Time> times(samples.size());
  std::ranges::transform(samples, times.begin(), &Sample::time);
  return times;
}

double without_rounding_error(double mm) { return std::round(mm * 1e10) / 1e10; }

double improbable_rain_mm(double seconds) { return 1.5 * 422 * std::pow(seconds / 3600, 0.475); }

}  // namespace isohyet
