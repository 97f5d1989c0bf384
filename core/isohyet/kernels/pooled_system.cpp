#include "isohyet/kernels/pooled_system.h"

#include <algorithm>
#include <array>
#include <bit>

#include "isohyet/kernels/targets.h"
#include "isohyet/kernels/tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "isohyet/kernels/pooled_system.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isohyet::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// A solution is linear in the right-hand side, so targets that use the same gauges form a pool, which is solved once
/// for the sum of their right-hand sides. The unknowns that all targets share are eliminated first, which leaves each
/// pool a small system in its remaining unknowns.
class PoolSolver {
 public:
  PoolSolver(PooledSystem& system, double least_pivot)
      : system_(system), least_pivot_(least_pivot), shared_(system.shared), size_(system.columns.size()) {
    system.index_scratch.resize(padded_to_lanes(size_) + kTileSize * (size_ + 1));
    columns_ = system.index_scratch.data();
    std::fill(std::ranges::copy(system.columns, columns_).out, columns_ + padded_to_lanes(size_), 0);
    find_pools();
    stride_ = padded_to_lanes(size_) + padded_to_lanes(pools_);
    const std::size_t own = size_ - shared_;
    system.scratch.resize((size_ + shared_ + 3) * stride_ + pools_ * system.by_target.stride +
                          (own + 2) * own * kLanes);
    rows_ = system.scratch.data();
    factors_ = rows_ + size_ * stride_;
    weights_ = factors_ + shared_ * stride_;
    least_pivots_ = weights_ + stride_;
    signs_ = least_pivots_ + stride_;
    by_pool_ = signs_ + stride_;
    lane_scratch_ = by_pool_ + pools_ * system.by_target.stride;
  }

  bool solve(double* sums) {
    sum_right_sides();
    gather_rows();
    if (!eliminate_shared()) return false;
    std::fill_n(weights_, stride_, 0.0);
    for (std::size_t pool = 0, count = 0; pool < pools_; pool += count) {
      count = 1;
      while (count < kLanes && pool + count < pools_ && unshared_counts_[pool + count] == unshared_counts_[pool])
        ++count;
      if (!solve_unshared(pool, count)) return false;
    }
    substitute_back();
    std::copy_n(weights_, system_.gauges, sums);
    return true;
  }

 private:
  using Tag = hn::ScalableTag<double>;
  static constexpr std::size_t kLanes = hn::MaxLanes(Tag());

  static constexpr std::size_t padded_to_lanes(std::size_t count) { return (count + kLanes - 1) / kLanes * kLanes; }

  /// Calls `work` with `count` as a compile-time constant, or with 0 if it is above 8. This lets the compiler unroll
  /// loops that are so short that loop overhead would otherwise dominate.
  template <typename Work>
  static HWY_INLINE auto with_constant(std::size_t count, const Work& work) {
    // clang-format off
    switch (count) {
      case 1: return work(hwy::SizeTag<1>());
      case 2: return work(hwy::SizeTag<2>());
      case 3: return work(hwy::SizeTag<3>());
      case 4: return work(hwy::SizeTag<4>());
      case 5: return work(hwy::SizeTag<5>());
      case 6: return work(hwy::SizeTag<6>());
      case 7: return work(hwy::SizeTag<7>());
      case 8: return work(hwy::SizeTag<8>());
      default: return work(hwy::SizeTag<0>());
    }
    // clang-format on
  }

  HWY_INLINE std::uint32_t* unshared_unknowns_of(std::size_t pool) const {
    return columns_ + padded_to_lanes(size_) + pool * (size_ + 1);
  }

  void find_pools() {
    const TargetMask* users = system_.users.data();
    for (TargetMask rest = system_.targets; rest != 0; rest &= ~members_[pools_++]) {
      const int first = std::countr_zero(rest);
      std::uint32_t* own = unshared_unknowns_of(pools_);
      TargetMask alike = rest;
      std::size_t count = 0;
      for (std::size_t i = shared_; i < size_; ++i) {
        const TargetMask uses = users[i] >> first & 1U;
        alike &= users[i] ^ (uses - 1);
        own[count] = static_cast<std::uint32_t>(i);
        count += uses;
      }
      members_[pools_] = alike;
      unshared_counts_[pools_] = count;
    }
  }

