#include "isohyet/records/resample.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>

#include "isohyet/base/missing.h"
#include "isohyet/records/splitter.h"

namespace isohyet {
namespace {

/// The seconds of a gauge's shortest reading and of its longest.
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

  /// Fills the steps of that gauge's column that are still missing.
  WaterAccount fill(std::size_t gauge, Matrix<double>& rain_mm, Progress& progress) {
    gauge_ = gauge;
    splitter_.reset();
    WaterAccount account = total_steps(progress);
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

  const Splitter& splitter() {
    if (splitter_) return *splitter_;
    std::vector<Splitter::Neighbour> finer;
    for (std::size_t i = 0; i < gauges_.size(); ++i) {
      if (i != gauge_ && Splitter::is_finer(lengths_[i].first, lengths_[gauge_].second))
        finer.push_back({&gauges_[i].timeline, distance_m_(gauges_[gauge_].column, gauges_[i].column)});
    }
    return splitter_.emplace(std::move(finer), steps_.length);
  }

  /// A gauge that is read at another hour sees only a part of the steps at its ends and beside its gaps. That is
  /// enough if the rest was dry.
  bool can_fill(TimeSpan step) {
    if (timeline().can_fill(step)) return true;
    if (timeline().steps.length != steps_.length || timeline().watched_during(step).count() == 0) return false;
    return std::ranges::all_of(timeline().unwatched_during(step),
                               [this](TimeSpan gap) { return splitter().was_dry(gap); });
  }

  /// The gauge's rain in each step, whether or not it watched all of it.
  WaterAccount total_steps(Progress& progress) {
    std::ranges::fill(mm_, 0);
    WaterAccount account;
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

  /// False if it was spread evenly.
  bool split(const Reading& reading) {
    // What lies outside the steps is one part on either side, however long.
    const auto first = std::max<std::int64_t>(steps_.index(reading.span.start), -1);
    std::vector<TimeSpan> parts;
    for (Time start = reading.span.start; start < reading.span.end; start = parts.back().end) {
      const auto next = static_cast<std::size_t>(first + 1) + parts.size();
      parts.push_back({start, next < bounds_.size() ? std::min(bounds_[next], reading.span.end) : reading.span.end});
    }
    std::vector<double> weights = splitter().timing(reading.span, parts);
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
  // Of the gauge in hand.
  std::size_t gauge_ = 0;
  std::vector<double> mm_;
  std::optional<Splitter> splitter_;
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
