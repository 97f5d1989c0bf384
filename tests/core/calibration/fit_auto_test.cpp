#include <gmock/gmock.h>

#include <utility>

#include "calibration/synthetic_records.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/calibration/covariance/squared_error.h"
#include "isohyet/calibration/leave_one_out_estimates.h"
#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/method.h"
#include "isohyet/optimizers/bfgs.h"

namespace isohyet {
namespace {

Model fitted_auto(const Records& records, const CompletionOptions& options = {}) {
  Progress progress;
  return complete_model({.method = "auto"}, records, options, progress);
}

double rain_at(const Model& model, const Records& records, const Location& target, std::size_t step) {
  Progress progress;
  return point_rainfall(Interpolator(model, records), {&target, 1}, progress).rain_mm(step, 0);
}

TEST(Descend, FindsTheBottomOfRosenbrocksValley) {
  const SmoothFunction valley = [](std::span<const double> at, std::span<double> gradient) {
    const double across = at[1] - at[0] * at[0];
    gradient[0] = -400 * at[0] * across - 2 * (1 - at[0]);
    gradient[1] = 200 * across;
    return 100 * across * across + (1 - at[0]) * (1 - at[0]);
  };
  EXPECT_THAT(bfgs(valley, {-1.2, 1}, {.evaluations = 300}), testing::Each(testing::DoubleNear(1, 1e-4)));
}

TEST(SquaredError, IsThatOfLeavingEachGaugeOutAndHasTheRightGradient) {
  for (const std::size_t months : {5, 40}) {
    Records records = synthetic_records(2, {.months = months, .gap_share = 0, .dry_share = 0});
    for (double& reading : records.rain_mm.values()) reading += 100;  // so that no estimate is clipped
    const Network network(records.gauges, records.crs);
    Random random(1);
    const TrainingSet set = training_set({records, network, network.locations()}, all_indices(months), 1e9, random);
    std::vector<Matrix<double>> matrices{Covariance{.structures = {{.range_m = 9000}}}.matrix(network.locations())};
    const SquaredError error = squared_error(set, matrices);

    Progress progress;
    const double rmse = LeaveOneOutEstimates({"kriging", {{"range", 9000.0}}}, records, progress).rmse_mm();
    EXPECT_NEAR(error.sum / static_cast<double>(records.rain_mm.values().size()), rmse * rmse, 1e-9);
    matrices[0](2, 7) += 1e-7;
    matrices[0](7, 2) += 1e-7;
    const double slope = (squared_error(set, matrices).sum - error.sum) / 1e-7;
    EXPECT_NEAR(error.gradients[0](2, 7) + error.gradients[0](7, 2), slope, 1e-3 * std::abs(slope));
  }
}

TEST(Auto, FindsRainThatRisesWithHeightAndStopsAboveTheGauges) {
  Records records = synthetic_records(4, {.gauges = 25, .months = 12, .gap_share = 0});
  for (std::size_t i = 0; i < records.rain_mm.values().size(); ++i) {
    double& reading = records.rain_mm.values()[i];
    reading = 0.05 * reading + 0.1 * records.gauges[i % 25].elevation_m;
  }
  const Model model = fitted_auto(records);
  EXPECT_NEAR(rain_at(model, records, {0, 0, 0, 1300}, 3) - rain_at(model, records, {0, 0, 0, 300}, 3), 100, 3);
  EXPECT_EQ(rain_at(model, records, {0, 0, 0, 2000}, 3), rain_at(model, records, {0, 0, 0, 8000}, 3));
  EXPECT_LT(Interpolator(model, records).method().highest_target_m(), 1900);

  const Model flat = fitted_auto(records, {.targets_have_heights = false});
  EXPECT_FALSE(Interpolator(flat, records).uses_heights());
  EXPECT_GT(number_or(flat.parameters, "rmse", 0), 10 * number_or(model.parameters, "rmse", 1e9));
}

TEST(Auto, CountsANoisyGaugeLess) {
  Records records = synthetic_records(5, {.gauges = 20, .months = 200, .gap_share = 0});
  const auto weight_beside_gauge_3 = [&records] {
    const Interpolator interpolator(fitted_auto(records, {.targets_have_heights = false}), records);
    Location beside = interpolator.network().location(3);
    beside.x += 500;
    return interpolator.general_method()->weights(beside, GapPattern(20, 1))[3];
  };
  const double when_sound = weight_beside_gauge_3();
  Random random(1);
  for (std::size_t step = 0; step < 200; ++step) records.rain_mm(step, 3) += random.uniform(0, 40);
  EXPECT_LT(weight_beside_gauge_3(), when_sound / 2);
}

TEST(Auto, RemembersHowWetAMissingGaugeUsuallyIs) {
  Records records = synthetic_records(6, {.gauges = 20, .months = 120, .gap_share = 0, .dry_share = 0});
  const Network network(records.gauges, records.crs);
  for (std::size_t step = 0; step < 120; ++step) {
    for (std::size_t gauge = 0; gauge < 20; ++gauge) {
      records.rain_mm(step, gauge) =
          (30 + 0.1 * records.rain_mm(step, gauge)) * (1 + 3 * std::exp(-network.distance_m(gauge, 3) / 6000));
    }
  }
  const double hidden = std::exchange(records.rain_mm(50, 3), kMissing);
  Model model = fitted_auto(records);
  const double with_climate = rain_at(model, records, network.location(3), 50);
  std::erase_if(model.local, [](const LocalParameters& local) { return !local.gauge.empty(); });
  EXPECT_LT(std::abs(with_climate - hidden), 0.7 * std::abs(rain_at(model, records, network.location(3), 50) - hidden));
}

TEST(Auto, CopesWithAFewGaugesThatHaveNoHeight) {
  Records records = synthetic_records(8, {.gauges = 20});
  records.gauges[2].elevation_m = records.gauges[9].elevation_m = kMissing;
  const Model model = fitted_auto(records);
  Progress progress;
  const LeaveOneOutEstimates trial(model, records, progress);
  EXPECT_TRUE(trial.interpolator.uses_heights());
  for (std::size_t step = 0; step < records.time.size(); ++step) {
    EXPECT_EQ(is_missing(trial.estimates.rain_mm(step, 2)), is_missing(records.rain_mm(step, 2)));
  }
}

TEST(Auto, CoincidentGaugesThatDisagreeDoNotSpoilItsStandardErrors) {
  Records records = synthetic_records(10, {.gauges = 16});
  const double apart = number_or(fitted_auto(records).parameters, "error_scale", 0);
  for (std::size_t gauge = 1; gauge < 8; gauge += 2) {
    records.gauges[gauge] = {records.gauges[gauge].id, records.gauges[gauge - 1].position,
                             records.gauges[gauge - 1].elevation_m};
  }
  EXPECT_NEAR(std::log10(number_or(fitted_auto(records).parameters, "error_scale", 0) / apart), 0, 1);
}

TEST(Auto, ASavedModelServesTargetsWithoutHeightsAsAFreshFitWould) {
  const Records records = synthetic_records(9);
  Progress progress;
  const Model saved = fitted_auto(records, {.for_any_targets = true});
  EXPECT_EQ(complete_model(saved, records, {}, progress), saved);
  EXPECT_EQ(complete_model(saved, records, {.targets_have_heights = false}, progress),
            fitted_auto(records, {.targets_have_heights = false}));
}

}  // namespace
}  // namespace isohyet
