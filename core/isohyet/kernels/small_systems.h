#pragma once

#include <span>
#include <vector>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/neighbour_masks.h"

namespace isohyet {

/// A symmetric linear system of which each of up to 64 targets solves the subsystem of its own nearest gauges. The
/// unknowns are ordered: the `shared` gauges that every target uses, then the other gauges, then the trend terms.
struct SmallSystem {
  std::size_t shared = 0;
  std::size_t gauges = 0;
  std::size_t size = 0;
  std::size_t targets = 0;
  /// The system matrix, as `size` rows of `stride()` elements. The solver reads only the upper triangle, and overwrites
  /// it.
  AlignedVector<double> matrix;
  /// For each unknown (a gauge or a trend term), `right_sides` has its right-hand-side values at the 64 targets, and
  /// `users` the mask of the targets that use it.
  std::vector<const double*> right_sides;
  std::vector<TargetMask> users;
  AlignedVector<double> scratch;

  std::size_t stride() const { return in_whole_vectors(size); }
};

/// Solves each target's subsystem. `solution` gets a row of 64 for each unknown. `explained` gets each target's
/// solution dotted with its right-hand side: in kriging, the variance that the gauges explain. Returns false, with the
/// results invalid, if a pivot is below `least_pivot` times its diagonal element (times 1 for a trend term).
bool solve_for_each_target(SmallSystem& system, double least_pivot, double* solution, double* explained);

}  // namespace isohyet
