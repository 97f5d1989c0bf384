#include "isohyet/kernels/small_systems.h"

#include <algorithm>

#include "isohyet/kernels/targets.h"
#include "isohyet/kernels/tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/small_systems.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::ScalableTag<double>;
constexpr std::size_t kLanes = hn::MaxLanes(Doubles());

/// Solves many small systems by LDL' factorisation. The unknowns that all targets share are eliminated once, and the
/// rest with one target in each SIMD lane. `kVectors` vectors are interleaved to hide the latency of the dependent
/// sums.
template <std::size_t kVectors>
class LaneSolver {
 public:
  static constexpr std::size_t kWidth = kVectors * kLanes;

  LaneSolver(SmallSystem& system, double least_pivot)
      : system_(system), own_(system.size - system.shared), stride_(system.stride()) {
    const std::size_t triangle = (own_ + 1) * (own_ + 2) / 2;
    system.scratch.resize(triangle * kWidth + (system.shared + 2) * stride_);
    lane_factors_ = system.scratch.data();
    shared_factors_ = lane_factors_ + triangle * kWidth;
    inverse_pivots_ = shared_factors_ + system.shared * stride_;
    least_pivots_ = inverse_pivots_ + stride_;
    for (std::size_t i = 0; i < system.size; ++i) {
      least_pivots_[i] = least_pivot * (i < system.gauges ? system.matrix[i * stride_ + i] : 1);
    }
  }

  bool solve(double* solution, double* explained) {
    if (!eliminate_shared()) return false;
    for (std::size_t lane = 0; lane < system_.targets; lane += kWidth) {
      Pack total = set(0);
      substitute_shared(lane, solution + lane, total);
      if (!eliminate_own(lane, solution + lane, total)) return false;
      substitute_back(solution + lane);
      store(total, explained + lane);
    }
    return true;
  }

 private:
  struct Pack {
    // Not `= default`: GCC would compile that without the SIMD target's attributes, and so could not inline the
    // constructor of NEON's vector type into it.
    HWY_INLINE Pack() {}  // NOLINT(modernize-use-equals-default)
    hn::Vec<Doubles> parts[kVectors];
  };

  static HWY_INLINE Pack set(double value) {
    Pack pack;
    for (auto& part : pack.parts) part = hn::Set(Doubles(), value);
    return pack;
  }
  static HWY_INLINE Pack load(const double* from) {
    Pack pack;
    for (std::size_t v = 0; v < kVectors; ++v) pack.parts[v] = hn::LoadU(Doubles(), from + v * kLanes);
    return pack;
  }
  static HWY_INLINE void store(const Pack& pack, double* to) {
    for (std::size_t v = 0; v < kVectors; ++v) hn::StoreU(pack.parts[v], Doubles(), to + v * kLanes);
  }
  static HWY_INLINE Pack times(Pack a, const Pack& b) {
    for (std::size_t v = 0; v < kVectors; ++v) a.parts[v] = hn::Mul(a.parts[v], b.parts[v]);
    return a;
  }
  static HWY_INLINE void subtract_product(Pack& sum, const Pack& a, const Pack& b) {
    for (std::size_t v = 0; v < kVectors; ++v) sum.parts[v] = hn::NegMulAdd(a.parts[v], b.parts[v], sum.parts[v]);
  }
  static HWY_INLINE void add_product(Pack& sum, const Pack& a, const Pack& b) {
    for (std::size_t v = 0; v < kVectors; ++v) sum.parts[v] = hn::MulAdd(a.parts[v], b.parts[v], sum.parts[v]);
  }

  /// Returns a row of the packed triangular factor. The extra last row, number `own_`, is the right-hand side.
  HWY_INLINE double* factors_of(std::size_t row) const { return lane_factors_ + row * (row + 1) / 2 * kWidth; }

  bool eliminate_shared() {
    const Doubles d;
    for (std::size_t j = 0; j < system_.shared; ++j) {
      const double* pivot_row = &system_.matrix[j * stride_];
      if (!(pivot_row[j] > least_pivots_[j])) return false;
      const double inverse = inverse_pivots_[j] = 1 / pivot_row[j];
      for (std::size_t i = j + 1; i < system_.size; ++i) {
        const auto factor = hn::Set(d, shared_factors_[j * stride_ + i] = pivot_row[i] * inverse);
        double* row = &system_.matrix[i * stride_];
        for (std::size_t k = i / kLanes * kLanes; k < stride_; k += kLanes) {
          hn::Store(hn::NegMulAdd(factor, hn::Load(d, pivot_row + k), hn::Load(d, row + k)), d, row + k);
        }
      }
    }
    return true;
  }

