// Every fast route must give the numbers of Method::weights, which is the definition.

#include <gtest/gtest.h>

#include <cstring>
#include <numeric>

#include "calibration/synthetic_records.h"
#include "isohyet/base/parallel.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/method.h"
#include "isohyet/pipeline/areal_rainfall.h"
#include "isohyet/pipeline/point_rainfall.h"

namespace isohyet {
namespace {

struct RouteCase {
  const char* name;
  const char* method;
  Parameters parameters;
};

std::vector<RouteCase> route_cases() {
  return {{"mean", "mean", {}},
          {"thiessen", "thiessen", {}},
          {"idw", "idw", {{"power", 2.7}}},
          {"steep_idw", "idw", {{"power", 20.0}}},
          {"fuzzy", "fuzzy", fuzzy_parameters("min", 2, 1, 50)},
          {"kriging", "kriging", {{"range", 9000.0}, {"nugget", 0.2}}},
          {"drift",
           "kriging",
           {{"range", 25000.0}, {"variogram", "spherical"}, {"drift", "yes"}, {"anisotropy_ratio", 0.5}}},
          {"rbf", "rbf", {}},
          {"irbfn", "irbfn", {{"range", 4000.0}}},
          {"centred_irbfn", "irbfn", {{"range", 4000.0}, {"mean_centred", "yes"}}},
          {"auto", "auto", {}}};
}

constexpr std::array kNeighbourhoods{Neighbourhood{}, Neighbourhood{6}, Neighbourhood{2}, Neighbourhood{0, 9000},
                                     Neighbourhood{5, 12000}};

class Routes : public testing::TestWithParam<std::tuple<RouteCase, std::size_t>> {
 protected:
  static Records gappy_records() {
    Records records = synthetic_records(7, {.gauges = 19, .months = 30, .gap_share = 0.25});
    // Steps with no gauge, and with one, two and three.
    for (std::size_t step = 0; step < 4; ++step) {
      for (std::size_t gauge = 0; gauge < 19; ++gauge)
        records.rain_mm(step, gauge) = gauge < step ? 3.0 + static_cast<double>(gauge) : kMissing;
    }
    return records;
  }

  Model model() {
    const auto& [route_case, neighbourhood] = GetParam();
    return complete_model({route_case.method, route_case.parameters, kNeighbourhoods[neighbourhood]}, records_, {},
                          progress_);
  }

  /// By default two tiles, the second one short.
  static Zone patch(std::size_t cells = 77, std::size_t cells_in_a_tile = 64) {
    Random random(3);
    Zone zone;
    for (std::size_t cell = 0; cell < cells; ++cell) {
      zone.cells.push_back({random.uniform(-9000, 3000), random.uniform(-4000, 8000), 0, random.uniform(100, 1500)});
      zone.shares.push_back(random.uniform(0.1, 1));
      if ((cell + 1) % cells_in_a_tile == 0) zone.end_tile();
    }
    zone.end_tile();
    zone.normalise();
    return zone;
  }

  void for_each_step(const std::function<void(const Method&, const GapPattern&, std::size_t)>& body) const {
    for (const Interpolator::Part& part : interpolator_.parts()) {
      for (const StepGroup& group : part.groups) {
        for (const std::size_t step : group.steps) body(*part.method, group.reported, step);
      }
    }
  }

  double weighed(const std::vector<double>& weights, std::size_t step) const {
    double sum = weights.empty() ? kMissing : 0;
    for (std::size_t gauge = 0; gauge < weights.size(); ++gauge)
      sum += weights[gauge] == 0 ? 0 : weights[gauge] * records_.rain_mm(step, gauge);
    return sum;
  }

  static void expect_same(double found, double defined, double tolerance, std::size_t step) {
    if (is_missing(defined)) {
      EXPECT_TRUE(is_missing(found)) << "step " << step;
    } else {
      EXPECT_NEAR(found, std::max(0.0, defined), tolerance) << "step " << step;
    }
  }

