#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "isohyet/calibration/calibration_options.h"
#include "isohyet/optimizers/nelder_mead.h"
#include "isohyet/optimizers/tuning.h"

namespace isohyet {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;

CachedObjective objective_of(std::size_t genes, const std::function<double(const Genome&)>& error) {
  return {std::vector<Gene>(genes, {"x", 0, 1}), [error](std::span<const Genome> genomes) {
            std::vector<double> errors;
            for (const Genome& genome : genomes) errors.push_back(error(genome));
            return errors;
          }};
}

/// Lowest at (0.3, 0.8), among ripples 0.126 apart that trap a local search.
double rippled_bowl(const Genome& at) {
  const double distance = std::hypot(at[0] - 0.3, at[1] - 0.8);
  return 0.1 + distance + 0.05 * (1 - std::cos(50 * distance));
}

std::size_t changes_along(const Chromosome& bits) {
  std::size_t changes = 0;
  for (std::size_t i = 1; i < bits.size(); ++i) changes += bits[i] != bits[i - 1] ? 1 : 0;
  return changes;
}

ChromosomeCode papers_code() { return {{{"power", 1, 5}}, Encoding::kBinary, 2}; }

TEST(Chromosome, ThePapersRangeTakesNineBits) {
  EXPECT_EQ(papers_code().length(), 9U);
  EXPECT_DOUBLE_EQ(papers_code().decode({0, 0, 0, 0, 0, 0, 1, 0, 1})[0], 5.0 / 511);
  EXPECT_EQ(papers_code().decode(Chromosome(9, 1))[0], 1);
}

RC_GTEST_PROP(Chromosome, CrossoverCutsOnceOrTwiceAndLosesNoBit, (std::uint64_t seed, bool twice)) {
  Random random(seed);
  Chromosome first(9, 0);
  Chromosome second(9, 1);
  papers_code().cross(first, second, twice ? Crossover::kTwoPoint : Crossover::kSinglePoint, random);
  RC_ASSERT(changes_along(first) == (twice ? 2U : 1U));
  for (std::size_t i = 0; i < first.size(); ++i) RC_ASSERT(first[i] + second[i] == 1);
}

RC_GTEST_PROP(Chromosome, UniformMutationFlipsOneBitAndSwapMovesTwoLoci, (std::uint64_t seed)) {
  Random random(seed);
  Chromosome bits(9, 0);
  papers_code().mutate(bits, Mutation::kUniform, random);
  RC_ASSERT(std::accumulate(bits.begin(), bits.end(), 0.0) == 1);

  const Chromosome before{0.1, 0.2, 0.3};
  Chromosome after = before;
  ChromosomeCode(std::vector<Gene>(3), Encoding::kReal, 3).mutate(after, Mutation::kSwap, random);
  RC_ASSERT(after != before && std::is_permutation(after.begin(), after.end(), before.begin()));
}

TEST(Genetic, SelectionHasTheTextbookOdds) {
  const std::vector<Solution> population{{{}, 1}, {{}, 2}, {{}, 4}};
  const auto odds = [&](Selection selection) {
    Random random(1);
    std::vector<double> shares(3);
    for (int i = 0; i < 20'000; ++i) shares[select_parent(population, {.selection = selection}, random)] += 5e-5;
    return shares;
  };
  EXPECT_THAT(odds(Selection::kRoulette),
              ElementsAre(DoubleNear(4.0 / 7, 0.01), DoubleNear(2.0 / 7, 0.01), DoubleNear(1.0 / 7, 0.01)));
  EXPECT_THAT(odds(Selection::kTournament),
              ElementsAre(DoubleNear(5.0 / 9, 0.01), DoubleNear(3.0 / 9, 0.01), DoubleNear(1.0 / 9, 0.01)));
}

TEST(Genetic, EveryCombinationOfOperatorsFindsTheDeepestValley) {
  Progress progress;
  for (unsigned choice = 0; choice < 16; ++choice) {
    CachedObjective objective = objective_of(2, rippled_bowl);
    const GeneticControls controls{.encoding = static_cast<Encoding>(choice & 1U),
                                   .population = 80,
                                   .generations = 40,
                                   .selection = static_cast<Selection>(choice >> 1U & 1U),
                                   .crossover = static_cast<Crossover>(choice >> 2U & 1U),
                                   .mutation = static_cast<Mutation>(choice >> 3U)};
    const SearchResult result = genetic_search(objective, controls, 1, progress);
    EXPECT_THAT(result.best.genome, ElementsAre(DoubleNear(0.3, 0.03), DoubleNear(0.8, 0.03))) << choice;
    EXPECT_EQ(result.history.size(), 41U);
    EXPECT_LT(result.history.back(), result.history.front());
  }
}

TEST(Genetic, ElitesPassOnUnchanged) {
  Progress progress;
  CachedObjective objective = objective_of(2, rippled_bowl);
  genetic_search(objective, {.decimals = 9, .generations = 10, .elites = 15, .mutation_rate = 1}, 1, progress);
  EXPECT_EQ(objective.evaluations(), 20U + 10 * 5);
  EXPECT_THROW(genetic_search(objective, {.elites = 20}, 1, progress), InputError);
}

TEST(CachedObjective, NeverAsksForAGenomeTwice) {
  Progress progress;
  std::map<Genome, int> calls;
  CachedObjective objective = objective_of(1, [&](const Genome& at) { return ++calls[at] + at[0]; });
  genetic_search(objective, {.encoding = Encoding::kBinary, .decimals = 1}, 1, progress);
  EXPECT_THAT(calls, testing::Each(testing::Pair(testing::_, 1)));
}

TEST(Optimizers, SwarmAndGridFindTheDeepestValley) {
  Progress progress;
  CachedObjective objective = objective_of(2, rippled_bowl);
  EXPECT_THAT(swarm_search(objective, {.iterations = 60}, 1, progress).best.genome,
              ElementsAre(DoubleNear(0.3, 0.002), DoubleNear(0.8, 0.002)));
  CachedObjective fresh = objective_of(2, rippled_bowl);
  EXPECT_THAT(grid_search(fresh, 0.1, progress).best.genome, ElementsAre(DoubleNear(0.3, 1e-9), DoubleNear(0.8, 1e-9)));
  EXPECT_EQ(fresh.evaluations(), 121U);
  EXPECT_THROW(grid_search(fresh, 1e-9, progress), InputError);
}

RC_GTEST_PROP(Optimizers, PolishFollowsANarrowValleyToItsEnd, (std::uint64_t seed)) {
  Random random(seed);
  Progress progress;
  const Genome lowest{random.uniform(0.1, 0.9), random.uniform(0.1, 0.9)};
  CachedObjective objective = objective_of(2, [&](const Genome& at) {
    return 1 + std::pow(at[0] - lowest[0], 2) + 30 * std::pow(at[0] - lowest[0] - at[1] + lowest[1], 2);
  });
  RC_ASSERT(nelder_mead(objective, {random.uniform(), random.uniform()}, progress).error < 1 + 1e-5);
}

TEST(NelderMead, RestartsWithAnyNumberOfGenes) {
  Progress progress;
  CachedObjective objective = objective_of(6, [](const Genome& at) {
    double error = 1;
    for (const double gene : at) error += std::pow(gene - 0.4, 2);
    return error;
  });
  EXPECT_LT(nelder_mead_with_restarts(objective, Genome(6, 0.9), 2, progress).error, 1 + 1e-4);
}

TEST(Tuning, TriesThePapersValuesAndTakesTheCheapestThatIsAsGood) {
  Progress progress;
  CachedObjective objective = objective_of(1, [](const Genome& at) { return 1 + std::pow(at[0] - 0.37, 2); });
  const Tuning tuning = tune_controls(objective, calibration_preset("barbulescu-2s").genetic, 1, progress);
  ASSERT_EQ(tuning.steps.size(), 4U);
  const TuningStep& population = tuning.steps[0];
  EXPECT_THAT(population.values, ElementsAre(10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80));
  const double lowest = *std::min_element(population.mean_errors.begin(), population.mean_errors.end());
  ASSERT_GT(population.chosen, 0U);
  EXPECT_LE(population.mean_errors[population.chosen], lowest * 1.0001);
  EXPECT_GT(population.mean_errors[population.chosen - 1], lowest * 1.0001);
  EXPECT_EQ(tuning.controls.population, population.values[population.chosen]);
  EXPECT_EQ(tuning.controls.mutation_rate, tuning.steps[3].values[tuning.steps[3].chosen]);
  EXPECT_EQ(tuning.controls.mutation, Mutation::kSwap);
}

}  // namespace
}  // namespace isohyet