  template <std::size_t kVectors>
  HWY_INLINE void sum_columns(hwy::SizeTag<kVectors> /*count*/, std::size_t first) const {
    const Tag d;
    const Strided<const double> source = system_.by_target;
    for (std::size_t pool = 0; pool < pools_; ++pool) {
      hn::Vec<Tag> sums[kVectors + 1];
      for (std::size_t v = 0; v < kVectors; ++v) sums[v] = hn::Zero(d);
      for (TargetMask rest = members_[pool]; rest != 0; rest &= rest - 1) {
        const double* row = source.data + std::countr_zero(rest) * source.stride + first;
        for (std::size_t v = 0; v < kVectors; ++v) sums[v] = hn::Add(sums[v], hn::LoadU(d, row + v * kLanes));
      }
      for (std::size_t v = 0; v < kVectors; ++v)
        hn::StoreU(sums[v], d, by_pool_ + pool * source.stride + first + v * kLanes);
    }
  }

  void sum_right_sides() const {
    const std::size_t end = padded_to_lanes(*std::ranges::max_element(system_.columns) + 1);
    for (std::size_t first = 0; first < end; first += 8 * kLanes) {
      with_constant(std::min<std::size_t>(8, (end - first) / kLanes),
                    [&](auto count) HWY_ATTR { sum_columns(count, first); });
    }
  }

  /// Builds the augmented matrix. Each row holds the system's coefficients, starting at the SIMD vector that contains
  /// the diagonal, followed by one right-hand side for each pool (the targets that use the same gauges).
  void gather_rows() const {
    const std::size_t width = padded_to_lanes(size_);
    for (std::size_t i = 0; i < size_; ++i) {
      const double* HWY_RESTRICT source = system_.table.data + columns_[i] * system_.table.stride;
      double* HWY_RESTRICT row = rows_ + i * stride_;
      for (std::size_t first = i / kLanes * kLanes; first < width; first += kLanes) {
        for (std::size_t k = 0; k < kLanes; ++k) row[first + k] = source[columns_[first + k]];
      }
      hn::StoreU(hn::Zero(Tag()), Tag(), row + stride_ - kLanes);
      least_pivots_[i] = least_pivot_ * (i < system_.gauges ? source[columns_[i]] : 1);
      signs_[i] = i < system_.gauges ? 1 : -1;
    }
    for (std::size_t pool = 0; pool < pools_; ++pool) {
      const double* HWY_RESTRICT source = by_pool_ + pool * system_.by_target.stride;
      double* HWY_RESTRICT column = rows_ + width + pool;
      HWY_UNROLL(4)
      for (std::size_t i = 0; i < size_; ++i) column[i * stride_] = source[columns_[i]];
    }
  }

  template <std::size_t kVectors>
  HWY_INLINE void reduce_columns(hwy::SizeTag<kVectors> /*count*/, std::size_t i, std::size_t first) const {
    const Tag d;
    double* row = rows_ + i * stride_ + first;
    hn::Vec<Tag> sums[kVectors + 1];
    for (std::size_t v = 0; v < kVectors; ++v) sums[v] = hn::LoadU(d, row + v * kLanes);
    for (std::size_t start = 0, end = std::min(i, shared_) * stride_; start < end; start += stride_) {
      const auto factor = hn::Set(d, factors_[start + i]);
      for (std::size_t v = 0; v < kVectors; ++v)
        sums[v] = hn::NegMulAdd(factor, hn::LoadU(d, rows_ + start + first + v * kLanes), sums[v]);
    }
    for (std::size_t v = 0; v < kVectors; ++v) hn::StoreU(sums[v], d, row + v * kLanes);
  }

  bool eliminate_shared() const {
    const Tag d;
    for (std::size_t i = 0; i < size_; ++i) {
      const std::size_t start = i / kLanes * kLanes;
      for (std::size_t first = start; first < stride_; first += 8 * kLanes) {
        with_constant(std::min<std::size_t>(8, (stride_ - first) / kLanes),
                      [&](auto count) HWY_ATTR { reduce_columns(count, i, first); });
      }
      if (i >= shared_) continue;
      const double* row = rows_ + i * stride_;
      if (!(row[i] > least_pivots_[i])) return false;
      const auto inverse = hn::Set(d, 1 / row[i]);
      for (std::size_t k = start; k < stride_; k += kLanes)
        hn::StoreU(hn::Mul(hn::LoadU(d, row + k), inverse), d, factors_ + i * stride_ + k);
    }
    return true;
  }

  bool solve_unshared(std::size_t first_pool, std::size_t count) const {
    return with_constant(unshared_counts_[first_pool],
                         [&](auto size) HWY_ATTR { return solve_unshared(size, first_pool, count); });
  }

