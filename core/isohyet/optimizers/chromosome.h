#pragma once

#include <cstddef>
#include <vector>

#include "isohyet/base/random.h"
#include "isohyet/optimizers/search.h"

namespace isohyet {

enum class Encoding { kReal, kBinary };
enum class Crossover { kSinglePoint, kTwoPoint };
enum class Mutation { kUniform, kSwap };

/// A string of loci: one share of its range for each real gene, or several bits for each binary one.
using Chromosome = std::vector<double>;

/// How genes are written in a chromosome, and the operators that change one.
class ChromosomeCode {
 public:
  /// Genes are resolved to that many `decimals`.
  ChromosomeCode(std::vector<Gene> genes, Encoding encoding, int decimals);

  std::size_t length() const { return length_; }
  Chromosome draw(Random& random) const;
  Genome decode(const Chromosome& chromosome) const;
  /// Turns two parents into their two children.
  void cross(Chromosome& first, Chromosome& second, Crossover crossover, Random& random) const;
  /// Uniform: one locus gets a new value. Swap: two loci trade values.
  void mutate(Chromosome& chromosome, Mutation mutation, Random& random) const;

 private:
  std::vector<Gene> genes_;
  Encoding encoding_;
  double steps_per_unit_;
  std::vector<std::size_t> bits_;
  std::size_t length_ = 0;
};

}  // namespace isohyet
