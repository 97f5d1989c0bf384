#include "isohyet/uncertainty/bounds.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/sums/period_sums.h"
#include "isohyet/uncertainty/step_moments.h"

namespace isohyet {
namespace {

/// Accumulates the variance of a sum of errors over time. Each error has a persistent part, which is fully correlated
/// between all steps, and a part that follows a first-order autoregression.
struct AutocorrelatedSum {
  /// Adds the next step's error, with this standard deviation, to the sum. Steps must come in time order. `correlation`
  /// is that of the autoregressive part between this step and the one added before.
  void add(double deviation_mm, double correlation) {
    earlier_mm *= correlation;
    autoregressive_mm2 += deviation_mm * (deviation_mm + 2 * earlier_mm);
    earlier_mm += deviation_mm;
    persistent_mm += deviation_mm;
  }
  /// Adds another sum of errors, such as another year's, so far off in time that only the error common to all steps is
  /// correlated between the two.
  void join(const AutocorrelatedSum& other) {
    persistent_mm += other.persistent_mm;
    autoregressive_mm2 += other.autoregressive_mm2;
  }
  double variance_mm2(const ErrorPersistence& persistence) const {
    return std::lerp(autoregressive_mm2, persistent_mm * persistent_mm, persistence.persistent_variance_fraction);
  }

  double persistent_mm = 0;
  double autoregressive_mm2 = 0;
  /// The sum of the error standard deviations of the steps added so far, each times its autoregressive correlation with
  /// the latest step.
  double earlier_mm = 0;
};

/// The parameters of an error autocorrelation that is the square of `persistence`'s, at lag one and at long lags.
ErrorPersistence squared_correlations(const ErrorPersistence& persistence) {
  const double persistent = std::pow(persistence.persistent_variance_fraction, 2);
  const double at_lag_one = std::pow(std::lerp(persistence.lag_one, 1.0, persistence.persistent_variance_fraction), 2);
  return {persistent, (at_lag_one - persistent) / (1 - persistent)};
}

/// The mean, variance and kurtosis of the true rainfall total at one target, accumulated from those of its steps.
struct SumMoments {
  void add(const StepMoments& step, double weight, double linear_correlation, double nonlinear_correlation) {
    if (is_missing(step.estimate_mm)) return;
    ++steps;
    estimate_mm += weight * step.estimate_mm;
    mean_mm += weight * step.mean_mm;
    linear.add(weight * step.linear_mm, linear_correlation);
    nonlinear.add(weight * step.nonlinear_mm, nonlinear_correlation);
    const double unseen = std::pow(weight * step.unseen_mm, 2);
    const double variance = std::pow(weight * step.linear_mm, 2) + std::pow(weight * step.nonlinear_mm, 2) + unseen;
    unseen_mm2 += unseen;
    fourth_cumulant_mm4 += step.spatial_correlation * variance * variance;
  }
  void join(const SumMoments& other) {
    estimate_mm += other.estimate_mm;
    mean_mm += other.mean_mm;
    linear.join(other.linear);
    nonlinear.join(other.nonlinear);
    unseen_mm2 += other.unseen_mm2;
    fourth_cumulant_mm4 += other.fourth_cumulant_mm4;
  }

  double steps = 0;
  double estimate_mm = 0;
  double mean_mm = 0;
  AutocorrelatedSum linear;
  AutocorrelatedSum nonlinear;
  double unseen_mm2 = 0;
  double fourth_cumulant_mm4 = 0;  ///< the total's fourth cumulant, over the excess kurtosis at one place and step
};

constexpr std::size_t kValuesPerSum = sizeof(SumMoments) / sizeof(double);

/// Computes prediction intervals for zone means and sums over time, by matching a distribution's mean and variance.
class MatchedBounds {
 public:
  MatchedBounds(const LocalErrors& errors, const Targets& targets, double confidence)
      : errors_(errors),
        targets_(targets),
        moments_(errors, targets),
        confidence_(confidence),
        linear_(errors.model().persistence()),
        nonlinear_(squared_correlations(linear_)),
        light_tailed_(errors.model().family().power(), 1, 0) {}

  Matrix<double> operator()(PeriodSpan periods, Progress& progress) const {
    Matrix<double> bounds(2 * periods.size(), targets_.columns(), kMissing);
    const auto bound_periods = [&](std::size_t first, std::size_t count, Progress& stage) {
      const PeriodSums plan(errors_.pipeline().aggregation(), periods.subspan(first, count));
      write_bounds(plan, sum_steps(plan, stage), &bounds(2 * first, 0));
    };
    for_each_chunk(periods.size(), working_values(errors_.pipeline().aggregation()) * targets_.columns(), progress,
                   bound_periods);
    return bounds;
  }

  static std::size_t working_values(const Aggregation& aggregation) {
    return kValuesPerSum * std::ranges::max(aggregation.periods(), {}, &Aggregation::Period::sums).sums;
  }

