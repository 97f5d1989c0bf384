#pragma once

#include <cstdint>
#include <vector>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/kernels/neighbour_masks.h"

namespace isohyet {

/// A symmetric system of which each target of a tile uses a part, where only the sum of the solutions is wanted.
/// The unknowns are in this order: those that every target uses, the other gauges, the trend's terms.
struct PooledSystem {
  /// The left side among all that may be unknowns.
  Strided<const double> table;
  /// A right-hand side for each target, over the same. Its stride is a multiple of 8.
  Strided<const double> by_target;
  std::size_t shared = 0;
  std::size_t gauges = 0;
  TargetMask targets = 0;
  /// For each unknown, its column in the tables, and the targets that use it.
  std::vector<std::uint32_t> columns;
  std::vector<TargetMask> users;
  AlignedVector<double> scratch;
  AlignedVector<std::uint32_t> index_scratch;
};

/// Fills one number of `sums` for each gauge. Returns false as `solve_for_each_target` does.
bool solve_for_sum(PooledSystem& system, double least_pivot, double* sums);

}  // namespace isohyet
