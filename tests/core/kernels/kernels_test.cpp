// Each kernel, on every instruction set that was compiled and that this processor has, against plain scalar code.

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "isohyet/base/random.h"
#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/kernels/pooled_system.h"
#include "isohyet/kernels/small_systems.h"

namespace isohyet {
namespace {

std::vector<std::int64_t> instruction_sets() {
  std::vector<std::int64_t> sets = hwy::SupportedAndGeneratedTargets();
#if HWY_ARCH_X86
  std::erase(sets, HWY_SSSE3);
#endif
  return sets;
}

Matrix<double> inverse_of_part(const Matrix<double>& matrix, std::span<const std::size_t> kept) {
  Matrix<double> part(kept.size(), kept.size());
  for (std::size_t i = 0; i < part.values().size(); ++i)
    part.values()[i] = matrix(kept[i / kept.size()], kept[i % kept.size()]);
  return general_inverse(part);
}

class Kernels : public testing::TestWithParam<std::int64_t> {
 protected:
  void SetUp() override { hwy::SetSupportedTargetsForTest(GetParam()); }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }

  Matrix<double> random_matrix(std::size_t rows, std::size_t columns, double low = -1, double high = 1) {
    Matrix<double> matrix(rows, columns);
    for (double& value : matrix.values()) value = random_.uniform(low, high);
    return matrix;
  }

  Matrix<double> positive_definite(std::size_t size) {
    const Matrix<double> root = random_matrix(size, size + 3);
    return product(root, transposed(root));
  }

  std::vector<Location> places(std::size_t count) {
    std::vector<Location> result(count);
    for (Location& place : result)
      place = {random_.uniform(-4e5, 4e5), random_.uniform(-4e5, 4e5), 0, random_.uniform(0, 3000)};
    return result;
  }

