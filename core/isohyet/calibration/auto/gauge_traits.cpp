#include "isohyet/calibration/auto/gauge_traits.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// The gauges' squared leave-one-out errors at one time step, and the error variances that the model predicted.
struct StepErrors {
  std::vector<double> squared_mm2;
  std::vector<double> expected;  ///< each gauge's kriging variance, before scaling to square millimetres
  double unit_mm2 = 0;           ///< the step's mean ratio of squared error to unscaled kriging variance
  double nugget = 0;
};

void for_each_step(const LeaveOneOutEstimates& trial, const std::function<void(std::size_t, const StepErrors&)>& body) {
  const Matrix<double>& rain_mm = trial.interpolator.records().rain_mm;
  StepErrors errors;
  for (const Interpolator::Part& part : trial.interpolator.parts()) {
    const auto& method = dynamic_cast<const Kriging&>(*part.method);
    errors.nugget = method.covariance().nugget;
    for (const StepGroup& group : part.groups) {
      for (const std::size_t step : group.steps) {
        const double scale = method.variance_scale(rain_mm.row(step));
        std::vector<double> ratios;
        errors.squared_mm2.clear();
        errors.expected.clear();
        for (std::size_t gauge = 0; gauge < rain_mm.columns(); ++gauge) {
          const double expected = std::pow(trial.estimates.standard_error_mm(step, gauge), 2) / scale;
          const double error = trial.estimates.rain_mm(step, gauge) - rain_mm(step, gauge);
          errors.squared_mm2.push_back(expected > 0 ? error * error : kMissing);
          errors.expected.push_back(expected);
          ratios.push_back(errors.squared_mm2.back() / expected);
        }
        errors.unit_mm2 = mean_of(ratios);
        if (errors.unit_mm2 > 0) body(step, errors);
      }
    }
  }
}

/// The network's mean rain at each time step, corrected for whether the gauges that reported are usually wet or dry. It
/// fits reading = step's level x gauge's wetness, by alternating between the two.
std::vector<double> network_rain(const Matrix<double>& rain_mm, std::span<const std::size_t> steps) {
  std::vector<double> wetness(rain_mm.columns(), 1.0);
  std::vector<double> levels(steps.size());
  for (int round = 0; round < 5; ++round) {
    std::vector<double> totals(wetness.size());
    std::vector<double> level_totals(wetness.size());
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::span<const double> readings = rain_mm.row(steps[i]);
      double sum = 0;
      double usual = 1e-9;
      for (std::size_t gauge = 0; gauge < readings.size(); ++gauge) {
        sum += is_missing(readings[gauge]) ? 0 : readings[gauge];
        usual += is_missing(readings[gauge]) ? 0 : wetness[gauge];
      }
      levels[i] = sum / usual;
      for (std::size_t gauge = 0; gauge < readings.size(); ++gauge) {
        totals[gauge] += is_missing(readings[gauge]) ? 0 : readings[gauge];
        level_totals[gauge] += is_missing(readings[gauge]) ? 0 : levels[i];
      }
    }
    for (std::size_t gauge = 0; gauge < wetness.size(); ++gauge) {
      if (level_totals[gauge] > 0) wetness[gauge] = totals[gauge] / level_totals[gauge];
    }
  }
  return levels;
}

/// The least-squares normal equations for regressing each gauge's readings on the network's mean rain, with a slope
/// that has an annual cycle (a constant, a cosine and a sine term).
class SeasonalRegressions {
 public:
  struct Equations {
    Eigen::Matrix3d normal = Eigen::Matrix3d::Zero();
    Eigen::Vector3d moments = Eigen::Vector3d::Zero();
    double fourth_powers = 0;
  };

