#include "isohyet/optimizers/chromosome.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace isohyet {
namespace {

/// In the genetic algorithm's blend crossover, a child's value may lie beyond its parents' values by this fraction of
/// their distance apart. Otherwise the population's spread could only shrink.
constexpr double kBlendReach = 0.25;

void blend_loci(double& first, double& second, Random& random) {
  const double shift = random.uniform(-kBlendReach, 1 + kBlendReach) * (second - first);
  first = std::clamp(first + shift, 0.0, 1.0);
  second = std::clamp(second - shift, 0.0, 1.0);
}

/// Draws two different random indices below `count`, the lower first. Returns (0, 0) if `count` is 1.
std::pair<std::size_t, std::size_t> two_loci(std::size_t count, Random& random) {
  const std::size_t first = random.index(count);
  const std::size_t second = (first + 1 + random.index(count - 1)) % count;
  return {std::min(first, second), std::max(first, second)};
}

}  // namespace

ChromosomeCode::ChromosomeCode(std::vector<Gene> genes, Encoding encoding, int decimals)
    : genes_(std::move(genes)), encoding_(encoding), steps_per_unit_(std::pow(10.0, decimals)) {
  // For binary encoding, give each parameter (gene) enough bits to resolve its range to `decimals` places (Bărbulescu
  // et al., Eq. 2), and at least the 3 that two-point crossover needs.
  for (const Gene& gene : genes_) {
    bits_.push_back(static_cast<std::size_t>(std::max(3.0, std::floor(std::log2(gene.span() * steps_per_unit_)) + 1)));
  }
  length_ = encoding == Encoding::kReal ? genes_.size() : std::accumulate(bits_.begin(), bits_.end(), std::size_t{0});
}

Chromosome ChromosomeCode::draw(Random& random) const {
  Chromosome chromosome(length_);
  for (double& locus : chromosome)
    locus = encoding_ == Encoding::kReal ? random.uniform() : std::round(random.uniform());
  return chromosome;
}

Genome ChromosomeCode::decode(const Chromosome& chromosome) const {
  Genome genome;
  auto locus = chromosome.begin();
  for (std::size_t gene = 0; gene < genes_.size(); ++gene) {
    if (encoding_ == Encoding::kReal) {
      // Round each parameter to the chosen number of decimals. The individuals of a converged population then become
      // identical, so their objective values come from the cache.
      const double steps = genes_[gene].span() * steps_per_unit_;
      genome.push_back(std::min(1.0, std::round(*locus++ * steps) / steps));
    } else {
      double value = 0;
      for (std::size_t bit = 0; bit < bits_[gene]; ++bit) value = 2 * value + *locus++;
      genome.push_back(value / (std::exp2(static_cast<double>(bits_[gene])) - 1));  // Bărbulescu et al., Eq. 4
    }
  }
  return genome;
}

void ChromosomeCode::cross(Chromosome& first, Chromosome& second, Crossover crossover, Random& random) const {
  // With binary encoding, a crossover point lies between two bits. With real encoding it lies on a gene, and the
  // parents' values of that gene are blended.
  const bool real = encoding_ == Encoding::kReal;
  const std::size_t places = real ? length_ : length_ - 1;
  const auto [from, to] =
      crossover == Crossover::kTwoPoint ? two_loci(places, random) : std::pair(random.index(places), length_ - 1);
  for (std::size_t locus = from + 1; locus <= to; ++locus) std::swap(first[locus], second[locus]);
  if (!real) return;
  blend_loci(first[from], second[from], random);
  if (crossover == Crossover::kTwoPoint && to != from) blend_loci(first[to], second[to], random);
}

void ChromosomeCode::mutate(Chromosome& chromosome, Mutation mutation, Random& random) const {
  if (mutation == Mutation::kSwap) {
    const auto [first, second] = two_loci(length_, random);
    std::swap(chromosome[first], chromosome[second]);
  } else {
    double& locus = chromosome[random.index(length_)];
    locus = encoding_ == Encoding::kReal ? random.uniform() : 1 - locus;
  }
}

}  // namespace isohyet
