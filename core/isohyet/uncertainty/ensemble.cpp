#include "isohyet/uncertainty/ensemble.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

/// Counted from 1970, so that a step has the same number in every slice of the record.
std::int64_t step_number(const TimeAxis& time, std::size_t step) {
  return time.dated() ? StepSequence{Time(), time.length}.index(time.starts[step]) : static_cast<std::int64_t>(step);
}

class UnconditionalFields : public CompanionReadings {
 public:
  UnconditionalFields(const FieldBasis& basis, Matrix<float> amplitudes)
      : basis_(basis), amplitudes_(std::move(amplitudes)) {
    const Matrix<float>& terms = basis.at_gauges();
    at_gauges = Matrix<float>(amplitudes_.rows(), terms.columns());
    multiply({amplitudes_.data(), FieldBasis::kTerms}, {terms.data(), terms.columns()},
             {at_gauges.data(), terms.columns()}, {amplitudes_.rows(), FieldBasis::kTerms, terms.columns()});
  }

  void turn_into_errors(const Tile& tile, std::span<double* const> rows) const override {
    AlignedVector<float> terms(FieldBasis::kTerms * kTileSize);
    AlignedVector<float> fields(rows.size() * kTileSize);
    basis_.at_targets(tile, terms.data());
    multiply({amplitudes_.data(), FieldBasis::kTerms}, {terms.data(), kTileSize}, {fields.data(), kTileSize},
             {rows.size(), FieldBasis::kTerms, kTileSize});
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (std::size_t lane = 0; lane < kTileSize; ++lane)
        rows[row][lane] = fields[row * kTileSize + lane] - rows[row][lane];
    }
  }

 private:
  const FieldBasis& basis_;
  Matrix<float> amplitudes_;
};

/// At rank p (n + 1), a new member falls below it with probability p.
double member_quantile(std::span<const double> sorted, double probability) {
  const auto count = static_cast<double>(sorted.size());
  const double place = std::clamp(probability * (count + 1) - 1, 0.0, count - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)], place - static_cast<double>(below));
}

Interval interval_of_members(std::vector<double> members, double estimate_mm, double confidence) {
  std::ranges::sort(members);
  const Tails tails(confidence,
                    static_cast<double>(std::ranges::count(members, 0.0)) / static_cast<double>(members.size()));
  return {std::min(estimate_mm, member_quantile(members, tails.lower)),
          std::max(estimate_mm, member_quantile(members, 1 - tails.upper))};
}

}  // namespace

Ensemble::Ensemble(const Interpolator& interpolator, const Aggregation& aggregation, ErrorModel model,
                   std::uint64_t seed)
    : interpolator_(interpolator),
      sums_(aggregation.sums()),
      sweep_(interpolator, aggregation),
      model_(std::move(model)),
      step_errors_mm_(interpolator.records().time.size()),
      amplitudes_(model_.persistence(), seed) {
  for_each_reported_step(interpolator, [&](const Method& method, std::size_t step) {
    step_errors_mm_[step] = model_.step_error_mm(method, interpolator.records().rain_mm.row(step));
  });
  for (const Interpolator::Part& part : interpolator.parts()) bases_.emplace_back(*part.method, seed);
}

RainDistribution Ensemble::distribution_at(const TileStep& at, std::size_t lane) const {
  if (is_missing(at.rain_mm[lane])) return {kMissing, kMissing};
  return model_.distribution(at.rain_mm[lane], at.variance[lane], step_errors_mm_[at.step]);
}

void Ensemble::simulate_lane(const TileStep& at, std::size_t lane, const RainDistribution& distribution,
                             std::span<float> depths_mm) const {
  if (distribution.damping == 0) {
    std::ranges::fill(depths_mm, static_cast<float>(distribution.mean_mm));
    return;
  }
  const double per_error = 1 / std::sqrt(at.variance[lane]);
  for (std::size_t member = 0; member < depths_mm.size(); ++member)
    depths_mm[member] = static_cast<float>(per_error * at.errors[member * kTileSize + lane]);
  model_.to_depths(distribution, depths_mm);
}

void Ensemble::simulate_points(const TileStep& at, std::size_t lanes, std::size_t count, float* out,
                               std::size_t stride) const {
  // Written row by row afterwards, since the rows of `out` lie far apart.
  Matrix<float> depths(lanes, count + 1);
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    simulate_lane(at, lane, distribution_at(at, lane), depths.row(lane).first(count));
    depths(lane, count) = static_cast<float>(at.rain_mm[lane] < 0 ? 0 : at.rain_mm[lane]);
  }
  for (std::size_t row = 0; row <= count; ++row) {
    for (std::size_t lane = 0; lane < lanes; ++lane) out[row * stride + lane] = depths(lane, row);
  }
}

