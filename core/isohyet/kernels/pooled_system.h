#pragma once

#include <cstdint>
#include <vector>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/kernels/neighbour_masks.h"

namespace isohyet {

/// A symmetric linear system of which each of up to 64 targets solves the subsystem of its own gauges, when only the
/// sum of their solutions is needed. The unknowns are ordered: the `shared` gauges that every target uses, then the
/// other gauges, then the trend terms.
struct PooledSystem {
  /// The system matrix over all nearby gauges and trend terms. `columns` selects the rows and columns to be solved.
  Strided<const double> table;
  /// One row per target: the right-hand side of its linear system, with the same columns as the system matrix `table`.
  /// The stride is a multiple of 8.
  Strided<const double> by_target;
  std::size_t shared = 0;
  std::size_t gauges = 0;
  TargetMask targets = 0;
  /// For each unknown (a gauge or a trend term), `columns` has its column in the system matrix and right-hand sides,
  /// and `users` the mask of the targets that use it.
  std::vector<std::uint32_t> columns;
  std::vector<TargetMask> users;
  AlignedVector<double> scratch;
  AlignedVector<std::uint32_t> index_scratch;
};

/// Sets `sums[g]` to gauge g's weight summed over all the targets' solutions. Returns false, with `sums` invalid, if a
/// subsystem is nearly singular: a pivot is below `least_pivot` times its diagonal element (times 1 for a trend term).
bool solve_for_sum(PooledSystem& system, double least_pivot, double* sums);

}  // namespace isohyet
