#pragma once

#include <array>
#include <vector>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// The probability that a gauge reads 0, for each class of how widespread the rain at its neighbours is. It is
/// estimated from the record, so zeros are less suspect in showery climates and sparse networks.
class DryChance {
 public:
  static constexpr std::size_t kClasses = 12;

  /// Starts with cautious default probabilities that a gauge reads 0 given its neighbours' rain. A few hundred steps of
  /// data outweigh them.
  DryChance();

  /// Returns the probabilities of a zero reading, one for each class of rain at the neighbours, updated with these
  /// gauges' readings. Each current probability has the weight of `prior_steps` observations.
  DryChance updated(std::span<const Comparison> gauges, double prior_steps) const;
  double at(const Comparison& comparison, std::size_t step) const;

 private:
  std::array<double, kClasses> chances_;
};

/// Flags long runs of zeros that span several steps of widespread rain. Most often they are gaps filled with zeros.
std::vector<Flag> false_dry_spells(const Comparison& comparison, const DryChance& chance);

/// Flags single zeros at steps with heavy rain at nearly all neighbours.
std::vector<Flag> false_zeros(const Comparison& comparison, const DryChance& chance);

}  // namespace isohyet
