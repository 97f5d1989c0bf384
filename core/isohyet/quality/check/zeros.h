#pragma once

#include <array>
#include <vector>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// How often a gauge stays dry, by how widespread the rain was around it. It is counted from the record,
/// so showery climates and sparse networks get more leeway than frontal rain over a dense one.
class DryChance {
 public:
  static constexpr std::size_t kClasses = 12;

  /// A cautious guess, which a few hundred steps outweigh.
  DryChance();

  /// Updated by these gauges' steps, with what was known before worth `prior_steps` in each class.
  DryChance updated(std::span<const Comparison> gauges, double prior_steps) const;
  double at(const Comparison& comparison, std::size_t step) const;

 private:
  std::array<double, kClasses> chances_;
};

/// Long spells of zeros through several rains: most often a gap that was filled with zeros.
std::vector<Flag> false_dry_spells(const Comparison& comparison, const DryChance& chance);

/// Single zeros while it rained hard all around.
std::vector<Flag> false_zeros(const Comparison& comparison, const DryChance& chance);

}  // namespace isohyet
