#include "isohyet/records/resample.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>

#include "isohyet/base/missing.h"
#include "isohyet/records/disaggregator.h"

namespace isohyet {
namespace {

/// The durations, in seconds, of a gauge's shortest and longest readings.
std::pair<double, double> reading_lengths(const GaugeTimeline& gauge) {
  double shortest = gauge.timeline.steps.length.mean_seconds();
  double longest = shortest;
  for (const Reading& reading : gauge.timeline.wet) {
    shortest = std::min(shortest, reading.span.seconds());
    longest = std::max(longest, reading.span.seconds());
  }
  return {shortest, longest};
}

class Resampler {
 public:
  Resampler(std::span<const GaugeTimeline> gauges, const StepSequence& steps, std::size_t count,
            const ColumnDistance& distance_m)
      : gauges_(gauges), steps_(steps), distance_m_(distance_m), bounds_(count + 1), mm_(count) {
    for (std::size_t step = 0; step <= count; ++step) bounds_[step] = steps.start(static_cast<std::int64_t>(step));
    std::ranges::transform(gauges, std::back_inserter(lengths_), reading_lengths);
  }

  /// Resamples one gauge into its column of `rain_mm`, writing only to the steps that are still missing.
  ResamplingSummary fill(std::size_t gauge, Matrix<double>& rain_mm, Progress& progress) {
    gauge_ = gauge;
    disaggregator_.reset();
    ResamplingSummary account = total_steps(progress);
    for (std::size_t step = 0; step < mm_.size(); ++step) {
      double& cell = rain_mm(step, gauges_[gauge].column);
      if (!is_missing(cell)) continue;
      if (can_fill({bounds_[step], bounds_[step + 1]})) {
        cell = without_rounding_error(mm_[step]);
        ++account.steps_filled;
      } else {
        account.left_out_mm += mm_[step];
      }
    }
    return account;
  }

 private:
  const Timeline& timeline() const { return gauges_[gauge_].timeline; }

  const Disaggregator& disaggregator() {
    if (disaggregator_) return *disaggregator_;
    std::vector<Disaggregator::Neighbour> finer;
    for (std::size_t i = 0; i < gauges_.size(); ++i) {
      if (i != gauge_ && Disaggregator::is_finer(lengths_[i].first, lengths_[gauge_].second))
        finer.push_back({&gauges_[i].timeline, distance_m_(gauges_[gauge_].column, gauges_[i].column)});
    }
    return disaggregator_.emplace(std::move(finer), steps_.length);
  }

  /// Whether the current gauge observed enough of `step` to give it a value. A gauge whose steps are offset from the
  /// result's (read at another hour) covers only part of the steps beside its gaps and at its ends. Such a step is
  /// still accepted if nearby gauges show that the unobserved part was dry.
  bool can_fill(TimeSpan step) {
    if (timeline().can_fill(step)) return true;
    if (timeline().steps.length != steps_.length || timeline().watched_during(step).count() == 0) return false;
    return std::ranges::all_of(timeline().unwatched_during(step),
                               [this](TimeSpan gap) { return disaggregator().was_dry(gap); });
  }

  /// Sums the current gauge's rain in each step into `mm_`, including steps that the gauge observed only in part.
  ResamplingSummary total_steps(Progress& progress) {
    std::ranges::fill(mm_, 0);
    ResamplingSummary account;
    std::size_t step = 0;
    for (const Reading& reading : timeline().wet_during({bounds_.front(), bounds_.back()})) {
      while (bounds_[step + 1] <= reading.span.start) ++step;
      if (reading.span.start >= bounds_[step] && reading.span.end <= bounds_[step + 1]) {
        mm_[step] += reading.mm;
        continue;
      }
      ++(split(reading) ? account.split_by_neighbours : account.spread_evenly);
      if ((account.split_by_neighbours + account.spread_evenly) % 256 == 0) progress.advance(0);
    }
    return account;
  }

  /// Distributes a reading over the steps that it spans. Returns true if nearby gauges gave the proportions, and false
  /// if the rain was spread evenly.
  bool split(const Reading& reading) {
    // The reading's interval is cut into parts at the boundaries of the output steps. Any time before the first step
    // forms a single part, as does any time after the last step.
    const auto first = std::max<std::int64_t>(steps_.index(reading.span.start), -1);
    std::vector<TimeSpan> parts;
    for (Time start = reading.span.start; start < reading.span.end; start = parts.back().end) {
      const auto next = static_cast<std::size_t>(first + 1) + parts.size();
      parts.push_back({start, next < bounds_.size() ? std::min(bounds_[next], reading.span.end) : reading.span.end});
    }
    std::vector<double> weights = disaggregator().timing(reading.span, parts);
    const bool is_timed = !weights.empty();
    if (!is_timed) std::ranges::transform(parts, std::back_inserter(weights), &TimeSpan::seconds);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const auto step = static_cast<std::size_t>(first + static_cast<std::int64_t>(i));
      if (step < mm_.size()) mm_[step] += reading.mm * weights[i] / total;
    }
    return is_timed;
  }

  std::span<const GaugeTimeline> gauges_;
  StepSequence steps_;
  const ColumnDistance& distance_m_;
  std::vector<Time> bounds_;
  std::vector<std::pair<double, double>> lengths_;
  // Working state for the gauge that is being resampled.
  std::size_t gauge_ = 0;
  std::vector<double> mm_;
  std::optional<Disaggregator> disaggregator_;
};

}  // namespace

Resampled resample(std::span<const GaugeTimeline> gauges, const StepSequence& steps, std::size_t count,
                   std::size_t columns, const ColumnDistance& distance_m, Progress& progress) {
  Resampled result{Matrix<double>(count, columns, kMissing)};
  Resampler resampler(gauges, steps, count, distance_m);
  for (std::size_t i = 0; i < gauges.size(); ++i) {
    const double done = static_cast<double>(i) / static_cast<double>(gauges.size());
    ProgressStage stage(progress, done, done);
    stage.advance(0);
    result.accounts.push_back(resampler.fill(i, result.rain_mm, stage));
  }
  return result;
}

}  // namespace isohyet
