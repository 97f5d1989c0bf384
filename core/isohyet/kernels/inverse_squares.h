#pragma once

#include "isohyet/kernels/distances.h"

/// The two routines that compute IDW weights with power 2. They round identically, so a time step's map is the same
/// whether it is computed alone or together with other steps.
namespace isohyet {

/// Replaces each value in `rows` (rows of 64) with its reciprocal. Rows are paired, so that two values share one
/// division.
void invert_in_pairs(std::span<float> rows);

/// Fast path of `sum_inverse_squares`, which sums IDW weights (power 2) and weighted readings at 64 targets, for a tile
/// whose targets are an axis-aligned square of 8 by 8 cells. Returns false, and computes nothing, for any other tile.
bool sum_inverse_squares_on_square(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors,
                                   float* sums);

}  // namespace isohyet
