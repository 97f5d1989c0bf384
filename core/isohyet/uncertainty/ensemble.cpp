#include "isohyet/uncertainty/ensemble.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/random.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

/// The factor on a place's standard deviation within a catchment. Left-out gauges do not show what a few wet gauges
/// leave unknown about the whole of a shower, so it grows as their effective number falls.
double catchment_widening(std::span<const double> readings_mm) {
  constexpr double kAlways = 1.05;
  double sum = 0;
  double squares = 0;
  for (const double reading : readings_mm) {
    sum += reading > 0 ? reading : 0;
    squares += reading > 0 ? reading * reading : 0;
  }
  return kAlways + (sum > 0 ? squares / (sum * sum) : 0);
}

/// A member's error in the trend with height, as a factor with a mean of 1 that is the same at every step.
double extrapolation_factor(double above_gauges_m, std::uint64_t key) {
  // Rain often gains half again in a kilometre, and about as often it stops gaining.
  constexpr double kDeviationPerM = 0.5e-3;
  const double deviation = kDeviationPerM * above_gauges_m;
  const double probability = (static_cast<double>(mixed(key) >> 12U) + 0.5) * 0x1p-52;
  return std::exp(deviation * (normal_quantile(probability) - deviation / 2));
}

class UnconditionalFields : public SimulatedReadings {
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

/// From `members` layers and one of the estimate, to a layer of lower bounds and one of upper.
Matrix<double> bounds_of_members(const Quantity::Source& simulate, std::size_t members, double confidence,
                                 PeriodSpan periods, std::size_t columns, Progress& progress) {
  Matrix<double> bounds(2 * periods.size(), columns, kMissing);
  const auto bound_periods = [&](std::size_t first, std::size_t count, Progress& stage) {
    const Matrix<double> values = simulate(periods.subspan(first, count), stage);
    parallel_for(count * columns, [&](std::size_t i) {
      const std::size_t period = i / columns;
      const std::size_t column = i % columns;
      const double estimate_mm = values(period * (members + 1) + members, column);
      if (is_missing(estimate_mm)) return;
      std::vector<double> depths(members);
      for (std::size_t member = 0; member < members; ++member)
        depths[member] = values(period * (members + 1) + member, column);
      const Interval found = interval_of_members(std::move(depths), estimate_mm, confidence);
      bounds(2 * (first + period), column) = found.lower_mm;
      bounds(2 * (first + period) + 1, column) = found.upper_mm;
    });
  };
  for_each_chunk(periods.size(), (members + 1) * columns, progress, bound_periods);
  return bounds;
}

/// Keeping dry steps dry moves the rain, but not what is known of it, so the bounds only widen to hold it.
Quantity widened_to_hold(const Quantity& bounds, const Quantity& rain) {
  const auto at = [bounds, rain](const Targets& targets, Progress& preparing) -> Quantity::Source {
    Quantity::Source bounds_at = bounds.at(targets, preparing);
    return [bounds_at, rain_at = rain.at(targets, preparing)](PeriodSpan periods, Progress& progress) {
      auto [bounding, estimating] = stages(progress, 9, 1);
      Matrix<double> values = bounds_at(periods, bounding);
      const Matrix<double> rain_mm = rain_at(periods, estimating);
      for (std::size_t period = 0; period < periods.size(); ++period) {
        for (std::size_t column = 0; column < values.columns(); ++column) {
          values(2 * period, column) = std::min(values(2 * period, column), rain_mm(period, column));
          values(2 * period + 1, column) = std::max(values(2 * period + 1, column), rain_mm(period, column));
        }
      }
      return values;
    };
  };
  return {2, at, std::max(bounds.working_values, rain.working_values)};
}

}  // namespace

Ensemble::Ensemble(const Pipeline& pipeline, ErrorModel model, std::uint64_t seed, const Records* whole)
    : pipeline_(pipeline),
      model_(std::move(model)),
      step_errors_mm_(pipeline.interpolator().records().time.size()),
      amplitudes_(model_.persistence(), seed),
      seed_(seed),
      unseen_(whole != nullptr ? *whole : pipeline.interpolator().records()) {
  const Interpolator& interpolator = pipeline.interpolator();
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

void Ensemble::simulate_points(const TileStep& at, std::size_t count, double* out, std::size_t stride) const {
  // Written row by row afterwards, since the rows of `out` lie far apart.
  const std::size_t lanes = at.tile.size;
  Matrix<float> depths(lanes, count);
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    simulate_lane(at, lane, distribution_at(at, lane), depths.row(lane));
    out[count * stride + lane] = clipped(at.rain_mm[lane], 0);
  }
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t lane = 0; lane < lanes; ++lane) out[row * stride + lane] = depths(lane, row);
  }
}

void Ensemble::simulate_dry_zone(const TileStep& at, const Targets& targets, std::span<double> members_mm) const {
  // Less can fall unseen where the gauges are closer than usual, and nothing at a gauge.
  double unseen_share = 0;
  for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
    const double variance = at.variance[lane] / model_.scales().variance;
    if (variance > 1e-9)
      unseen_share += targets.shares[at.tile.first_place + lane] * std::sqrt(std::min(variance, 1.0));
  }
  unseen_.draw(step_number(pipeline_.interpolator().records().time, at.step), seed_, members_mm);
  for (double& member_mm : members_mm) member_mm *= unseen_share;
}

