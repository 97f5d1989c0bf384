#include "isohyet/calibration/polish.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace isohyet {
namespace {

constexpr double kFirstSimplexSize = 0.05;
constexpr double kLastSimplexSize = 1e-5;
constexpr double kPolishTolerance = 1e-7;  // relative
constexpr std::size_t kSimplexMovesPerGene = 60;
constexpr int kPolishRounds = 3;
constexpr double kRestartReach = 0.4;

using Simplex = std::vector<Solution>;

Genome genome_between(const Genome& from, const Genome& to, double share) {
  Genome genome(from.size());
  for (std::size_t i = 0; i < genome.size(); ++i) genome[i] = std::clamp(from[i] + share * (to[i] - from[i]), 0.0, 1.0);
  return genome;
}

void rank_corners(Simplex& simplex) {
  std::stable_sort(simplex.begin(), simplex.end(),
                   [](const Solution& a, const Solution& b) { return a.error < b.error; });
}

bool simplex_settled(const Simplex& simplex) {
  const Solution& best = simplex.front();
  double size = 0;
  for (const Solution& corner : simplex) {
    for (std::size_t i = 0; i < best.genome.size(); ++i)
      size = std::max(size, std::abs(corner.genome[i] - best.genome[i]));
  }
  return size < kLastSimplexSize || simplex.back().error - best.error <= kPolishTolerance * best.error;
}

void move_worst_corner(Landscape& landscape, Simplex& simplex) {
  const std::size_t last = simplex.size() - 1;
  Genome centre = simplex.front().genome;
  for (std::size_t i = 1; i < last; ++i)
    centre = genome_between(centre, simplex[i].genome, 1 / static_cast<double>(i + 1));
  const auto toward_worst = [&](double share) {
    return landscape.evaluate(genome_between(centre, simplex[last].genome, share));
  };
  const Solution reflected = toward_worst(-1);
  if (reflected.error < simplex.front().error) {
    const Solution expanded = toward_worst(-2);
    simplex[last] = expanded.error < reflected.error ? expanded : reflected;
    return;
  }
  if (reflected.error < simplex[last - 1].error) {
    simplex[last] = reflected;
    return;
  }
  const Solution contracted = toward_worst(reflected.error < simplex[last].error ? -0.5 : 0.5);
  if (contracted.error < std::min(reflected.error, simplex[last].error)) {
    simplex[last] = contracted;
    return;
  }
  for (std::size_t i = 1; i <= last; ++i) {
    simplex[i] = landscape.evaluate(genome_between(simplex.front().genome, simplex[i].genome, 0.5));
  }
}

Solution simplex_descent(Landscape& landscape, const Genome& start, Progress& progress) {
  std::vector<Genome> corners(start.size() + 1, start);
  for (std::size_t i = 0; i < start.size(); ++i)
    corners[i + 1][i] += start[i] < 0.5 ? kFirstSimplexSize : -kFirstSimplexSize;
  Simplex simplex = landscape.evaluate(corners);
  rank_corners(simplex);
  const std::size_t moves = kSimplexMovesPerGene * start.size();
  ProgressCounter counter(progress, moves);
  for (std::size_t move = 0; move < moves && !simplex_settled(simplex); ++move) {
    move_worst_corner(landscape, simplex);
    rank_corners(simplex);
    counter.add();
  }
  return simplex.front();
}

/// The digits of `index` mirrored about the point: Halton's sequence, which fills a range evenly at any length.
double radical_inverse(std::size_t index, std::size_t base) {
  double share = 0;
  for (double digit = 1; index > 0; index /= base) {
    digit /= static_cast<double>(base);
    share += digit * static_cast<double>(index % base);
  }
  return share;
}

Genome restart_point(const std::vector<Gene>& genes, std::size_t index) {
  constexpr std::array<std::size_t, 4> kPrimes{2, 3, 5, 7};
  Genome genome;
  for (std::size_t i = 0; i < genes.size(); ++i) {
    const double share = radical_inverse(index + 1, kPrimes.at(i));
    // High orders all give the nearest gauge, and so a plateau: the valleys are at low ones. Every other start has
    // its closeness at the floor, as the paper's model does.
    genome.push_back(!genes[i].logarithmic ? kRestartReach * share : index % 2 == 0 ? 0 : share);
  }
  return genome;
}

}  // namespace

Solution polish(Landscape& landscape, const Genome& start, Progress& progress) {
  Solution best = landscape.evaluate(start);
  // A simplex can collapse against a bound or in a kink; a fresh one gets out.
  for (int round = 0; round < kPolishRounds; ++round) {
    ProgressStage stage(progress, static_cast<double>(round) / kPolishRounds, (round + 1.0) / kPolishRounds);
    const double before = best.error;
    best = simplex_descent(landscape, best.genome, stage);
    if (!(best.error < before * (1 - 100 * kPolishTolerance))) break;
  }
  return best;
}

Solution polish_with_restarts(Landscape& landscape, const Genome& start, std::size_t restarts, Progress& progress) {
  const double share = 1 / static_cast<double>(restarts + 1);
  ProgressStage first_stage(progress, 0, share);
  Solution best = polish(landscape, start, first_stage);
  for (std::size_t i = 0; i < restarts; ++i) {
    ProgressStage stage(progress, share * static_cast<double>(i + 1), share * static_cast<double>(i + 2));
    const Solution other = polish(landscape, restart_point(landscape.genes(), i), stage);
    if (other.error < best.error) best = other;
  }
  return best;
}

}  // namespace isohyet