  /// The cosine and sine terms depend only on the calendar month, so each gauge needs only twelve sets of sums, each
  /// pooled over all years.
  SeasonalRegressions(const Records& records, std::span<const std::size_t> steps, std::span<const double> levels,
                      bool by_season)
      : squares_(by_season ? 12 : 1, records.gauges.size()), products_(squares_), fourth_powers_(squares_.columns()) {
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const auto month = static_cast<std::size_t>(by_season ? month_of(records.time.starts[steps[i]]) - 1 : 0);
      const std::span<const double> readings = records.rain_mm.row(steps[i]);
      const double level = levels[i];
      for (std::size_t gauge = 0; gauge < readings.size(); ++gauge) {
        const double square = is_missing(readings[gauge]) ? 0 : level * level;
        squares_(month, gauge) += square;
        products_(month, gauge) += is_missing(readings[gauge]) ? 0 : level * readings[gauge];
        fourth_powers_[gauge] += square * square;
      }
    }
  }

  Equations of(std::size_t gauge) const {
    Equations equations{.fourth_powers = fourth_powers_[gauge]};
    for (std::size_t month = 0; month < squares_.rows(); ++month) {
      const double angle = 2 * std::numbers::pi * static_cast<double>(month + 1) / 12;
      const double amplitude = squares_.rows() > 1 ? 1 : 0;
      const Eigen::Vector3d terms(1, amplitude * std::cos(angle), amplitude * std::sin(angle));
      equations.normal += squares_(month, gauge) * terms * terms.transpose();
      equations.moments += products_(month, gauge) * terms;
    }
    return equations;
  }

 private:
  Matrix<double> squares_;   ///< sums of the network's mean rain squared, as months x gauges
  Matrix<double> products_;  ///< sums of the network's mean rain times the gauge's reading, as months x gauges
  std::vector<double> fourth_powers_;
};

}  // namespace

std::vector<double> noise_factors(const LeaveOneOutEstimates& trial) {
  struct Sums {
    double excess = 0;
    double nugget = 0;
    double squared_nugget = 0;
  };
  std::vector<Sums> sums(trial.interpolator.network().size());
  for_each_step(trial, [&](std::size_t /*step*/, const StepErrors& errors) {
    const double nugget = errors.nugget * errors.unit_mm2;
    for (std::size_t gauge = 0; gauge < sums.size(); ++gauge) {
      if (is_missing(errors.squared_mm2[gauge])) continue;
      sums[gauge].excess += errors.squared_mm2[gauge] - errors.expected[gauge] * errors.unit_mm2;
      sums[gauge].nugget += nugget;
      sums[gauge].squared_nugget += nugget * nugget;
    }
  });
  // Only this share of a gauge's excess leave-one-out error variance (over what kriging predicts) is added to its
  // nugget. The rest is attributed to noise at its neighbours. The share is reduced further for a short record.
  constexpr double kOwnShare = 0.5;
  constexpr double kPriorSteps = 20;
  std::vector<double> factors;
  for (const Sums& sum : sums) {
    const double steps = sum.nugget * sum.nugget / sum.squared_nugget;
    const double shrinkage_factor = kOwnShare * steps / (steps + kPriorSteps);
    factors.push_back(sum.nugget > 0 ? std::clamp(1 + shrinkage_factor * sum.excess / sum.nugget, 0.5, 1e6) : 1);
  }
  return factors;
}

Matrix<double> climate_figures(const Records& records, std::span<const std::size_t> steps,
                               const LeaveOneOutEstimates& trial, bool by_season) {
  constexpr double kLeastSteps = 8;
  // The ridge penalty shrinks the cosine and sine coefficients of a gauge's annual cycle toward 0, with the weight of
  // this many effective time steps.
  constexpr double kSeasonalRidgePenalty = 3;
  const std::vector<double> levels = network_rain(records.rain_mm, steps);
  double squared_levels = 0;
  double units_mm2 = 0;
  for_each_step(trial, [&](std::size_t step, const StepErrors& errors) {
    squared_levels += std::pow(mean_of(trial.interpolator.records().rain_mm.row(step)), 2);
    units_mm2 += errors.unit_mm2;
  });
  Matrix<double> figures(kClimateNames.size(), records.gauges.size(), kMissing);
  if (units_mm2 == 0) return figures;
  // The figures returned are kriging covariates, scaled by the ratio of the network's mean rain to the size of the
  // leave-one-out errors (both as root mean squares over the steps). The ratio is capped, because near-zero errors
  // would make the covariates huge and the kriging systems nearly singular.
  const double scale = std::min(30.0, std::sqrt(squared_levels / units_mm2));

  const SeasonalRegressions regressions(records, steps, levels, by_season);
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    auto [normal, moments, fourth_powers] = regressions.of(gauge);
    const double effective_steps = normal(0, 0) * normal(0, 0) / fourth_powers;
    if (!(effective_steps >= kLeastSteps)) continue;
    normal.diagonal().tail<2>().array() += kSeasonalRidgePenalty * normal(0, 0) / effective_steps;
    const Eigen::Vector3d fitted = normal.llt().solve(moments);
    figures(0, gauge) = scale * (fitted[0] - 1);
    figures(1, gauge) = scale * fitted[1] / std::numbers::sqrt2;
    figures(2, gauge) = scale * fitted[2] / std::numbers::sqrt2;
  }
  return figures;
}

}  // namespace isohyet