void Ensemble::simulate_wet_zone(const TileStep& at, const Targets& targets, double estimate_mm,
                                 std::span<double> members_mm) const {
  const double* shares = &targets.shares[at.tile.first_place];
  const double widening = catchment_widening(pipeline_.interpolator().records().rain_mm.row(at.step));
  std::vector<float> depths(members_mm.size());
  double sampled_mm = 0;
  double expected_mm = 0;
  for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
    if (is_missing(at.rain_mm[lane])) continue;
    const RainDistribution own = distribution_at(at, lane);
    const RainDistribution distribution =
        model_.family().with_moments(own.mean_mm, widening * own.standard_deviation_mm);
    simulate_lane(at, lane, distribution, depths);
    for (std::size_t member = 0; member < depths.size(); ++member) members_mm[member] += shares[lane] * depths[member];
    sampled_mm += shares[lane] * at.rain_mm[lane];
    expected_mm += shares[lane] * distribution.mean_mm;
  }
  // The sample of cells misses the zone's own estimate a little, and the members are scaled to make that up.
  const double factor = std::max(0.0, 1 + (estimate_mm - std::max(0.0, sampled_mm)) / expected_mm);
  for (double& member_mm : members_mm) member_mm = expected_mm > 0 ? factor * member_mm : estimate_mm;
}

void Ensemble::simulate_zone(const TileStep& at, const Targets& targets, std::size_t count, double* out,
                             std::size_t stride) const {
  const ZoneEstimates& zones = *targets.zones;
  const double estimate_mm = zones.before_keep_dry()(at.step, at.tile.first_column);
  std::vector<double> members_mm(count, is_missing(estimate_mm) ? kMissing : 0);
  if (estimate_mm == 0 && step_errors_mm_[at.step] == 0) {
    simulate_dry_zone(at, targets, members_mm);
  } else if (!is_missing(estimate_mm)) {
    simulate_wet_zone(at, targets, estimate_mm, members_mm);
  }
  const double above_m = zones.above_gauges_m.empty() ? 0 : zones.above_gauges_m[at.tile.first_column];
  for (std::size_t member = 0; member < count; ++member) {
    const bool is_scaled = above_m > 0 && members_mm[member] > 0;
    out[member * stride] = members_mm[member] * (is_scaled ? extrapolation_factor(above_m, mixed(seed_) ^ member) : 1);
  }
  out[count * stride] = estimate_mm;
}

Quantity Ensemble::members(std::size_t count) const {
  StepNeeds needs{.variance = true, .members = count};
  needs.is_simulated = [this](std::size_t step) { return step_errors_mm_[step] > 0; };
  needs.simulate = [this, count](std::size_t part, std::span<const std::size_t> steps) {
    Matrix<float> amplitudes(steps.size() * count, FieldBasis::kTerms);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::int64_t number = step_number(pipeline_.interpolator().records().time, steps[i]);
      for (std::size_t member = 0; member < count; ++member)
        amplitudes_.draw(member, number, amplitudes.row(i * count + member));
    }
    return std::make_unique<UnconditionalFields>(bases_[part], std::move(amplitudes));
  };
  return pipeline_.summed(count + 1, needs, [this, count](const Targets& targets, Progress& /*preparing*/) {
    return [this, count, &targets](const TileStep& at, double* out, std::size_t stride) {
      targets.are_zones() ? simulate_zone(at, targets, count, out, stride) : simulate_points(at, count, out, stride);
    };
  });
}

Quantity Ensemble::exact_bounds(double confidence) const {
  return pipeline_.summed(2, {.variance = true}, [this, confidence](const Targets& /*any*/, Progress& /*preparing*/) {
    return [this, confidence](const TileStep& at, double* out, std::size_t stride) {
      for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
        const Interval found = is_missing(at.rain_mm[lane])
                                   ? Interval{kMissing, kMissing}
                                   : model_.interval(distribution_at(at, lane), at.rain_mm[lane], confidence);
        out[lane] = found.lower_mm;
        out[stride + lane] = found.upper_mm;
      }
    };
  });
}

Quantity Ensemble::bounds(double confidence, std::size_t members) const {
  const bool sums = pipeline_.aggregation().sums();
  const Quantity simulated = this->members(members);
  const auto at = [=, this](const Targets& targets, Progress& preparing) -> Quantity::Source {
    if (!sums && !targets.are_zones()) return exact_bounds(confidence).at(targets, preparing);
    return [=, simulate = simulated.at(targets, preparing), columns = targets.columns()](PeriodSpan periods,
                                                                                         Progress& progress) {
      return bounds_of_members(simulate, members, confidence, periods, columns, progress);
    };
  };
  const Quantity found{2, at, sums ? simulated.working_values : 2};
  return pipeline_.transforms().keep_dry ? widened_to_hold(found, pipeline_.rain()) : found;
}

double Ensemble::zone_error_mm(const TileStep& at, const Targets& targets) const {
  // Kriging's error of the zone, scaled by how far the local errors of its cells exceed kriging's.
  double local_mm = 0;
  double kriging_mm = 0;
  for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
    const double deviation_mm = distribution_at(at, lane).standard_deviation_mm;
    if (!(deviation_mm > 0)) continue;
    const double share = targets.shares[at.tile.first_place + lane];
    local_mm += share * deviation_mm;
    kriging_mm += share * step_errors_mm_[at.step] * std::sqrt(at.variance[lane] / model_.scales().variance);
  }
  return targets.zones->standard_error_mm(at.step, at.tile.first_column) * (kriging_mm > 0 ? local_mm / kriging_mm : 1);
}

Quantity Ensemble::standard_error() const {
  return pipeline_.summed(1, {.variance = true}, [this](const Targets& targets, Progress& /*preparing*/) {
    return [this, &targets](const TileStep& at, double* out, std::size_t /*stride*/) {
      if (targets.are_zones()) *out = zone_error_mm(at, targets);
      for (std::size_t lane = 0; !targets.are_zones() && lane < at.tile.size; ++lane)
        out[lane] = distribution_at(at, lane).standard_deviation_mm;
    };
  });
}

}  // namespace isohyet