  Random random_{11};
};

TEST_P(Kernels, MultiplyInBothPrecisions) {
  for (const auto& [rows, inner, columns] :
       {ProductShape{1, 1, 1}, {7, 130, 70}, {13, 5, 3}, {6, 0, 9}, {20, 300, 129}}) {
    const Matrix<double> left = random_matrix(rows, inner);
    const Matrix<double> right = random_matrix(inner, columns);
    const Matrix<double> found = product(left, right);
    const std::vector<float> left_floats(left.values().begin(), left.values().end());
    const std::vector<float> right_floats(right.values().begin(), right.values().end());
    std::vector<float> rest(rows * columns, 2);
    multiply({left_floats.data(), inner}, {right_floats.data(), columns}, {rest.data(), columns},
             {rows, inner, columns}, ProductMode::kSubtract);
    for (std::size_t i = 0; i < rest.size(); ++i) {
      double sum = 0;
      for (std::size_t k = 0; k < inner; ++k) sum += left(i / columns, k) * right(k, i % columns);
      ASSERT_NEAR(found.values()[i], sum, 1e-12);
      ASSERT_NEAR(rest[i], 2 - sum, 1e-4);
    }
  }
}

TEST_P(Kernels, InvertPositiveDefiniteMatrices) {
  for (const std::size_t size : {1, 2, 8, 23, 24, 25, 77}) {
    const Matrix<double> matrix = positive_definite(size);
    const Matrix<double> found = positive_definite_inverse(matrix).value_or(matrix);
    const Matrix<double> by_elimination = general_inverse(matrix);
    for (std::size_t i = 0; i < size * size; ++i)
      ASSERT_NEAR(found.values()[i], by_elimination.values()[i], 1e-8) << size;
  }
  Matrix<double> indefinite = positive_definite(40);
  indefinite(33, 33) = -1;
  EXPECT_FALSE(positive_definite_inverse(indefinite));
}

TEST_P(Kernels, AFactorActsAsTheInverseOfItsPart) {
  const Matrix<double> matrix = positive_definite(160);
  for (const std::size_t size : {1, 7, 24, 25, 77}) {
    std::vector<std::size_t> kept(size);
    for (std::size_t i = 0; i < size; ++i) kept[i] = 2 * i + i % 2;
    const Matrix<double> inverse = inverse_of_part(matrix, kept);
    const std::optional<InverseFactor> factor = InverseFactor::of(matrix, kept);
    if (!factor) FAIL() << size;
    const Matrix<double> rows = random_matrix(11, size + 1);
    Matrix<double> found = rows;
    factor->apply_to(found);
    for (std::size_t i = 0; i < size; ++i) {
      EXPECT_NEAR(factor->diagonal()[i], inverse(i, i), 1e-13);
      for (std::size_t row = 0; row < rows.rows(); ++row)
        ASSERT_NEAR(found(row, i), std::inner_product(&rows(row, 0), &rows(row, size), &inverse(i, 0), 0.0), 1e-13);
    }
    EXPECT_EQ(found(10, size), rows(10, size));
  }
}

TEST_P(Kernels, RaiseOverTheWholeRange) {
  std::vector<double> bases(64 * kTileSize);
  for (double& base : bases) base = std::pow(10.0, random_.uniform(-14, 14));
  for (const double exponent : {-20.0, -1.35, 0.0, 0.3}) {
    std::vector<double> found = bases;
    raise_to(found, exponent);
    for (std::size_t i = 0; i < bases.size(); ++i)
      ASSERT_NEAR(found[i] / std::pow(bases[i], exponent), 1, 3e-13) << bases[i] << " to the " << exponent;
  }
}

TEST_P(Kernels, RaiseAndCorrelate) {
  const Matrix<double> squares = random_matrix(1, kTileSize, 1e-3, 50);
  const auto expect = [&](const auto& kernel, const auto& scalar) {
    Matrix<double> values = squares;
    kernel(values.values());
    for (std::size_t i = 0; i < kTileSize; ++i)
      EXPECT_NEAR(values(0, i), scalar(squares(0, i)), 1e-13 * (1 + values(0, i)));
  };
  for (const double exponent : {-1.0, 0.5, -1.35, -10.0}) {
    expect([&](auto values) { raise_to(values, exponent); }, [&](double value) { return std::pow(value, exponent); });
  }
  const auto expect_decay = [&](Decay decay, double (*of)(double)) {
    expect([&](auto values) { correlate(values, decay, 4); }, [&](double square) { return of(std::sqrt(square) / 4); });
  };
  expect_decay(Decay::kExponential, [](double r) { return std::exp(-r); });
  expect_decay(Decay::kSpherical, [](double r) { return r < 1 ? 1 - 1.5 * r + 0.5 * r * r * r : 0; });
  expect_decay(Decay::kGaussian, [](double r) { return std::exp(-r * r); });
  expect_decay(Decay::kMatern32, [](double r) { return (1 + r) * std::exp(-r); });
  expect_decay(Decay::kMatern52, [](double r) { return (1 + r + r * r / 3) * std::exp(-r); });
}

TEST_P(Kernels, SumAlongAndAcrossRows) {
  const Matrix<double> rows = random_matrix(3, kTileSize, 0.5, 2);
  TileRow sums{};
  add_scaled(sums, 3, rows.data());
  add_column_products(rows.values(), rows.data(), sums.data());
  std::array<double, 3> weighed{};
  weigh_rows(rows.values(), rows.data(), weighed.data());
  std::vector<float> quotients(rows.values().begin(), rows.values().end());
  const std::vector<float> numerators(kTileSize, 5);
  EXPECT_TRUE(divide_rows(numerators.data(), quotients, 1));
  Matrix<double> scaled = rows;
  scale_rows(scaled.values(), weighed.data(), rows.data());
  EXPECT_DOUBLE_EQ(scaled(2, 41), rows(2, 41) * weighed[2] * rows(0, 41));
  double last_by_first = 0;
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    EXPECT_NEAR(sums[lane], 3 * rows(0, lane) + std::pow(std::hypot(rows(0, lane), rows(1, lane), rows(2, lane)), 2),
                1e-13);
    EXPECT_NEAR(quotients[kTileSize + lane], rows(1, lane) < 1 ? 0 : 5 / rows(1, lane), 1e-6);
    last_by_first += rows(2, lane) * rows(0, lane);
  }
  EXPECT_NEAR(weighed[2], last_by_first, 1e-12);
}

TEST_P(Kernels, MeasureDistances) {
  const Tile tile(places(kTileSize));
  for (const Location& place : {places(1).front(), Location{5e6, 0, -2e6, 10}}) {
    TileRow arcs;
    TileRow stretched;
    squared_distances(tile, place, Path::kArc, arcs.data());
    squared_distances(tile, {&place, 1}, Metric{2, -1, 3, 400}, stretched.data());
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      const double chord = std::sqrt(squared_chord(tile[lane], place));
      EXPECT_NEAR(std::sqrt(arcs[lane]), 2 * kEarthRadiusM * std::asin(chord / (2 * kEarthRadiusM)), 1e-9 * chord);
      const double east = tile.x[lane] - place.x;
      const double north = tile.y[lane] - place.y;
      const double rise = tile.elevation_m[lane] - place.elevation_m;
      EXPECT_NEAR(stretched[lane] /
                      (2 * east * east - east * north + 3 * north * north + place.z * place.z + 400 * rise * rise),
                  1, 1e-13);
    }
  }
}

