#include "isohyet/optimizers/nelder_mead.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/progress_stages.h"

namespace isohyet {
namespace {

constexpr double kFirstSimplexSize = 0.05;
constexpr double kLastSimplexSize = 1e-5;
constexpr double kSimplexTolerance = 1e-7;  // converged when the vertices' errors differ by this fraction or less
constexpr std::size_t kSimplexMovesPerGene = 60;
constexpr std::size_t kSimplexRounds = 3;
constexpr double kRestartReach = 0.4;

using Simplex = std::vector<Solution>;

Genome genome_between(const Genome& from, const Genome& to, double share) {
  Genome genome(from.size());
  for (std::size_t i = 0; i < genome.size(); ++i) genome[i] = std::clamp(from[i] + share * (to[i] - from[i]), 0.0, 1.0);
  return genome;
}

void sort_vertices(Simplex& simplex) {
  std::stable_sort(simplex.begin(), simplex.end(),
                   [](const Solution& a, const Solution& b) { return a.error < b.error; });
}

bool has_converged(const Simplex& simplex, double tolerance) {
  const Solution& best = simplex.front();
  double size = 0;
  for (const Solution& vertex : simplex) {
    for (std::size_t i = 0; i < best.genome.size(); ++i)
      size = std::max(size, std::abs(vertex.genome[i] - best.genome[i]));
  }
  return size < kLastSimplexSize || simplex.back().error - best.error <= tolerance * best.error;
}

void move_worst_vertex(CachedObjective& objective, Simplex& simplex) {
  const std::size_t last = simplex.size() - 1;
  Genome centroid = simplex.front().genome;
  for (std::size_t i = 1; i < last; ++i)
    centroid = genome_between(centroid, simplex[i].genome, 1 / static_cast<double>(i + 1));
  const auto toward_worst = [&](double share) {
    return objective.evaluate(genome_between(centroid, simplex[last].genome, share));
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
    simplex[i] = objective.evaluate(genome_between(simplex.front().genome, simplex[i].genome, 0.5));
  }
}

/// Element `index` of a Halton sequence: the digits of `index` in `base`, mirrored about the radix point. Any number of
/// consecutive elements cover 0 to 1 evenly.
double radical_inverse(std::size_t index, std::size_t base) {
  double share = 0;
  for (double digit = 1; index > 0; index /= base) {
    digit /= static_cast<double>(base);
    share += digit * static_cast<double>(index % base);
  }
  return share;
}

std::size_t next_prime(std::size_t after) {
  std::size_t candidate = after + 1;
  for (std::size_t divisor = 2; divisor * divisor <= candidate; ++divisor) {
    if (candidate % divisor != 0) continue;
    ++candidate;
    divisor = 1;
  }
  return candidate;
}

Genome restart_point(const std::vector<Gene>& genes, std::size_t index) {
  Genome genome;
  std::size_t base = 1;
  for (const Gene& gene : genes) {
    base = next_prime(base);
    const double share = radical_inverse(index + 1, base);
    // The objective tends to plateau at high values of linearly scaled parameters such as exponents, so Nelder-Mead
    // restarts use only the lower part of their range. Every second restart puts the log-scaled parameters at their
    // lower bound.
    genome.push_back(!gene.logarithmic ? kRestartReach * share : index % 2 == 0 ? 0 : share);
  }
  return genome;
}

}  // namespace

Solution simplex_descent(CachedObjective& objective, const Genome& start, double tolerance, Progress& progress) {
  std::vector<Genome> vertices(start.size() + 1, start);
  for (std::size_t i = 0; i < start.size(); ++i)
    vertices[i + 1][i] += start[i] < 0.5 ? kFirstSimplexSize : -kFirstSimplexSize;
  Simplex simplex = objective.evaluate(vertices);
  sort_vertices(simplex);
  const std::size_t moves = kSimplexMovesPerGene * start.size();
  ProgressCounter counter(progress, moves);
  for (std::size_t move = 0; move < moves && !has_converged(simplex, tolerance); ++move) {
    move_worst_vertex(objective, simplex);
    sort_vertices(simplex);
    counter.add();
  }
  return simplex.front();
}

Solution nelder_mead(CachedObjective& objective, const Genome& start, Progress& progress) {
  Solution best = objective.evaluate(start);
  // A simplex can degenerate at a bound or a kink and stall, so restart with a fresh one while the error still falls.
  for (std::size_t round = 0; round < kSimplexRounds; ++round) {
    ProgressStage stage = nth_stage(progress, round, kSimplexRounds);
    const double before = best.error;
    best = simplex_descent(objective, best.genome, kSimplexTolerance, stage);
    if (!(best.error < before * (1 - 100 * kSimplexTolerance))) break;
  }
  return best;
}

Solution nelder_mead_with_restarts(CachedObjective& objective, const Genome& start, std::size_t restarts,
                                   Progress& progress) {
  ProgressStage first_stage = nth_stage(progress, 0, restarts + 1);
  Solution best = nelder_mead(objective, start, first_stage);
  for (std::size_t i = 0; i < restarts; ++i) {
    ProgressStage stage = nth_stage(progress, i + 1, restarts + 1);
    const Solution other = nelder_mead(objective, restart_point(objective.genes(), i), stage);
    if (other.error < best.error) best = other;
  }
  return best;
}

}  // namespace isohyet
