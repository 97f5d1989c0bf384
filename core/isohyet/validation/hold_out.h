#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace isohyet {

/// Which gauges are scored, and what is hidden from their estimates. Each plan throws InputError if it leaves
/// no gauge to estimate from.
struct HoldOut {
  /// For each group, parameters are fitted without any of its gauges. Gauges in no group are never scored.
  std::vector<std::vector<std::size_t>> groups;
  /// If so, a gauge is estimated from all the others, those of its group too. If not, from those outside its group.
  bool one_at_a_time = false;

  /// With more gauges than `most_fits`, gauges share a fit.
  static HoldOut leave_one_out(std::size_t gauges, std::size_t most_fits, std::uint64_t seed);
  /// Folds drawn at random, whose sizes differ by at most one.
  static HoldOut k_fold(std::size_t gauges, std::size_t folds, std::uint64_t seed);
  /// `folds` has the name of each gauge's fold, or nothing for a gauge that is not to be scored.
  static HoldOut named_folds(std::span<const std::string> folds);
};

}  // namespace isohyet
