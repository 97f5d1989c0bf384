#pragma once

#include <array>
#include <span>

#include "isohyet/kernels/tile.h"

namespace isohyet {

/// Converts a standard normal score z to a rain depth: certain + scale * max(0, shift + sinh(tail * asinh(z) +
/// skew))^power. A depth below `resolution_mm` is then rounded to 0 or to the resolution, whichever is nearer.
struct DepthTransform {
  using PerTarget = std::array<float, kTileSize>;

  float power;
  float tail;
  float skew;
  PerTarget shift{};
  PerTarget scale_mm{};
  PerTarget certain_mm{};
  PerTarget resolution_mm{};
};

/// Replaces each normal score in `rows` (rows of 64, one value per target) with its rain depth, accurate to about five
/// digits. Scores are first clamped to the range -6 to 6.
void scores_to_depths(const DepthTransform& transform, std::span<float> rows);

}  // namespace isohyet
