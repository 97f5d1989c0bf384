#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace isohyet {

/// One bit for each target of a tile.
using TargetMask = std::uint64_t;

/// Each target's bit, for the kernels to load.
alignas(64) inline constexpr std::array<TargetMask, 64> kTargetBits = [] {
  std::array<TargetMask, 64> bits{};
  for (std::size_t lane = 0; lane < bits.size(); ++lane) bits[lane] = TargetMask{1} << lane;
  return bits;
}();

/// Given a tile row of distances for each gauge, marks the targets that have it among their `count` nearest.
/// A tie goes to the earlier row.
void mark_nearest(std::span<const double* const> rows, std::size_t count, TargetMask* out);
/// The same from `places`, which has a tile row for each of up to 64 gauges: its place in each target's order.
/// `present` and `absent` have a bit for each row, and a row in neither must come after each target's `count` present.
/// Fills `out` at the present rows.
void mark_first(const std::int8_t* places, std::uint64_t present, std::uint64_t absent, std::size_t count,
                TargetMask* out);

struct Extremes {
  double least;
  double most;
};

Extremes extremes(const double* row);

/// The targets whose value in the tile row is at most `limit`.
TargetMask mark_within(const double* row, double limit);

/// Fills a row of `out` for each gauge with its kernel row where marked, scaled to sum to 1 for each target.
/// A target with no gauge gets zeros.
void share_out(std::span<const double* const> rows, const TargetMask* marks, double* out);

/// For each gauge, the sum over the targets of its `share_out` row times `shares`.
void sum_shared_out(std::span<const double* const> rows, const TargetMask* marks, const double* shares, double* out);

}  // namespace isohyet
