#pragma once

#include "isohyet/kernels/distances.h"

/// The two ways to IDW's weights with power 2. They round alike, so a step's map is the same alone as among others.
namespace isohyet {

/// Inverts each value of some tile rows.
void invert_in_pairs(std::span<float> rows);

/// `sum_inverse_squares`, if the tile is an upright square of 8 by 8 cells. Returns whether it is.
bool sum_inverse_squares_on_square(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors,
                                   float* sums);

}  // namespace isohyet