  Progress progress_;
  Records records_ = gappy_records();
  Interpolator interpolator_{model(), records_};
};

TEST_P(Routes, PointsFollowTheDefinition) {
  std::vector<Location> targets = patch().cells;
  targets.resize(9);
  targets.push_back(interpolator_.network().location(4));
  const Estimates found = point_rainfall(interpolator_, targets, progress_);
  EXPECT_TRUE(is_missing(found.rain_mm(0, 0)));
  for_each_step([&](const Method& method, const GapPattern& reported, std::size_t step) {
    for (std::size_t i = 0; i < targets.size(); ++i) {
      expect_same(found.rain_mm(step, i), weighed(method.weights(targets[i], reported), step), 1e-7, step);
    }
    if (reported[4] != 0 && interpolator_.model().method != "mean" && interpolator_.model().method != "fuzzy") {
      EXPECT_NEAR(found.rain_mm(step, 9), records_.rain_mm(step, 4), 1e-7) << "at a gauge, step " << step;
    }
  });
}

TEST_P(Routes, AZoneIsTheMeanOfItsCells) {
  const Zone zone = patch();
  const ZoneSeries found = areal_rainfall(interpolator_, {&zone, 1}, {}, progress_);
  for_each_step([&](const Method& method, const GapPattern& reported, std::size_t step) {
    if (step > 12) return;
    double sum = 0;
    double reached = 0;
    for (std::size_t cell = 0; cell < zone.cells.size(); ++cell) {
      const double rain = weighed(method.weights(zone.cells[cell], reported), step);
      sum += is_missing(rain) ? 0 : zone.shares[cell] * rain;
      reached += is_missing(rain) ? 0 : zone.shares[cell];
    }
    expect_same(found.rain_mm(step, 0), sum / reached, 1e-4, step);
  });
}

TEST_P(Routes, LeavingOneOutIsDoingWithoutIt) {
  const Uncertainty uncertainty =
      interpolator_.gives_standard_error() ? Uncertainty::kStandardError : Uncertainty::kNone;
  const Estimates found = leave_one_out(interpolator_, progress_, uncertainty);
  // The widths of a radial basis network come from all its gauges, so there the gauge only loses its readings.
  const bool keeps_gauge = interpolator_.model().method.find("rbf") != std::string::npos;
  for (const std::size_t gauge : {0, 1, 11}) {
    std::vector<std::size_t> kept = all_indices(records_.gauges.size());
    if (!keeps_gauge) std::erase(kept, gauge);
    Records others = records_.with_gauges(kept);
    for (std::size_t step = 0; keeps_gauge && step < others.time.size(); ++step) others.rain_mm(step, gauge) = kMissing;
    const Interpolator without(interpolator_.model(), others);
    const Estimates direct = point_rainfall(
        without, without.network().space().locate({&records_.gauges[gauge], 1}, records_.crs), progress_, uncertainty);
    for (std::size_t step = 0; step < others.time.size(); ++step) {
      if (is_missing(records_.rain_mm(step, gauge))) continue;
      expect_same(found.rain_mm(step, gauge), direct.rain_mm(step, 0), 1e-6, step);
      const double scale_ratio = interpolator_.method().variance_scale(records_.rain_mm.row(step)) /
                                 without.method().variance_scale(others.rain_mm.row(step));
      if (uncertainty == Uncertainty::kNone || !std::isfinite(scale_ratio)) continue;
      expect_same(found.standard_error_mm(step, gauge), direct.standard_error_mm(step, 0) * std::sqrt(scale_ratio),
                  1e-6, step);
    }
  }
}

TEST_P(Routes, WeightsSumToOneButInThePublishedNetworks) {
  const Model& model = interpolator_.model();
  const bool sags = model.method.find("rbf") != std::string::npos && !model.parameters.contains("mean_centred");
  double worst = 0;
  for_each_step([&](const Method& method, const GapPattern& reported, std::size_t /*step*/) {
    const std::vector<double> weights = method.weights({700, -300, 0, 2500}, reported);
    if (!weights.empty()) worst = std::max(worst, std::abs(std::reduce(weights.begin(), weights.end()) - 1));
  });
  EXPECT_EQ(worst > 1e-9, sags) << worst;
}

TEST_P(Routes, ThreadsChangeNothing) {
  // Every route shares out a zone's sum among the threads once it has a few dozen tiles.
  const std::vector<Zone> zones{patch(600, 4), patch()};
  const ZoneSeries many = areal_rainfall(interpolator_, zones, {}, progress_);
  set_thread_count(1);
  const ZoneSeries one = areal_rainfall(Interpolator(model(), records_), zones, {}, progress_);
  set_thread_count(0);
  EXPECT_EQ(std::memcmp(many.rain_mm.data(), one.rain_mm.data(), many.rain_mm.values().size_bytes()), 0);
}

/// Its last 20 steps follow the definition, and are the same in a run of their own.
void expect_long_record_to_hold(const Model& model, const Records& records) {
  const Interpolator interpolator(model, records);
  const Location corner = interpolator.network().location(14);
  Zone zone;
  for (int cell = 0; cell < 64; ++cell) {
    const int row = cell / 8;
    zone.cells.push_back({corner.x + 500.0 * (cell % 8), corner.y + 500.0 * row, 0, 300.0 + 10 * cell});
    zone.shares.push_back(1 + cell % 3);
  }
  zone.end_tile();
  zone.normalise();
  std::vector<std::size_t> last(20);
  std::iota(last.begin(), last.end(), records.time.size() - last.size());
  const Records slice = records.with_steps(last);
  Progress progress;
  const Matrix<double> found = areal_rainfall(interpolator, {&zone, 1}, {}, progress).rain_mm;
  const Matrix<double> alone = areal_rainfall(Interpolator(model, slice), {&zone, 1}, {}, progress).rain_mm;
  for (const std::size_t step : last) {
    GapPattern reported;
    for (const double reading : records.rain_mm.row(step)) reported.push_back(is_missing(reading) ? 0 : 1);
    double sum = 0;
    double reached = 0;
    for (std::size_t cell = 0; cell < 64; ++cell) {
      const std::vector<double> weights = interpolator.method().weights(zone.cells[cell], reported);
      reached += weights.empty() ? 0 : zone.shares[cell];
      for (std::size_t gauge = 0; gauge < weights.size(); ++gauge)
        sum += weights[gauge] == 0 ? 0 : zone.shares[cell] * weights[gauge] * records.rain_mm(step, gauge);
    }
    EXPECT_NEAR(found(step, 0), std::max(0.0, sum / reached), 1e-8) << model.method << ", step " << step;
    EXPECT_EQ(alone(step - last.front(), 0), found(step, 0)) << model.method << ", step " << step;
  }
}

TEST(LocalRoutes, ALongRecordWithTiedDistancesFollowsTheDefinitionInAnySlice) {
  Records records = synthetic_records(3, {.gauges = 36, .months = 400, .gap_share = 0.2, .dry_share = 0});
  // Gauges and cells on lattices, so that many are equally far apart.
  for (std::size_t gauge = 0; gauge < 36; ++gauge) {
    const std::size_t row = gauge / 6;
    records.gauges[gauge].position = {500'000 + 4000.0 * static_cast<double>(gauge % 6),
                                      5'000'000 + 4000.0 * static_cast<double>(row)};
  }
  for (const Neighbourhood& neighbourhood : {Neighbourhood{7}, {7, 6000}, {0, 6000}, {30}}) {
    expect_long_record_to_hold({"idw", {{"power", 2.0}}, neighbourhood}, records);
    expect_long_record_to_hold({"kriging", {{"range", 9000.0}, {"nugget", 0.2}}, neighbourhood}, records);
  }
}

TEST(LocalRoutes, SoDoesOneWhoseNearestReportsLieOnBothSidesOfTheSixtyFourthGauge) {
  const Records records = synthetic_records(5, {.gauges = 150, .months = 200, .gap_share = 0.75, .dry_share = 0});
  expect_long_record_to_hold({"idw", {{"power", 2.0}}, {10}}, records);
  expect_long_record_to_hold({"kriging", {{"range", 9000.0}, {"nugget", 0.2}, {"drift", "yes"}}, {10}}, records);
}

TEST(SystemRoutes, LeavingOneOutIsDoingWithoutItWhereANuggetHadToBeAdded) {
  const Records records = synthetic_records(7, {.gauges = 30, .months = 3, .gap_share = 0, .dry_share = 0});
  const Model model{"kriging", {{"range", 3e5}, {"nugget", 0.0}, {"variogram", "gaussian"}}};
  const Interpolator interpolator(model, records);
  Progress progress;
  const Matrix<double> found = leave_one_out(interpolator, progress).rain_mm;
  ASSERT_GT(interpolator.method().fallbacks().near_singular, 0U);
  for (const std::size_t gauge : {0, 17}) {
    GapPattern others(30, 1);
    others[gauge] = 0;
    const std::vector<double> weights = interpolator.method().weights(interpolator.network().location(gauge), others);
    const double direct = std::inner_product(weights.begin(), weights.end(), &records.rain_mm(1, 0), 0.0);
    EXPECT_GT(direct, 0);
    EXPECT_NEAR(found(1, gauge), direct, 1e-5);
  }
}

INSTANTIATE_TEST_SUITE_P(AllMethods, Routes,
                         testing::Combine(testing::ValuesIn(route_cases()),
                                          testing::Range(std::size_t{0}, kNeighbourhoods.size())),
                         [](const auto& each) {
                           return std::get<0>(each.param).name + std::to_string(std::get<1>(each.param));
                         });

}  // namespace
}  // namespace isohyet