  /// Solves `count` small systems of equal size at once by Gaussian elimination, one pool (the targets that use the
  /// same gauges) in each SIMD lane. Spare lanes repeat the last pool. Returns false if a pivot is too small.
  template <std::size_t kSize>
  bool solve_unshared(hwy::SizeTag<kSize> /*size*/, std::size_t first_pool, std::size_t count) const {
    const Tag d;
    const std::size_t size = kSize > 0 ? kSize : unshared_counts_[first_pool];
    // The scratch space holds the augmented matrices, one in each SIMD lane. Column `size` is the right-hand side, and
    // the next holds the reciprocal pivots.
    double* HWY_RESTRICT scratch = lane_scratch_;
    const auto at = [=](std::size_t row, std::size_t column) { return scratch + (row * (size + 2) + column) * kLanes; };
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const std::size_t pool = first_pool + std::min(lane, count - 1);
      const std::uint32_t* own = unshared_unknowns_of(pool);
      for (std::size_t i = 0; i < size; ++i) {
        const double* row = rows_ + own[i] * stride_;
        for (std::size_t j = i; j < size; ++j) at(i, j)[lane] = row[own[j]];
        at(i, size)[lane] = row[padded_to_lanes(size_) + pool];
      }
    }
    for (std::size_t i = 0; i < size; ++i) {
      const auto inverse = hn::Div(hn::Set(d, 1.0), hn::LoadU(d, at(i, i)));
      hn::StoreU(inverse, d, at(i, size + 1));
      for (std::size_t row = i + 1; row < size; ++row) {
        const auto factor = hn::Mul(hn::LoadU(d, at(i, row)), inverse);
        for (std::size_t j = row; j <= size; ++j)
          hn::StoreU(hn::NegMulAdd(factor, hn::LoadU(d, at(i, j)), hn::LoadU(d, at(row, j))), d, at(row, j));
      }
    }
    for (std::size_t i = size; i-- > 0;) {
      auto sum = hn::LoadU(d, at(i, size));
      for (std::size_t j = size - 1; j > i; --j)
        sum = hn::NegMulAdd(hn::LoadU(d, at(i, j)), hn::LoadU(d, at(j, size)), sum);
      hn::StoreU(hn::Mul(sum, hn::LoadU(d, at(i, size + 1))), d, at(i, size));
    }
    bool pivots_are_valid = true;
    for (std::size_t lane = 0; lane < count; ++lane) {
      const std::uint32_t* own = unshared_unknowns_of(first_pool + lane);
      for (std::size_t i = 0; i < size; ++i) {
        pivots_are_valid &= at(i, i)[lane] * signs_[own[i]] > least_pivots_[own[i]];
        weights_[own[i]] += at(i, size)[lane];
      }
    }
    return pivots_are_valid;
  }

  /// Back-substitutes for the weights of the gauges that all targets share, once for the sum of all targets' solutions.
  /// The solution vector is extended with -1 for each right-hand-side column, so that one dot product per row also sums
  /// the right-hand sides.
  void substitute_back() const {
    const Tag d;
    std::fill_n(weights_ + padded_to_lanes(size_), pools_, -1.0);
    double* known = least_pivots_;  // reused as scratch, now that every pivot has been checked
    for (std::size_t i = 0; i < shared_; ++i) {
      auto sum = hn::Zero(d);
      for (std::size_t k = shared_ / kLanes * kLanes; k < stride_; k += kLanes)
        sum = hn::NegMulAdd(hn::LoadU(d, factors_ + i * stride_ + k), hn::LoadU(d, weights_ + k), sum);
      known[i] = hn::GetLane(hn::SumOfLanes(d, sum));
    }
    for (std::size_t i = shared_; i-- > 0;) {
      double weight = known[i];
      for (std::size_t k = shared_ - 1; k > i; --k) weight -= factors_[i * stride_ + k] * weights_[k];
      weights_[i] = weight;
    }
  }

  const PooledSystem& system_;
  double least_pivot_;
  std::size_t shared_;
  std::size_t size_;
  std::size_t pools_ = 0;
  std::array<TargetMask, kTileSize> members_;
  std::array<std::size_t, kTileSize> unshared_counts_;  ///< per pool of targets: unknowns beyond the shared gauges
  std::uint32_t* columns_;
  std::size_t stride_;
  double* rows_;
  double* factors_;  ///< the eliminated rows of the gauges that every target uses, each divided by its pivot
  double* weights_;
  double* least_pivots_;
  double* signs_;  ///< the sign that each pivot must have: +1 for a gauge, -1 for a trend term
  double* by_pool_;
  double* lane_scratch_;
};

bool solve_pools(PooledSystem& system, double least_pivot, double* sums) {
  return PoolSolver(system, least_pivot).solve(sums);
}

}  // namespace isohyet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isohyet {

HWY_EXPORT(solve_pools);

bool solve_for_sum(PooledSystem& system, double least_pivot, double* sums) {
  return HWY_DYNAMIC_DISPATCH(solve_pools)(system, least_pivot, sums);
}

}  // namespace isohyet
#endif
