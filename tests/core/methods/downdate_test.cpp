#include "isohyet/methods/engine/downdate.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "isohyet/base/random.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/methods/engine/gauge_system.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

/// Ordinary kriging's system for gauges along a line.
Matrix<double> bordered_system(std::size_t gauges, Random& random) {
  std::vector<double> places(gauges);
  for (double& place : places) place = random.uniform(0, 10);
  Matrix<double> system(gauges + 1, gauges + 1, 1.0);
  for (std::size_t i = 0; i < gauges; ++i) {
    for (std::size_t j = 0; j < gauges; ++j)
      system(i, j) = std::exp(-std::abs(places[i] - places[j])) + (i == j ? 0.1 : 0);
  }
  system(gauges, gauges) = 0;
  return system;
}

TEST(Downdate, EqualsTheInverseOfTheSmallerSystem) {
  Random random(1);
  for (std::size_t gauges = 3; gauges < 60; gauges += 7) {
    const Matrix<double> system = bordered_system(gauges, random);
    const Matrix<double> whole_inverse = general_inverse(system);
    std::vector<std::size_t> kept = all_indices(gauges);
    random.shuffle(kept);
    const std::vector<std::size_t> absent(kept.end() - static_cast<std::ptrdiff_t>(gauges / 3), kept.end());
    kept.resize(gauges - absent.size());
    kept.push_back(gauges);
    const Matrix<double> expected = general_inverse(square_part(system, kept));

    const std::optional<Downdate> downdate = Downdate::of(whole_inverse, absent);
    if (!downdate) FAIL() << "no downdate for " << gauges << " gauges";
    Matrix<double> inverse = whole_inverse;
    downdate->apply_to(inverse);
    const std::vector<double> pivots = downdate->pivots();
    for (std::size_t i = 0; i < kept.size(); ++i) {
      EXPECT_NEAR(pivots[kept[i]], expected(i, i), 1e-10);
      for (std::size_t j = 0; j < kept.size(); ++j) EXPECT_NEAR(inverse(kept[i], kept[j]), expected(i, j), 1e-10);
    }
  }
}

}  // namespace
}  // namespace isohyet
