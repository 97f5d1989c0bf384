#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace isohyet {

/// A cross-validation plan: which gauges are held out and scored together. Each factory function throws InputError if
/// the plan would leave no gauge to estimate from.
struct HoldOut {
  /// The folds, as lists of gauge indices. Parameters are refitted without each fold's gauges. Gauges in no fold are
  /// never scored.
  std::vector<std::vector<std::size_t>> groups;
  /// If true, each gauge is estimated from all the other gauges, including those of its own fold (leave-one-out). If
  /// false, it is estimated only from gauges outside its fold.
  bool one_at_a_time = false;

  /// A leave-one-out plan. To save time, the parameters are refitted at most `most_fits` times, each time without one
  /// random group of gauges.
  static HoldOut leave_one_out(std::size_t gauges, std::size_t most_fits, std::uint64_t seed);
  /// A k-fold plan, with gauges assigned at random to folds whose sizes differ by at most one.
  static HoldOut k_fold(std::size_t gauges, std::size_t folds, std::uint64_t seed);
  /// A cross-validation plan with folds chosen by the user. `folds` has the name of each gauge's fold, or an empty
  /// string for a gauge not to be scored.
  static HoldOut named_folds(std::span<const std::string> folds);
};

}  // namespace isohyet
