#include "isohyet/calibration/auto/gauge_traits.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// One step's leave-one-out errors, beside what the model expected of them.
struct StepErrors {
  std::vector<double> squared_mm2;
  std::vector<double> expected;  ///< in the model's unit
  double unit_mm2 = 0;           ///< what that unit turned out to be at this step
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

Eigen::Vector3d seasonal_terms(const TimeAxis& time, std::size_t step, bool by_season) {
  if (!by_season) return {1, 0, 0};
  const double angle = 2 * std::numbers::pi * month_of(time.starts[step]) / 12;
  return {1, std::cos(angle), std::sin(angle)};
}

/// Each step's rain over the network, allowing for whether the gauges that reported are wet or dry ones.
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
  // The excess variance is shrunk toward 0: half of it is taken for the neighbours' noise, and more in a short record.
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
  constexpr double kSeasonalRidgePenalty = 3;  // in effective steps
  const std::vector<double> levels = network_rain(records.rain_mm, steps);
  double squared_levels = 0;
  double units_mm2 = 0;
  for_each_step(trial, [&](std::size_t step, const StepErrors& errors) {
    squared_levels += std::pow(mean_of(trial.interpolator.records().rain_mm.row(step)), 2);
    units_mm2 += errors.unit_mm2;
  });
  Matrix<double> figures(kClimateNames.size(), records.gauges.size(), kMissing);
  if (units_mm2 == 0) return figures;
  // The cap keeps the systems far from singular where the errors are next to nothing.
  const double scale = std::min(30.0, std::sqrt(squared_levels / units_mm2));

  std::vector<Eigen::Vector3d> terms;
  for (std::size_t i = 0; i < steps.size(); ++i)
    terms.emplace_back(levels[i] * seasonal_terms(records.time, steps[i], by_season));
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    Eigen::Matrix3d normal = Eigen::Matrix3d::Zero();
    Eigen::Vector3d moments = Eigen::Vector3d::Zero();
    double fourth_powers = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const double reading = records.rain_mm(steps[i], gauge);
      if (is_missing(reading)) continue;
      normal += terms[i] * terms[i].transpose();
      moments += terms[i] * reading;
      fourth_powers += std::pow(levels[i] * levels[i], 2);
    }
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
