#pragma once

#include <array>
#include <span>

#include "isohyet/kernels/tile.h"

namespace isohyet {

/// Turns a normal score z into certain + scale * max(0, shift + sinh(tail * asinh(z) + skew))^power. A depth below
/// the resolution is then rounded to the nearer of that and 0.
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

/// Works in place on whole tile rows, to about five digits. Scores beyond 6 count as 6.
void scores_to_depths(const DepthTransform& transform, std::span<float> rows);

}  // namespace isohyet
