#include <gtest/gtest.h>

#include "calibration/synthetic_records.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/kriging/auto_parameters.h"
#include "isohyet/methods/method.h"
#include "isohyet/pipeline/areal_rainfall.h"
#include "isohyet/pipeline/point_rainfall.h"

namespace isohyet {
namespace {

class AbsentGaugesWithin : public testing::TestWithParam<Neighbourhood> {
 protected:
  /// A model in which gauge `g` has a normal of 10 + g in every season.
  static Model model_for(const Records& records) {
    Progress progress;
    Model model = complete_model({.method = "auto", .neighbourhood = GetParam()}, records, {}, progress);
    for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
      Parameters traits{{kCredibilityName, 1.0}};
      for (const char* name : kNormalNames) traits[name] = 10.0 + static_cast<double>(gauge);
      model.local.push_back({records.gauges[gauge].id, {}, traits});
    }
    return model;
  }

  static std::vector<Location> places_in(const Interpolator& interpolator) {
    std::vector<Location> places(interpolator.network().locations().begin(), interpolator.network().locations().end());
    for (Location& place : places) place.x += 1500;
    return places;
  }
};

TEST_P(AbsentGaugesWithin, PointsZonesAndWeightsAgree) {
  const Records records = synthetic_records(3, {.gauges = 20, .gap_share = 0.3});
  const Interpolator interpolator = Interpolator(model_for(records), records).unclipped();
  const std::vector<Location> places = places_in(interpolator);
  std::vector<Zone> zones(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    zones[i].cells = {places[i]};
    zones[i].shares = {1};
    zones[i].end_tile();
  }
  Progress progress;
  const Matrix<double> at_points = point_rainfall(interpolator, places, progress, Uncertainty::kStandardError).rain_mm;
  const Matrix<double> over_zones = areal_rainfall(interpolator, zones, {}, progress).rain_mm;
  for (const Interpolator::Part& part : interpolator.parts()) {
    for (const StepGroup& group : part.groups) {
      const std::size_t step = group.steps.front();
      for (std::size_t i = 0; i < places.size(); ++i) {
        const std::vector<double> weights = part.method->weights(places[i], group.reported);
        ASSERT_EQ(is_missing(at_points(step, i)), weights.empty());
        if (weights.empty()) continue;
        double rain_mm = 0;
        for (const std::size_t gauge : reporting_gauges(group.reported))
          rain_mm += weights[gauge] * records.rain_mm(step, gauge);
        ASSERT_NEAR(at_points(step, i), rain_mm, 1e-4);
        ASSERT_NEAR(over_zones(step, i), rain_mm, 1e-4);
      }
    }
  }
}

TEST_P(AbsentGaugesWithin, AnAbsentGaugeGetsItsNormalWhenTheOthersReadTheirs) {
  Records records = synthetic_records(4, {.gauges = 20, .gap_share = 0});
  const Model model = model_for(records);
  for (std::size_t gauge = 0; gauge < 20; ++gauge) records.rain_mm(0, gauge) = 2 * (10.0 + static_cast<double>(gauge));
  records.rain_mm(0, 19) = records.rain_mm(0, 0) = kMissing;
  const Interpolator interpolator(model, records);
  Progress progress;
  const Matrix<double> rain_mm = point_rainfall(interpolator, interpolator.network().locations(), progress).rain_mm;
  EXPECT_NEAR(rain_mm(0, 0), 20, 1e-4);
  EXPECT_NEAR(rain_mm(0, 19), 58, 1e-4);
}

TEST_P(AbsentGaugesWithin, TheCorrectionAddsNothingToAZonesStandardError) {
  const Records records = synthetic_records(5, {.gauges = 20, .gap_share = 0.3});
  const Model corrected = model_for(records);
  Model plain = corrected;
  for (auto& local : plain.local) {
    if (local.parameters.contains(kCredibilityName)) local.parameters[kCredibilityName] = 0.0;
  }
  const auto series_of = [&records](const Model& model) {
    const Interpolator interpolator(model, records);
    Zone zone;
    zone.cells = places_in(interpolator);
    zone.shares.assign(zone.cells.size(), 1 / static_cast<double>(zone.cells.size()));
    zone.end_tile();
    Progress progress;
    return areal_rainfall(interpolator, {&zone, 1}, {.standard_error = true}, progress);
  };
  const ZoneSeries found = series_of(corrected);
  const ZoneSeries expected = series_of(plain);
  EXPECT_FALSE(std::ranges::equal(found.rain_mm.values(), expected.rain_mm.values()));
  for (std::size_t step = 0; step < records.time.size(); ++step)
    ASSERT_NEAR(found.standard_error_mm(step, 0), expected.standard_error_mm(step, 0), 1e-6);
}

INSTANTIATE_TEST_SUITE_P(Neighbourhoods, AbsentGaugesWithin,
                         testing::Values(Neighbourhood{}, Neighbourhood{.max_gauges = 6},
                                         Neighbourhood{.radius_m = 18'000}));

}  // namespace
}  // namespace isohyet