TEST_P(Kernels, WeighByInverseDistanceInFloats) {
  const std::vector<Location> gauges = places(9);
  const std::vector<SplitLocation> split_gauges(gauges.begin(), gauges.end());
  std::vector<Location> targets = places(kTileSize);
  targets[5] = {gauges[2].x + 0.5, gauges[2].y};
  std::vector<float> rows(gauges.size() * kTileSize);
  for (const double power : {0.3, 2.0, 2.7, 20.0}) {
    inverse_distance_rows(Tile(targets), split_gauges, Path::kStraight, power, rows.data());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Location& target = targets[i % kTileSize];
      double nearest = 1e300;
      for (const Location& gauge : gauges) nearest = std::min(nearest, squared_chord(target, gauge));
      const double exact = std::pow(nearest / squared_chord(target, gauges[i / kTileSize]), power / 2);
      float largest = 0;
      for (std::size_t k = i % kTileSize; k < rows.size(); k += kTileSize) largest = std::max(largest, rows[k]);
      ASSERT_NEAR(rows[i] / largest, exact, 2e-5 * exact + 1e-29) << power;
    }
  }
}

TEST_P(Kernels, TheShortcutForOneStepRoundsAsTheLongWay) {
  const std::vector<Location> gauges = places(151);
  const std::vector<SplitLocation> split_gauges(gauges.begin(), gauges.end());
  const Matrix<double> drawn = random_matrix(2, gauges.size(), 1, 50);
  std::vector<float> factors(drawn.values().begin(), drawn.values().end());
  // A run of gauges that all reported has a route of its own.
  std::fill_n(factors.begin(), 100, 1.0F);
  std::vector<Location> targets = places(kTileSize);
  std::vector<float> rows(gauges.size() * kTileSize);
  std::vector<float> long_way(2 * kTileSize);
  std::vector<float> shortcut(2 * kTileSize);
  for (const std::size_t columns : {kTileSize, std::size_t{8}}) {
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      targets[lane].x = targets[lane % columns].x;
      if (columns == 8) targets[lane].y = targets[lane / 8 * 8].y;
    }
    inverse_distance_rows(Tile(targets), split_gauges, Path::kStraight, 2, rows.data());
    multiply({factors.data(), gauges.size()}, {rows.data(), kTileSize}, {long_way.data(), kTileSize},
             {2, gauges.size(), kTileSize});
    ASSERT_TRUE(sum_inverse_squares(Tile(targets), split_gauges, factors.data(), shortcut.data()));
    EXPECT_EQ(shortcut, long_way);
  }
  for (std::size_t i = 0; i < 8; ++i) {
    targets[8 * i + 1].x = gauges[4].x;
    targets[8 + i].y = gauges[4].y;
  }
  EXPECT_FALSE(sum_inverse_squares(Tile(targets), split_gauges, factors.data(), shortcut.data()));
  targets[0].x += 1;
  EXPECT_FALSE(sum_inverse_squares(Tile(targets), split_gauges, factors.data(), shortcut.data()));
}

TEST_P(Kernels, MarkTheNearestAndShareOutAmongThem) {
  constexpr std::size_t kRows = 11;
  Matrix<double> values = random_matrix(kRows, kTileSize, 1, 9);
  for (double& value : values.values()) value = std::round(value);  // for ties
  std::vector<const double*> rows(kRows);
  for (std::size_t row = 0; row < kRows; ++row) rows[row] = &values(row, 0);
  std::array<TargetMask, kRows> marks{};
  mark_nearest(rows, 4, marks.data());
  Matrix<double> shares(kRows, kTileSize);
  share_out(rows, marks.data(), shares.data());
  std::array<double, kRows> sums{};
  sum_shared_out(rows, marks.data(), values.data(), sums.data());
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t row = 0; row < kRows; ++row) order.emplace_back(values(row, lane), row);
    std::ranges::sort(order);
    const double total = order[0].first + order[1].first + order[2].first + order[3].first;
    for (std::size_t rank = 0; rank < kRows; ++rank) {
      const auto [value, row] = order[rank];
      ASSERT_NEAR(shares(row, lane), rank < 4 ? value / total : 0, 1e-14);
      sums[row] -= shares(row, lane) * values(0, lane);
    }
    EXPECT_EQ(mark_within(rows[3], 5) >> lane & 1U, values(3, lane) <= 5 ? 1U : 0U);
  }
  for (const double sum : sums) EXPECT_NEAR(sum, 0, 1e-12);
  EXPECT_EQ(extremes(rows[2]).most, std::ranges::max(values.row(2)));
  EXPECT_EQ(extremes(rows[2]).least, std::ranges::min(values.row(2)));
}

