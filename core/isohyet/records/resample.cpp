#include "isohyet/records/resample.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

/// The gauges that time a total. If they were all dry, the search goes on to the first wet one of the second number.
constexpr std::size_t kTimingGauges = 8;
constexpr std::size_t kMostTimingGauges = 24;
/// A reading times another only if it is shorter than this share of it, as a February is not of a January.
constexpr double kFiner = 0.9;

double seconds_in(TimeSpan span) { return static_cast<double>(span.length().count()); }

double seconds_of_reading(const Reading& reading) { return seconds_in(reading.span); }

double seconds_of_shortest(const GaugeTimeline& gauge) {
  double seconds = gauge.timeline.steps.length.mean_seconds();
  for (const Reading& reading : gauge.timeline.wet) seconds = std::min(seconds, seconds_in(reading.span));
  return seconds;
}

/// Shares the readings of one gauge among the steps that they span.
class Splitter {
 public:
  /// `shortest` has the seconds of each gauge's shortest reading.
  Splitter(std::span<const GaugeTimeline> gauges, std::span<const double> shortest, const GaugeTimeline& own,
           StepLength step, const ColumnDistance& distance_m)
      : step_(step) {
    const double longest = seconds_in(std::ranges::max(own.timeline.wet, {}, seconds_of_reading).span);
    for (std::size_t i = 0; i < gauges.size(); ++i) {
      const GaugeTimeline& other = gauges[i];
      if (&other == &own || shortest[i] > kFiner * longest) continue;
      const double distance = std::max(distance_m(own.column, other.column), 1.0);
      nearest_first_.push_back({&other.timeline, 1 / (distance * distance)});
    }
    std::ranges::stable_sort(nearest_first_, std::greater(), &Timer::weight);
  }

  /// A weight for each of the `parts` of `span`. Empty if no finer gauge nearby had rain.
  std::vector<double> timing(TimeSpan span, std::span<const TimeSpan> parts) const {
    std::vector<Timer> timers = find_timers(span, step_.mean_seconds());
    if (timers.empty()) timers = find_timers(span, seconds_in(span));
    std::vector<double> rates(parts.size(), kMissing);
    double rain = 0;
    double seconds = 0;
    for (std::size_t i = 0; i < parts.size() && !timers.empty(); ++i) {
      rates[i] = rate_during(parts[i], timers);
      if (is_missing(rates[i])) continue;
      rain += rates[i] * seconds_in(parts[i]);
      seconds += seconds_in(parts[i]);
    }
    if (!(rain > 0)) return {};
    for (std::size_t i = 0; i < parts.size(); ++i)
      rates[i] = (is_missing(rates[i]) ? rain / seconds : rates[i]) * seconds_in(parts[i]);
    return rates;
  }

 private:
  struct Timer {
    const Timeline* timeline;
    double weight;
  };

  /// The nearest gauges that watched most of `span`, with readings shorter than it and no longer than `longest`.
  /// None if they were dry.
  std::vector<Timer> find_timers(TimeSpan span, double longest) const {
    // The margin is for the unequal lengths of months.
    const double limit = std::min(1.1 * longest, kFiner * seconds_in(span));
    std::vector<Timer> timers;
    bool any_wet = false;
    for (const Timer& timer : nearest_first_) {
      // Of gauges that are equally near, as all are if they have no places, none is preferred.
      const bool has_enough = timers.size() >= (any_wet ? kTimingGauges : kMostTimingGauges);
      if (has_enough && timer.weight < timers.back().weight) break;
      const Timeline& other = *timer.timeline;
      if (2 * other.watched_during(span) < span.length()) continue;
      const std::span<const Reading> wet = other.wet_during(span);
      const bool is_finer =
          wet.empty()
              ? other.steps.length.mean_seconds() <= limit
              : std::ranges::all_of(wet, [limit](const Reading& reading) { return seconds_in(reading.span) <= limit; });
      if (!is_finer) continue;
      timers.push_back(timer);
      any_wet = any_wet || !wet.empty();
    }
    return any_wet ? timers : std::vector<Timer>();
  }

