#include "isohyet/calibration/calibrate.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "calibration/synthetic_records.h"
#include "isohyet/calibration/error_profiles.h"
#include "isohyet/calibration/gauge_kernel.h"
#include "isohyet/calibration/quick_fit.h"
#include "isohyet/calibration/sample.h"
#include "isohyet/validation/error_table.h"

namespace isohyet {
namespace {

using testing::HasSubstr;

Calibration quiet_calibration(const Records& records, const CalibrationOptions& options) {
  Progress progress;
  return calibrate(records, options, progress);
}

double applied_rmse(const Model& model, const Records& records) {
  Progress progress;
  return leave_one_out_table(model, records, PeriodSplit::kNone, progress).overall(Objective::kRmse);
}

std::string calibration_refusal(const Records& records, const CalibrationOptions& options = {}) {
  try {
    quiet_calibration(records, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

/// Chang et al.'s grades, straight from their definition.
std::vector<double> planted_weights(const Records& records, std::size_t target, const std::string& joined_by, double m,
                                    double n) {
  const Site& here = records.gauges[target];
  std::vector<double> d;
  std::vector<double> h;
  double mean_d = 0;
  double mean_h = 0;
  for (const Site& site : records.gauges) {
    mean_d += d.emplace_back(std::hypot(site.position.x - here.position.x, site.position.y - here.position.y));
    mean_h += h.emplace_back(std::abs(site.elevation_m - here.elevation_m));
  }
  const auto others = static_cast<double>(d.size() - 1);
  std::vector<double> weights(d.size());
  for (std::size_t i = 0; i < d.size(); ++i) {
    const double a = std::pow(std::max(d[i], 1.0) * others / mean_d, -m);
    const double b = std::pow(std::max(h[i], 1.0) * others / mean_h, -n);
    const std::map<std::string, double> joined{{"root-squares", std::hypot(a, b)},
                                               {"sum", a + b},
                                               {"product", a * b},
                                               {"max", std::max(a, b)},
                                               {"min", std::min(a, b)}};
    if (i != target) weights[i] = joined.at(joined_by);
  }
  return weights;
}

double weighted_mean_of(std::span<const double> values, const std::vector<double>& weights) {
  double sum = 0;
  double total = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    sum += weights[i] * values[i];
    total += weights[i];
  }
  return sum / total;
}

TEST(Calibrate, TwentySeedsAllMatchAFineGrid) {
  const Records records = synthetic_records(3);
  for (const Objective objective : {Objective::kRmse, Objective::kMae}) {
    const CalibrationOptions grid{
        .objective = objective, .optimizer = Optimizer::kGrid, .grid_step = 0.001, .polish = false};
    const double lowest = quiet_calibration(records, grid).trials[0].error;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      EXPECT_NEAR(quiet_calibration(records, {.objective = objective, .seed = seed}).trials[0].error / lowest, 1, 1e-4);
    }
  }
}

TEST(Calibrate, EachOfTwentySeedsRecoversAnOperatorPlantedAtAGauge) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const std::string joined_by = kCalibratedOperators.at(seed % kCalibratedOperators.size());
    Records records = synthetic_records(5, {.gauges = 8, .months = 20, .gap_share = 0});
    const std::vector<double> weights = planted_weights(records, 0, joined_by, 2.5, 1.2);
    for (std::size_t step = 0; step < records.time.size(); ++step) {
      records.rain_mm(step, 0) = weighted_mean_of(records.rain_mm.row(step), weights);
    }
    const Model model = quiet_calibration(records, {.request = {"fuzzy"}, .per_gauge = true, .seed = seed}).model;
    const LocalParameters& found = model.local.at(0);
    ASSERT_EQ(found.gauge, "g0");
    EXPECT_EQ(text_or(found.parameters, "operator", ""), joined_by) << seed;
    EXPECT_NEAR(number_or(found.parameters, "m", 0), 2.5, 0.01) << seed;
    EXPECT_NEAR(number_or(found.parameters, "n", 0), 1.2, 0.01) << seed;
  }
}

TEST(Calibrate, RecoversAProductPlantedInTheWholeNetwork) {
  // The product's grades are symmetric, so there is a Gaussian field in which every gauge, given the others, is
  // expected to read their weighted mean. Gibbs sampling draws from it.
  Records records = synthetic_records(7, {.gauges = 14, .months = 1500, .gap_share = 0});
  for (std::size_t i = 0; i < records.gauges.size(); ++i)
    records.gauges[i].elevation_m = 100.0 * static_cast<double>(i);
  Matrix<double> grades(14, 14);
  for (std::size_t i = 0; i < 14; ++i) {
    for (std::size_t j = 0; j < 14; ++j) {
      const Site& a = records.gauges[i];
      const Site& b = records.gauges[j];
      if (i == j) continue;
      grades(i, j) = std::pow(std::hypot(a.position.x - b.position.x, a.position.y - b.position.y) / 1e4, -2) *
                     std::pow(std::abs(a.elevation_m - b.elevation_m) / 300, -1);
    }
  }
  Random random(1);
  std::vector<double> field(14, 500);
  for (std::size_t sweep = 0; sweep < 4 * records.time.size(); ++sweep) {
    for (std::size_t i = 0; i < 14; ++i) {
      const std::vector<double> weights(grades.row(i).begin(), grades.row(i).end());
      field[i] = weighted_mean_of(field, weights) +
                 random.normal() / std::sqrt(std::accumulate(weights.begin(), weights.end(), 0.0));
      records.rain_mm(sweep / 4, i) = field[i];
    }
  }
  const Parameters found = quiet_calibration(records, {.request = {"fuzzy"}}).model.parameters;
  EXPECT_EQ(text_or(found, "operator", ""), "product");
  EXPECT_NEAR(number_or(found, "m", 0), 2, 0.15);
  EXPECT_NEAR(number_or(found, "n", 0), 1, 0.15);
}

TEST(Calibrate, FinerSetsCanBeAppliedAndFitCloser) {
  const Records records = synthetic_records(2);
  const Calibration whole = quiet_calibration(records, {});
  EXPECT_NEAR(applied_rmse(whole.model, records), whole.trials[0].error, 1e-5);
  const Model by_month =
      quiet_calibration(records, {.request = {.method = "idw", .split = PeriodSplit::kCalendarMonth}}).model;
  const Model by_gauge = quiet_calibration(records, {.per_gauge = true}).model;
  const Model by_both =
      quiet_calibration(records, {.request = {.method = "idw", .split = PeriodSplit::kYear}, .per_gauge = true}).model;
  EXPECT_EQ(by_month.local.size(), 12U);
  EXPECT_EQ(by_gauge.local.size(), 12U);
  EXPECT_EQ(by_both.parameters, whole.model.parameters);
  EXPECT_LT(applied_rmse(by_month, records), 0.999 * whole.trials[0].error);
  EXPECT_LT(applied_rmse(by_gauge, records), 0.999 * whole.trials[0].error);
  EXPECT_LT(applied_rmse(by_both, records), 0.999 * applied_rmse(by_gauge, records));
}

TEST(Calibrate, AYearsSetIsWhatThatYearAloneGives) {
  const Records records = synthetic_records(2);
  const Model yearly = quiet_calibration(records, {.request = {.method = "idw", .split = PeriodSplit::kYear}}).model;
  EXPECT_EQ(yearly.local.at(0).period, 1990);
  EXPECT_EQ(yearly.local.at(0).parameters, quiet_calibration(records.with_steps(all_indices(12)), {}).model.parameters);
}

TEST(Calibrate, HoldsTheParametersThatAreGiven) {
  const Calibration result =
      quiet_calibration(synthetic_records(2), {.request = {"fuzzy", {{"operator", "min"}, {"n", 1.5}}}});
  EXPECT_EQ(result.trials.size(), 1U);
  EXPECT_EQ(result.genes.size(), 2U);
  EXPECT_EQ(number_or(result.model.parameters, "n", 0), 1.5);
}

TEST(Calibrate, NoProfileDipsBelowTheFit) {
  const Records records = synthetic_records(4);
  const CalibrationOptions options{.request = {"fuzzy"}};
  Progress progress;
  const auto profiles = error_profiles(records, options, quiet_calibration(records, options).model, 0, progress);
  ASSERT_EQ(profiles.size(), 3U);
  for (const ErrorProfile& profile : profiles) {
    ASSERT_EQ(profile.curves.size(), 5U);
    for (const auto& curve : profile.curves)
      EXPECT_THAT(curve.errors, testing::Each(testing::Ge(profile.fitted_error * 0.9999)));
  }
}

TEST(Calibrate, ALargeNetworkIsSearchedOnASampleAndPolishedOnAll) {
  const Records records = synthetic_records(1, {.gauges = 1100, .months = 3, .gap_share = 0, .dry_share = 0});
  EXPECT_LT(ScoredSample::for_search(1100, all_indices(3), 1).gauges.size(), 1100U);
  EXPECT_EQ(ScoredSample::for_search(1000, all_indices(10'000), 1).steps.size(), 2000U);
  const Model model = quiet_calibration(records, {.genetic = {.population = 6, .generations = 2}}).model;
  for (const double change : {-0.02, 0.02}) {
    const Model beside{"idw", {{"power", number_or(model.parameters, "power", 0) + change}}};
    EXPECT_LT(applied_rmse(model, records), applied_rmse(beside, records));
  }
}

TEST(QuickFit, ReachesTheErrorOfTheFullSearch) {
  for (const std::uint64_t seed : {1, 4}) {
    const Records records = synthetic_records(seed, {.gauges = 45, .months = 400, .gap_share = 0.1});
    for (const char* method : {"idw", "fuzzy"}) {
      Progress progress;
      const Model quick = quick_fit(records, {.request = {method}}, progress);
      const Model full = quiet_calibration(records, {.request = {method}}).model;
      EXPECT_NE(quick.parameters, full.parameters) << "the record is too small for the quick way";
      EXPECT_NEAR(applied_rmse(quick, records) / applied_rmse(full, records), 1, 1e-3) << method << seed;
    }
  }
}

TEST(Calibrate, SaysWhyARecordCannotBeCalibrated) {
  EXPECT_THAT(calibration_refusal(synthetic_records(1, {.gauges = 2})), HasSubstr("at least 3 gauges"));
  EXPECT_THAT(calibration_refusal(synthetic_records(1, {.dry_share = 1})), HasSubstr("dry throughout"));
  EXPECT_THAT(
      calibration_refusal(synthetic_records(1), {.request = {.method = "idw", .neighbourhood = {.radius_m = 1}}}),
      HasSubstr("--radius"));
  Records records = synthetic_records(1);
  records.gauges[3].elevation_m = kMissing;
  EXPECT_THAT(calibration_refusal(records, {.request = {"fuzzy"}}), HasSubstr("--dem"));
}

TEST(Calibrate, FuzzyOnLevelGroundIsIdw) {
  Records records = synthetic_records(1);
  for (Site& gauge : records.gauges) gauge.elevation_m = 250;
  const Model fuzzy = quiet_calibration(records, {.request = {"fuzzy"}}).model;
  EXPECT_EQ(number_or(fuzzy.parameters, "n", -1), 0);
  EXPECT_NEAR(applied_rmse(fuzzy, records), applied_rmse(quiet_calibration(records, {}).model, records), 1e-5);
}

TEST(Calibrate, APowerThatMakesNoDifferenceStaysAtTwo) {
  const Model nearest_only{.method = "idw", .neighbourhood = {.max_gauges = 1}};
  EXPECT_EQ(number_or(quiet_calibration(synthetic_records(1), {.request = nearest_only}).model.parameters, "power", 0),
            2);
}

}  // namespace
}  // namespace isohyet