 private:
  /// Accumulates the mean and variance of each rainfall total (such as one month's) that `plan` lists. Returns a row
  /// for each total and a column for each target.
  Matrix<SumMoments> sum_steps(const PeriodSums& plan, Progress& progress) const {
    const std::vector<std::size_t> steps = plan.steps();
    const std::size_t columns = targets_.columns();
    Matrix<SumMoments> sums(plan.totals(), columns);
    std::vector<std::int64_t> last_numbers(plan.totals());
    const auto add_steps = [&](std::size_t first, std::size_t count, Progress& stage) {
      const auto some = std::span(steps).subspan(first, count);
      Matrix<StepMoments> values(count, columns);
      const auto keep = [&](const TileStep& at) {
        const auto row = static_cast<std::size_t>(std::ranges::lower_bound(some, at.step) - some.begin());
        moments_.fill(at, &values(row, at.tile.first_column));
      };
      errors_.pipeline().sweep().each_step({.variance = true}, targets_, {some.begin(), some.end()}, keep, stage);
      for (std::size_t row = 0; row < count; ++row) {
        const std::int64_t number = errors_.number_of(some[row]);
        for (const PeriodSums::Use& use : plan.uses_of(some[row])) {
          const auto lag = static_cast<double>(std::abs(number - std::exchange(last_numbers[use.total], number)));
          const double linear = std::pow(linear_.lag_one, lag);
          const double nonlinear = std::pow(nonlinear_.lag_one, lag);
          for (std::size_t column = 0; column < columns; ++column)
            sums(use.total, column).add(values(row, column), use.weight, linear, nonlinear);
        }
      }
    };
    for_each_chunk(steps.size(), columns * sizeof(StepMoments) / sizeof(double), progress, add_steps);
    return sums;
  }

  /// Writes the bounds of each period's prediction interval to `out`. For a mean over years, they bound the mean of
  /// those years' totals that have enough steps.
  void write_bounds(const PeriodSums& plan, const Matrix<SumMoments>& sums, double* out) const {
    parallel_for(sums.columns(), [&](std::size_t column) {
      for (std::size_t total = 0; total < plan.totals();) {
        const std::size_t period = plan.period_of(total);
        SumMoments joined;
        double complete = 0;
        for (; total < plan.totals() && plan.period_of(total) == period; ++total) {
          if (!plan.is_complete(total, sums(total, column).steps)) continue;
          joined.join(sums(total, column));
          ++complete;
        }
        if (complete == 0) continue;
        const Interval found = interval_of(joined, above_gauges_m(targets_, column));
        out[2 * period * sums.columns() + column] = found.lower_mm / complete;
        out[(2 * period + 1) * sums.columns() + column] = found.upper_mm / complete;
      }
    });
  }

  Interval interval_of(const SumMoments& sum, double above_gauges_m) const {
    const double of_steps_mm2 =
        sum.linear.variance_mm2(linear_) + sum.nonlinear.variance_mm2(nonlinear_) + sum.unseen_mm2;
    // The error from extrapolating rain above the gauges' heights is modelled as a lognormal factor with a mean of 1.
    const double of_factor = std::expm1(std::pow(kExtrapolationErrorPerM * above_gauges_m, 2));
    const double variance_mm2 = of_steps_mm2 + of_factor * (of_steps_mm2 + sum.mean_mm * sum.mean_mm);
    if (!(variance_mm2 > 0)) return {sum.estimate_mm, sum.estimate_mm};
    // A sum of many independent errors is less heavy-tailed than each error, so blend heavy- and light-tailed quantiles
    // by the kurtosis that remains.
    const double kurtosis_left = std::min(1.0, sum.fourth_cumulant_mm4 / (variance_mm2 * variance_mm2));
    const RainMoments moments{sum.mean_mm, std::sqrt(variance_mm2)};
    const Interval light = quantiles(light_tailed_, moments);
    const Interval heavy = quantiles(errors_.model().family(), moments);
    const double lower_mm = std::lerp(light.lower_mm, heavy.lower_mm, kurtosis_left);
    return {lower_mm < dry_below_mm() ? 0 : std::min(sum.estimate_mm, lower_mm),
            std::max(sum.estimate_mm, std::lerp(light.upper_mm, heavy.upper_mm, kurtosis_left))};
  }

  Interval quantiles(const RainFamily& family, const RainMoments& moments) const {
    const RainDistribution distribution = family.with_moments(moments);
    const Tails tails(confidence_, normal_probability(family.normal_score(distribution, 0)));
    return {family.depth_mm(distribution, normal_quantile(tails.lower)),
            family.depth_mm(distribution, -normal_quantile(tails.upper))};
  }

  double dry_below_mm() const { return errors_.model().scales().resolution_mm / 2; }

  const LocalErrors& errors_;
  const Targets& targets_;
  TargetMoments moments_;
  double confidence_;
  ErrorPersistence linear_;
  ErrorPersistence nonlinear_;
  RainFamily light_tailed_;
};

Quantity exact_bounds(const LocalErrors& errors, double confidence) {
  const auto formula_at = [&errors, confidence](const Targets& /*any*/, Progress& /*preparing*/) {
    return [&errors, confidence](const TileStep& at, double* out, std::size_t stride) {
      const ErrorModel& model = errors.model();
      for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
        const Interval found =
            is_missing(at.rain_mm[lane])
                ? Interval{kMissing, kMissing}
                : model.interval(model.family().with_moments(errors.at_place(at, lane)), at.rain_mm[lane], confidence);
        out[lane] = found.lower_mm;
        out[stride + lane] = found.upper_mm;
      }
    };
  };
  return errors.pipeline().summed(2, {.variance = true}, formula_at);
}

/// Widens the prediction intervals where needed to contain `rain`. Zeroing drizzle (Transforms::keep_dry) changes the
/// estimates but not their error distribution, so it can move an estimate outside its interval.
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

Quantity rain_bounds(const LocalErrors& errors, double confidence) {
  const Pipeline& pipeline = errors.pipeline();
  const bool sums = pipeline.aggregation().sums();
  const auto at = [=, &errors](const Targets& targets, Progress& preparing) -> Quantity::Source {
    if (!sums && !targets.are_zones()) return exact_bounds(errors, confidence).at(targets, preparing);
    return MatchedBounds(errors, targets, confidence);
  };
  const Quantity found{2, at, sums ? MatchedBounds::working_values(pipeline.aggregation()) : 2};
  return pipeline.transforms().keep_dry ? widened_to_hold(found, pipeline.rain()) : found;
}

}  // namespace isohyet