  /// In mm a second; missing if none of them watched.
  static double rate_during(TimeSpan part, std::span<const Timer> timers) {
    double rain = 0;
    double seconds = 0;
    for (const Timer& timer : timers) {
      rain += timer.weight * timer.timeline->rain_during(part);
      seconds += timer.weight * static_cast<double>(timer.timeline->watched_during(part).count());
    }
    return seconds > 0 ? rain / seconds : kMissing;
  }

  StepLength step_;
  std::vector<Timer> nearest_first_;
};

/// The rain of one timeline in each step, whether or not it watched all of it.
class StepTotals {
 public:
  StepTotals(std::span<const GaugeTimeline> gauges, const StepSequence& steps, std::span<const Time> bounds,
             const ColumnDistance& distance_m)
      : gauges_(gauges), steps_(steps), bounds_(bounds), distance_m_(distance_m), mm_(bounds.size() - 1) {
    std::ranges::transform(gauges, std::back_inserter(shortest_), seconds_of_shortest);
  }

  std::span<const double> of(const GaugeTimeline& gauge, WaterAccount& account, Progress& progress) {
    std::ranges::fill(mm_, 0);
    std::optional<Splitter> splitter;
    std::size_t step = 0;
    for (const Reading& reading : gauge.timeline.wet_during({bounds_.front(), bounds_.back()})) {
      while (bounds_[step + 1] <= reading.span.start) ++step;
      if (reading.span.start >= bounds_[step] && reading.span.end <= bounds_[step + 1]) {
        mm_[step] += reading.mm;
        continue;
      }
      if (!splitter) splitter.emplace(gauges_, shortest_, gauge, steps_.length, distance_m_);
      ++(split(reading, *splitter) ? account.split_by_neighbours : account.spread_evenly);
      if ((account.split_by_neighbours + account.spread_evenly) % 256 == 0) progress.advance(0);
    }
    return mm_;
  }

 private:
  /// False if it was spread evenly.
  bool split(const Reading& reading, const Splitter& splitter) {
    // What lies outside the steps is one part on either side, however long.
    const auto first = std::max<std::int64_t>(steps_.index(reading.span.start), -1);
    std::vector<TimeSpan> parts;
    for (Time start = reading.span.start; start < reading.span.end; start = parts.back().end) {
      const auto next = static_cast<std::size_t>(first + 1) + parts.size();
      parts.push_back({start, next < bounds_.size() ? std::min(bounds_[next], reading.span.end) : reading.span.end});
    }
    std::vector<double> weights = splitter.timing(reading.span, parts);
    const bool is_timed = !weights.empty();
    if (!is_timed) std::ranges::transform(parts, std::back_inserter(weights), seconds_in);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const auto step = static_cast<std::size_t>(first + static_cast<std::int64_t>(i));
      if (step < mm_.size()) mm_[step] += reading.mm * weights[i] / total;
    }
    return is_timed;
  }

  std::span<const GaugeTimeline> gauges_;
  StepSequence steps_;
  std::span<const Time> bounds_;
  const ColumnDistance& distance_m_;
  std::vector<double> mm_;
  std::vector<double> shortest_;
};

}  // namespace

Resampled resample(std::span<const GaugeTimeline> gauges, const StepSequence& steps, std::size_t count,
                   std::size_t columns, const ColumnDistance& distance_m, Progress& progress) {
  std::vector<Time> bounds(count + 1);
  for (std::size_t step = 0; step <= count; ++step) bounds[step] = steps.start(static_cast<std::int64_t>(step));
  Resampled result{Matrix<double>(count, columns, kMissing), std::vector<WaterAccount>(gauges.size())};
  StepTotals totals(gauges, steps, bounds, distance_m);
  for (std::size_t i = 0; i < gauges.size(); ++i) {
    const double done = static_cast<double>(i) / static_cast<double>(gauges.size());
    ProgressStage stage(progress, done, done);
    stage.advance(0);
    WaterAccount& account = result.accounts[i];
    const std::span<const double> mm = totals.of(gauges[i], account, stage);
    for (std::size_t step = 0; step < count; ++step) {
      double& cell = result.rain_mm(step, gauges[i].column);
      if (!is_missing(cell)) continue;
      if (gauges[i].timeline.can_fill({bounds[step], bounds[step + 1]})) {
        cell = without_rounding_error(mm[step]);
        ++account.steps_filled;
      } else {
        account.left_out_mm += mm[step];
      }
    }
  }
  return result;
}

}  // namespace isohyet
