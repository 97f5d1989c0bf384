#pragma once

#include <cstddef>
#include <vector>

#include "isohyet/base/random.h"
#include "isohyet/optimizers/search.h"

namespace isohyet {

enum class Encoding { kReal, kBinary };
enum class Crossover { kSinglePoint, kTwoPoint };
enum class Mutation { kUniform, kSwap };

/// An individual in the genetic algorithm. With real encoding, each element (locus) is one parameter as a fraction of
/// its range. With binary encoding, each element is a bit, and each parameter takes several.
using Chromosome = std::vector<double>;

/// The encoding of parameters (genes) as a chromosome, with the crossover and mutation operators for that encoding.
class ChromosomeCode {
 public:
  /// `decimals` is the number of decimal places to which each parameter is resolved.
  ChromosomeCode(std::vector<Gene> genes, Encoding encoding, int decimals);

  std::size_t length() const { return length_; }
  Chromosome draw(Random& random) const;
  Genome decode(const Chromosome& chromosome) const;
  /// Crossover: replaces the two parents with their two children, in place.
  void cross(Chromosome& first, Chromosome& second, Crossover crossover, Random& random) const;
  /// Mutates in place. Uniform mutation redraws one random element (or flips one bit); swap mutation exchanges two.
  void mutate(Chromosome& chromosome, Mutation mutation, Random& random) const;

 private:
  std::vector<Gene> genes_;
  Encoding encoding_;
  double steps_per_unit_;
  std::vector<std::size_t> bits_;
  std::size_t length_ = 0;
};

}  // namespace isohyet
