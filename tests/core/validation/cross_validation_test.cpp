#include "isohyet/validation/cross_validation.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "calibration/synthetic_records.h"
#include "isohyet/calibration/calibrate.h"
#include "isohyet/uncertainty/fit_error_model.h"
#include "isohyet/validation/scores.h"

namespace isohyet {
namespace {

std::vector<double> held_out_series(const Records& records, const Contender& contender, const HoldOut& plan,
                                    std::size_t gauge) {
  Progress progress;
  const Matrix<double> estimates = cross_validate(records, contender, plan, {}, progress).rain_mm;
  std::vector<double> series;
  for (std::size_t step = 0; step < estimates.rows(); ++step) {
    if (!is_missing(estimates(step, gauge))) series.push_back(estimates(step, gauge));
  }
  return series;
}

class HeldOutGauge : public testing::TestWithParam<const char*> {};

TEST_P(HeldOutGauge, ItsReadingsDoNotReachItsEstimates) {
  const Contender contender{GetParam(), {GetParam()}};
  const Records records = synthetic_records(1, {.gauges = 9, .months = 24});
  Records changed = records;
  for (std::size_t step = 0; step < records.time.size(); ++step)
    changed.rain_mm(step, 4) = 3 * records.rain_mm(step, 4) + 7;
  const std::vector<std::string> test_set{"", "", "", "", "test", "", "test", "", ""};
  for (const HoldOut& plan : {HoldOut::leave_one_out(9, 9, 1), HoldOut::leave_one_out(9, 3, 1),
                              HoldOut::k_fold(9, 3, 1), HoldOut::named_folds(test_set)}) {
    const std::vector<double> before = held_out_series(records, contender, plan, 4);
    ASSERT_GT(before.size(), 10U);
    EXPECT_THAT(held_out_series(changed, contender, plan, 4), testing::Pointwise(testing::DoubleNear(1e-9), before));
  }
  // The change is one that would show.
  const HoldOut plan = HoldOut::leave_one_out(9, 3, 1);
  EXPECT_NE(held_out_series(changed, contender, plan, 5), held_out_series(records, contender, plan, 5));
}

INSTANTIATE_TEST_SUITE_P(Methods, HeldOutGauge, testing::Values("idw", "fuzzy"));

TEST(CrossValidation, AFoldIsEstimatedFromTheOtherFoldsAlone) {
  const Records records = synthetic_records(1, {.gauges = 4, .months = 1, .gap_share = 0, .dry_share = 0});
  const std::span<const double> rain = records.rain_mm.row(0);
  const Contender mean{"mean", {"mean"}};
  EXPECT_NEAR(held_out_series(records, mean, {{{0, 1}}}, 0).at(0), (rain[2] + rain[3]) / 2, 1e-5);
  EXPECT_NEAR(held_out_series(records, mean, {{{0, 1}, {2, 3}}, true}, 0).at(0), (rain[1] + rain[2] + rain[3]) / 3,
              1e-5);
  EXPECT_TRUE(held_out_series(records, mean, {{{0, 1}}}, 2).empty());
}

TEST(CrossValidation, AGaugeTakesItsNearestNeighboursSavedSetAndNotItsOwn) {
  Records records = synthetic_records(1);
  records.gauges[1].position = {records.gauges[0].position.x + 900, records.gauges[0].position.y};
  const Model per_gauge{.method = "idw",
                        .parameters = {{"power", 2.0}},
                        .local = {{"g0", {}, {{"power", 9.0}}}, {"g1", {}, {{"power", 0.5}}}}};
  const HoldOut plan = HoldOut::leave_one_out(12, 2, 1);
  EXPECT_THAT(held_out_series(records, {"saved", per_gauge, true}, plan, 0),
              testing::Pointwise(testing::DoubleNear(1e-4),
                                 held_out_series(records, {"idw", {"idw", {{"power", 0.5}}}}, plan, 0)));
}

TEST(CrossValidation, LeavingOneOutOfASavedModelEqualsAFoldForEachGauge) {
  const Records records = synthetic_records(2, {.months = 24});
  Progress progress;
  const CalibrationOptions options{.request = {"fuzzy", {{"operator", "sum"}}}, .per_gauge = true, .polish = false};
  const Contender saved{"saved", calibrate(records, options, progress).model, true};
  for (std::size_t gauge = 0; gauge < 12; ++gauge) {
    EXPECT_THAT(held_out_series(records, saved, HoldOut::leave_one_out(12, 2, 1), gauge),
                testing::Pointwise(testing::DoubleNear(1e-6), held_out_series(records, saved, {{{gauge}}}, gauge)));
  }
}

RC_GTEST_PROP(HoldOut, FoldsAreEvenAndHoldEachGaugeOnce, (std::uint64_t seed)) {
  const auto gauges = *rc::gen::inRange<std::size_t>(2, 60);
  const auto folds = *rc::gen::inRange<std::size_t>(2, gauges + 1);
  std::vector<std::size_t> all;
  for (const auto& group : HoldOut::k_fold(gauges, folds, seed).groups) {
    RC_ASSERT(group.size() - gauges / folds <= 1U);
    all.insert(all.end(), group.begin(), group.end());
  }
  std::sort(all.begin(), all.end());
  RC_ASSERT(all == all_indices(gauges));
}

TEST(CrossValidation, TheEstimatesOfAFitGiveTheErrorModelThatFreshOnesDo) {
  const Records records = synthetic_records(2, {.gauges = 15, .months = 40});
  for (const char* method : {"kriging", "auto"}) {
    Progress progress;
    KnownEstimates known;
    const Model model = complete_model({method}, records, {.estimates = &known, .scores_by_folds = false}, progress);
    const auto deviation_mm = [&](const KnownEstimates& given) {
      return fit_error_model(model, records, progress, nullptr, given).distribution(10, 0.5, 3).standard_deviation_mm;
    };
    const double fresh_mm = deviation_mm({});
    EXPECT_NEAR(deviation_mm(known), fresh_mm, 1e-5 * fresh_mm) << method;
    // They are indeed used.
    for (double& estimate_mm : known.rain_mm.values()) estimate_mm *= 2;
    EXPECT_GT(std::abs(deviation_mm(known) - fresh_mm), 0.01 * fresh_mm) << method;
  }
}

TEST(HoldOut, RefusesAPlanThatLeavesNothingToEstimateFrom) {
  EXPECT_THROW(HoldOut::leave_one_out(1, 10, 1), InputError);
  EXPECT_THROW(HoldOut::k_fold(3, 4, 1), InputError);
  EXPECT_THROW(HoldOut::named_folds(std::vector<std::string>{"a", "a"}), InputError);
  EXPECT_THROW(HoldOut::named_folds(std::vector<std::string>{"", ""}), InputError);
}

Matrix<double> one_gauge_column(const std::vector<double>& values) {
  Matrix<double> column(values.size(), 1);
  std::copy(values.begin(), values.end(), column.data());
  return column;
}

TEST(Scores, MatchFiguresWorkedOutByFormula) {
  const Estimates estimates{one_gauge_column({1, 0, 3, 8, 5}), one_gauge_column({1, 1, 1, 1, 1})};
  const Scores scores = score_estimates(one_gauge_column({0, 2, 4, 6, kMissing}), estimates, 0.1).overall;
  EXPECT_EQ(scores.readings, 4U);
  EXPECT_DOUBLE_EQ(scores.rmse_mm, std::sqrt(2.5));
  EXPECT_DOUBLE_EQ(scores.mae_mm, 1.5);
  EXPECT_NEAR(scores.bias_mm, 0, 1e-12);
  EXPECT_DOUBLE_EQ(scores.relative_error, 0.5);
  EXPECT_DOUBLE_EQ(scores.correlation, 24 / std::sqrt(20.0 * 38));
  EXPECT_DOUBLE_EQ(scores.hit_rate(), 2.0 / 3);
  EXPECT_DOUBLE_EQ(scores.false_alarm_ratio(), 1.0 / 3);
  EXPECT_DOUBLE_EQ(scores.coverage_90, 1.0 / 3);
}

}  // namespace
}  // namespace isohyet