  HWY_INLINE void substitute_shared(std::size_t lane, double* solution, Pack& total) const {
    for (std::size_t i = 0; i < system_.size; ++i) {
      Pack sum = load(system_.right_sides[i] + lane);
      for (std::size_t j = 0; j < std::min(i, system_.shared); ++j) {
        subtract_product(sum, set(shared_factors_[j * stride_ + i]), load(solution + j * kTileSize));
      }
      store(sum, solution + i * kTileSize);
      if (i < system_.shared) add_product(total, sum, times(sum, set(inverse_pivots_[i])));
    }
  }

  /// Replaces `pivot` with its reciprocal, or returns false if it is too small. A target that does not use this unknown
  /// gets 0 instead, which removes the unknown from all of that target's later sums.
  HWY_INLINE bool invert_pivot(std::size_t unknown, std::size_t lane, Pack& pivot) const {
    const Doubles d;
    const hn::RebindToUnsigned<Doubles> words;
    const auto sign = hn::Set(d, unknown < system_.gauges ? 1.0 : -1.0);
    for (std::size_t v = 0; v < kVectors; ++v) {
      const auto bits = hn::Load(words, &kTargetBits[lane + v * kLanes]);
      const auto used = hn::RebindMask(d, hn::TestBit(hn::Set(words, system_.users[unknown]), bits));
      const auto sound = hn::Gt(hn::Mul(pivot.parts[v], sign), hn::Set(d, least_pivots_[unknown]));
      if (!hn::AllFalse(d, hn::AndNot(sound, used))) return false;
      pivot.parts[v] = hn::IfThenElseZero(used, hn::Div(hn::Set(d, 1.0), pivot.parts[v]));
    }
    return true;
  }

  HWY_INLINE bool eliminate_own(std::size_t lane, const double* solution, Pack& total) const {
    for (std::size_t j = 0; j < own_; ++j) {
      const std::size_t unknown = system_.shared + j;
      const double* matrix_row = &system_.matrix[unknown * stride_ + system_.shared];
      double* pivot_row = factors_of(j);
      Pack inverse = set(matrix_row[j]);
      // In this LDL' factorisation, a row holds L times D until it becomes the pivot row. Multiply by the inverse
      // pivots now to get L.
      for (std::size_t k = 0; k < j; ++k) {
        const Pack unscaled = load(pivot_row + k * kWidth);
        const Pack factor = times(unscaled, load(factors_of(k) + k * kWidth));
        store(factor, pivot_row + k * kWidth);
        subtract_product(inverse, unscaled, factor);
      }
      if (!invert_pivot(unknown, lane, inverse)) return false;
      store(inverse, pivot_row + j * kWidth);
      for (std::size_t i = j + 1; i <= own_; ++i) {
        double* row = factors_of(i);
        Pack sum = i < own_ ? set(matrix_row[i]) : load(solution + unknown * kTileSize);
        for (std::size_t k = 0; k < j; ++k) subtract_product(sum, load(row + k * kWidth), load(pivot_row + k * kWidth));
        store(sum, row + j * kWidth);
        if (i == own_) add_product(total, sum, times(sum, inverse));
      }
    }
    return true;
  }

  HWY_INLINE void substitute_back(double* solution) const {
    double* own_solution = solution + system_.shared * kTileSize;
    for (std::size_t j = own_; j-- > 0;) {
      Pack sum = times(load(factors_of(own_) + j * kWidth), load(factors_of(j) + j * kWidth));
      for (std::size_t i = own_ - 1; i > j; --i) {
        subtract_product(sum, load(factors_of(i) + j * kWidth), load(own_solution + i * kTileSize));
      }
      store(sum, own_solution + j * kTileSize);
    }
    for (std::size_t j = system_.shared; j-- > 0;) {
      Pack sum = times(load(solution + j * kTileSize), set(inverse_pivots_[j]));
      for (std::size_t i = system_.size - 1; i > j; --i) {
        subtract_product(sum, set(shared_factors_[j * stride_ + i]), load(solution + i * kTileSize));
      }
      store(sum, solution + j * kTileSize);
    }
  }

  SmallSystem& system_;
  std::size_t own_;
  std::size_t stride_;
  double* lane_factors_;

  double* shared_factors_;
  double* inverse_pivots_;
  double* least_pivots_;
};

bool solve_lanes(SmallSystem& system, double least_pivot, double* solution, double* explained) {
  if (system.targets <= kLanes) return LaneSolver<1>(system, least_pivot).solve(solution, explained);
  if (system.targets <= 2 * kLanes) return LaneSolver<2>(system, least_pivot).solve(solution, explained);
  return LaneSolver<4>(system, least_pivot).solve(solution, explained);
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(solve_lanes);

bool solve_for_each_target(SmallSystem& system, double least_pivot, double* solution, double* explained) {
  return HWY_DYNAMIC_DISPATCH(solve_lanes)(system, least_pivot, solution, explained);
}

}  // namespace isohyet
#endif
