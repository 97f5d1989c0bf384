#include "isohyet/calibration/leave_one_out_error.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <rapidcheck/gtest.h>

#include "calibration/synthetic_records.h"
#include "isohyet/validation/error_table.h"

namespace isohyet {
namespace {

TEST(Objective, MatchesFiguresWorkedOutByFormula) {
  std::vector<ErrorSums> gauges(3);
  gauges[0].add(2, 5);
  gauges[0].add(0, 4);
  gauges[1].add(4, 3);
  EXPECT_DOUBLE_EQ(objective_value(Objective::kRmse, gauges), std::sqrt(26.0 / 3));
  EXPECT_DOUBLE_EQ(objective_value(Objective::kMae, gauges), 8.0 / 3);
  EXPECT_DOUBLE_EQ(objective_value(Objective::kSumAbs, gauges), 8);
  EXPECT_DOUBLE_EQ(objective_value(Objective::kMeanGaugeRmse, gauges), (std::sqrt(12.5) + 1) / 2);
  EXPECT_DOUBLE_EQ(objective_value(Objective::kRelativeError, gauges), 8.0 / 12);
  EXPECT_DOUBLE_EQ(objective_value(Objective::kRelativeRmse, gauges), std::sqrt((2.25 + 0.0625) / 2));
  EXPECT_TRUE(is_missing(objective_value(Objective::kSumAbs, gauges[2])));
}

TEST(Objective, MeanGaugeRmseIsTheAverageInTable6OfBarbulescu2021) {
  std::vector<ErrorSums> gauges;
  for (const double rmse : {36.1264, 22.6529, 28.9731, 21.0561, 39.9581, 24.4607, 36.3605, 26.3396, 33.5283, 45.6972}) {
    gauges.emplace_back().add(0, rmse);
  }
  EXPECT_NEAR(objective_value(Objective::kMeanGaugeRmse, gauges), 31.5153, 5e-5);
}

Model random_weighted_model(Random& random) {
  Model model{.method = "idw", .parameters = {{"power", random.index(5) == 0 ? 0 : random.uniform(0, 20)}}};
  if (random.index(2) == 0) {
    model = {"fuzzy", fuzzy_parameters(kCalibratedOperators.at(random.index(5)), random.uniform(0, 10),
                                       random.uniform(0, 10), random.uniform(1, 300), random.uniform(1, 5000))};
  }
  if (random.index(2) == 0) model.neighbourhood.max_gauges = 1 + random.index(6);
  if (random.index(2) == 0) model.neighbourhood.radius_m = random.uniform(12'000, 30'000);
  return model;
}

RC_GTEST_PROP(LeaveOneOutError, EqualsTheMethodsOwnLeaveOneOut, (std::uint64_t seed)) {
  Random random(seed);
  Records records = synthetic_records(seed, {.gauges = 8 + random.index(30),
                                             .months = 20 + random.index(400),
                                             .gap_share = std::pow(random.uniform(), 4) / 2});
  if (random.index(3) == 0) records.gauges[1].position = records.gauges[0].position;
  const Model model = random_weighted_model(random);
  Progress progress;
  const ErrorTable expected = leave_one_out_table(model, records, PeriodSplit::kNone, progress);

  const Network network(records.gauges, records.crs);
  const WetSteps steps(records.rain_mm, all_indices(records.time.size()));
  for (std::size_t i = 0; i < kObjectiveNames.size(); ++i) {
    const auto objective = static_cast<Objective>(i);
    const LeaveOneOutError error(steps, network, all_indices(network.size()), model.neighbourhood, objective);
    RC_ASSERT(std::abs(error(model.parameters) / expected.overall(objective) - 1) < 1e-5);
  }
}

TEST(LeaveOneOutError, EveryInstructionSetAgrees) {
  const Records records = synthetic_records(1, {.months = 300, .gap_share = 0.02});
  const Network network(records.gauges, records.crs);
  const WetSteps steps(records.rain_mm, all_indices(records.time.size()));
  for (const Objective objective : {Objective::kRmse, Objective::kRelativeError, Objective::kRelativeRmse}) {
    const LeaveOneOutError error(steps, network, all_indices(network.size()), {.max_gauges = 5}, objective);
    const double expected = error(fuzzy_parameters("sum", 2, 1));
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_NEAR(error(fuzzy_parameters("sum", 2, 1)) / expected, 1, 1e-12) << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST(LeaveOneOutError, ACandidateScoresTheSameAloneAsInAGeneration) {
  const Records records = synthetic_records(1);
  const Network network(records.gauges, records.crs);
  const WetSteps steps(records.rain_mm, all_indices(records.time.size()));
  const LeaveOneOutError error(steps, network, all_indices(network.size()), {}, Objective::kRmse);
  std::vector<Parameters> candidates;
  for (const double power : {0.5, 1.0, 2.0, 3.0, 5.0, 8.0}) candidates.push_back({{"power", power}});
  const std::vector<double> together = error(candidates);
  for (std::size_t i = 0; i < candidates.size(); ++i) EXPECT_EQ(together[i], error(candidates[i]));
}

}  // namespace
}  // namespace isohyet