void Ensemble::simulate_zone(const TileStep& at, const TargetTiles& targets, std::size_t count, float* out,
                             std::size_t stride) const {
  const TileRow& shares = targets.shares[at.tile];
  std::vector<double> sums(count);
  std::vector<float> depths(count);
  double sampled_mm = 0;
  double expected_mm = 0;
  for (std::size_t lane = 0; lane < targets.tiles[at.tile].size; ++lane) {
    if (is_missing(at.rain_mm[lane])) continue;
    const RainDistribution distribution = distribution_at(at, lane);
    simulate_lane(at, lane, distribution, depths);
    for (std::size_t member = 0; member < count; ++member) sums[member] += shares[lane] * depths[member];
    sampled_mm += shares[lane] * at.rain_mm[lane];
    expected_mm += shares[lane] * distribution.mean_mm;
  }
  // The sample of cells misses the zone's own estimate a little, and the members are scaled to make that up.
  const double estimate_mm = (*targets.zone_series_mm)(at.step, at.tile);
  const double factor = std::max(0.0, 1 + (estimate_mm - std::max(0.0, sampled_mm)) / expected_mm);
  for (std::size_t member = 0; member < count; ++member) {
    out[member * stride] =
        static_cast<float>(expected_mm > 0 && !is_missing(estimate_mm) ? factor * sums[member] : estimate_mm);
  }
  out[count * stride] = static_cast<float>(estimate_mm);
}

Matrix<double> Ensemble::members(std::size_t count, Periods periods, const TargetTiles& targets,
                                 Progress& progress) const {
  StepRule rule{.layers = count + 1, .needs_variance = true, .members = count};
  rule.apply = [&](const TileStep& at, float* out, std::size_t stride) {
    targets.are_zones() ? simulate_zone(at, targets, count, out, stride)
                        : simulate_points(at, targets.tiles[at.tile].size, count, out, stride);
  };
  rule.has_companions = [this](std::size_t step) { return step_errors_mm_[step] > 0; };
  rule.companions = [&](std::size_t part, std::span<const std::size_t> steps) {
    Matrix<float> amplitudes(steps.size() * count, FieldBasis::kTerms);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::int64_t number = step_number(interpolator_.records().time, steps[i]);
      for (std::size_t member = 0; member < count; ++member)
        amplitudes_.draw(member, number, amplitudes.row(i * count + member));
    }
    return std::make_unique<UnconditionalFields>(bases_[part], std::move(amplitudes));
  };
  return sweep_.run(rule, periods, targets, progress);
}

Matrix<double> Ensemble::bounds(double confidence, std::size_t members, Periods periods, const TargetTiles& targets,
                                Progress& progress) const {
  if (!sums_ && !targets.are_zones()) {
    const auto apply = [&](const TileStep& at, float* out, std::size_t stride) {
      for (std::size_t lane = 0; lane < targets.tiles[at.tile].size; ++lane) {
        const Interval found = is_missing(at.rain_mm[lane])
                                   ? Interval{kMissing, kMissing}
                                   : model_.interval(distribution_at(at, lane), at.rain_mm[lane], confidence);
        out[lane] = static_cast<float>(found.lower_mm);
        out[stride + lane] = static_cast<float>(found.upper_mm);
      }
    };
    return sweep_.run({.layers = 2, .apply = apply, .needs_variance = true}, periods, targets, progress);
  }
  Matrix<double> result(2 * periods.size(), targets.columns, kMissing);
  for_each_chunk(periods.size(), (members + 1) * targets.columns, progress,
                 [&](std::size_t first, std::size_t count, Progress& stage) {
                   const Matrix<double> values = this->members(members, periods.subspan(first, count), targets, stage);
                   parallel_for(count * targets.columns, [&](std::size_t i) {
                     const std::size_t period = i / targets.columns;
                     const std::size_t column = i % targets.columns;
                     const double estimate_mm = values(period * (members + 1) + members, column);
                     if (is_missing(estimate_mm)) return;
                     std::vector<double> depths(members);
                     for (std::size_t member = 0; member < members; ++member)
                       depths[member] = values(period * (members + 1) + member, column);
                     const Interval found = interval_of_members(std::move(depths), estimate_mm, confidence);
                     result(2 * (first + period), column) = found.lower_mm;
                     result(2 * (first + period) + 1, column) = found.upper_mm;
                   });
                 });
  return result;
}

Matrix<double> Ensemble::local_errors(Periods periods, const TargetTiles& targets, Progress& progress) const {
  const auto apply = [&](const TileStep& at, float* out, std::size_t /*stride*/) {
    double local_mm = 0;
    double kriging_mm = 0;
    for (std::size_t lane = 0; lane < targets.tiles[at.tile].size; ++lane) {
      const double deviation_mm = distribution_at(at, lane).standard_deviation_mm;
      if (!targets.are_zones()) {
        out[lane] = static_cast<float>(deviation_mm);
      } else if (deviation_mm > 0) {
        local_mm += targets.shares[at.tile][lane] * deviation_mm;
        kriging_mm += targets.shares[at.tile][lane] * step_errors_mm_[at.step] *
                      std::sqrt(at.variance[lane] / model_.scales().variance);
      }
    }
    if (targets.are_zones()) *out = static_cast<float>(kriging_mm > 0 ? local_mm / kriging_mm : 1);
  };
  return sweep_.run({.apply = apply, .needs_variance = true}, periods, targets, progress);
}

}  // namespace isohyet