TEST_P(Kernels, MarkTheFirstThatArePresent) {
  constexpr std::size_t kCount = 16;
  Matrix<std::int8_t> places(64, kTileSize);
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    std::vector<std::size_t> order(64);
    std::iota(order.begin(), order.end(), 0);
    random_.shuffle(order);
    for (std::size_t row = 0; row < 64; ++row) places(row, lane) = static_cast<std::int8_t>(order[row]);
  }
  for (const std::uint64_t present : {~0ULL, 0x9E3779B97F4A7C15ULL, 0x1111111111111111ULL}) {
    std::array<TargetMask, 64> marks{};
    mark_first(places.data(), present, ~present, kCount, marks.data());
    for (std::size_t i = 0; i < places.values().size(); ++i) {
      const std::size_t lane = i % kTileSize;
      std::size_t ahead = 0;
      for (std::size_t row = 0; row < 64; ++row)
        ahead += places(row, lane) < places.values()[i] ? present >> row & 1U : 0;
      ASSERT_EQ(marks[i / kTileSize] >> lane & 1U, ahead < kCount ? present >> i / kTileSize & 1U : 0);
    }
  }
}

TEST_P(Kernels, SolveForTheSumOverTargets) {
  constexpr std::size_t kColumns = 48;
  Matrix<double> table = positive_definite(kColumns);
  for (std::size_t i = 0; i < kColumns; ++i) table(i, 0) = table(0, i) = i > 0 ? 1 : 0;
  const Matrix<double> right = random_matrix(kTileSize, kColumns);
  for (const auto& [shared, gauges] : {std::pair<std::size_t, std::size_t>{3, 3}, {5, 7}, {9, 19}, {0, 45}}) {
    PooledSystem system{{table.data(), kColumns}, {right.data(), kColumns}, shared, gauges, ~TargetMask{0} >> 3U};
    for (std::size_t i = 0; i <= gauges; ++i) {
      system.columns.push_back(static_cast<std::uint32_t>(i < gauges ? kColumns - 1 - i : 0));
      system.users.push_back(system.targets & (i < shared || i == gauges ? ~0ULL : 0x9E3779B97F4A7C15U * (i + 1)));
    }
    std::vector<double> sums(gauges);
    ASSERT_TRUE(solve_for_sum(system, 1e-9, sums.data()));
    for (std::size_t lane = 0; lane < kTileSize - 3; ++lane) {
      std::vector<std::size_t> own;
      for (std::size_t i = 0; i <= gauges; ++i) {
        if ((system.users[i] >> lane & 1U) != 0) own.push_back(system.columns[i]);
      }
      const Matrix<double> inverse = inverse_of_part(table, own);
      for (std::size_t i = 0; i + 1 < own.size(); ++i) {
        for (std::size_t k = 0; k < own.size(); ++k) sums[kColumns - 1 - own[i]] -= inverse(i, k) * right(lane, own[k]);
      }
    }
    for (const double sum : sums) EXPECT_NEAR(sum, 0, 1e-10) << gauges;
    system.columns[gauges - 1] = system.columns[gauges - 2];
    EXPECT_FALSE(solve_for_sum(system, 1e-9, sums.data())) << gauges;
  }
}

TEST_P(Kernels, SolveEachTargetsPartOfASystem) {
  constexpr std::size_t kGauges = 12;
  Matrix<double> matrix = positive_definite(kGauges + 1);
  for (std::size_t i = 0; i <= kGauges; ++i) matrix(i, kGauges) = matrix(kGauges, i) = i < kGauges ? 1 : 0;
  const Matrix<double> right = random_matrix(kGauges + 1, kTileSize);
  SmallSystem system{.shared = 5, .gauges = kGauges, .size = kGauges + 1, .targets = kTileSize};
  system.matrix.resize(system.size * system.stride(), 0.0);
  for (std::size_t i = 0; i < system.size; ++i) {
    std::ranges::copy(matrix.row(i), &system.matrix[i * system.stride()]);
    system.right_sides.push_back(&right(i, 0));
    system.users.push_back(i < system.shared || i == kGauges ? ~TargetMask{0} : 0x9E3779B97F4A7C15U * (i + 1));
  }
  Matrix<double> solution(system.size, kTileSize);
  TileRow explained;
  ASSERT_TRUE(solve_for_each_target(system, 1e-9, solution.data(), explained.data()));
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    for (std::size_t i = 0; i < system.size; ++i) {
      double left_side = 0;
      for (std::size_t k = 0; k < system.size; ++k) left_side += matrix(i, k) * solution(k, lane);
      const bool is_used = (system.users[i] >> lane & 1U) != 0;
      ASSERT_NEAR(is_used ? left_side - right(i, lane) : solution(i, lane), 0, 1e-10);
      explained[lane] -= solution(i, lane) * right(i, lane);
    }
    EXPECT_NEAR(explained[lane], 0, 1e-10);
  }
  std::ranges::fill(system.matrix, 1.0);
  EXPECT_FALSE(solve_for_each_target(system, 1e-9, solution.data(), explained.data()));
}

INSTANTIATE_TEST_SUITE_P(EachInstructionSet, Kernels, testing::ValuesIn(instruction_sets()),
                         [](const auto& each) { return std::string(hwy::TargetName(each.param)); });

}  // namespace
}  // namespace isohyet
