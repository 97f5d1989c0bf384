#pragma once

#include <span>
#include <vector>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/neighbour_masks.h"

namespace isohyet {

/// A symmetric system of which each target of a tile uses a part: its own nearest gauges.
/// The unknowns are in this order: those that every target uses, the other gauges, the trend's terms.
struct SmallSystem {
  std::size_t shared = 0;
  std::size_t gauges = 0;
  std::size_t size = 0;
  std::size_t targets = 0;
  /// `size` rows of `stride()`, of which the upper triangle is read. It is overwritten.
  AlignedVector<double> matrix;
  /// For each unknown, a tile row of right-hand sides, and the targets that use it.
  std::vector<const double*> right_sides;
  std::vector<TargetMask> users;
  AlignedVector<double> scratch;

  std::size_t stride() const { return in_whole_vectors(size); }
};

/// Fills a tile row of `solution` for each unknown, and the row `explained` with each target's solution times its
/// right-hand side. Returns false if a pivot was below `least_pivot` times its diagonal element, or times 1 for a
/// trend: the results are then of no use.
bool solve_for_each_target(SmallSystem& system, double least_pivot, double* solution, double* explained);

}  // namespace isohyet
