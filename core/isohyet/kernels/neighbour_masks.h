#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace isohyet {

/// A set of targets (places to estimate), as a bit mask with one bit for each of the 64 targets in a tile (a batch).
using TargetMask = std::uint64_t;

/// A table of 1 << i for each target i, which SIMD code loads to test a TargetMask lane by lane.
alignas(64) inline constexpr std::array<TargetMask, 64> kTargetBits = [] {
  std::array<TargetMask, 64> bits{};
  for (std::size_t lane = 0; lane < bits.size(); ++lane) bits[lane] = TargetMask{1} << lane;
  return bits;
}();

/// `rows[g]` holds the distances from gauge g to 64 targets. Sets `out[g]` to the mask of the targets that have gauge g
/// among their `count` nearest. A tie goes to the earlier row.
void mark_nearest(std::span<const double* const> rows, std::size_t count, TargetMask* out);
/// Sets `out[g]` to the mask of the targets that have gauge g among their `count` nearest reporting gauges. It works
/// from precomputed distance ranks: row g of `places` holds the rank of gauge g (of up to 64) at each of the 64
/// targets. `present` and `absent` are masks of the gauges that did and did not report. A gauge in neither mask must
/// rank after every target's `count` nearest present gauges. Sets `out[g]` for present gauges only.
void mark_first(const std::int8_t* places, std::uint64_t present, std::uint64_t absent, std::size_t count,
                TargetMask* out);

struct Extremes {
  double least;
  double most;
};

Extremes extremes(const double* row);

/// Returns the mask of the targets whose value in `row` (64 values) is at most `limit`.
TargetMask mark_within(const double* row, double limit);

/// Normalises weights. `rows[g]` holds gauge g's raw weights at 64 targets, and `marks[g]` the targets that use it. Row
/// g of `out` gets those weights, 0 where unmarked, scaled to sum to 1 for each target. A target with no gauge gets
/// zeros.
void share_out(std::span<const double* const> rows, const TargetMask* marks, double* out);

/// Sets `out[g]` to gauge g's weight summed over the 64 targets, with each target weighted by its entry in `shares`.
/// The raw weights in `rows` are first normalised to sum to 1 over the gauges that each target uses, as given by
/// `marks`.
void sum_shared_out(std::span<const double* const> rows, const TargetMask* marks, const double* shares, double* out);

}  // namespace isohyet
