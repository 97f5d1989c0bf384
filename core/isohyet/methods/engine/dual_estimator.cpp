#include <algorithm>
#include <map>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/engine/factored_system.h"
#include "isohyet/methods/engine/left_out_terms.h"
#include "isohyet/methods/engine/system_routes.h"

namespace isohyet {
namespace {

AlignedVector<double> tile_rows_of(const AlignedVector<double>& values, std::span<const std::size_t> rows) {
  AlignedVector<double> chosen(rows.size() * kTileSize);
  for (std::size_t i = 0; i < rows.size(); ++i)
    std::copy_n(&values[rows[i] * kTileSize], kTileSize, &chosen[i * kTileSize]);
  return chosen;
}

/// The variance that the gauges explain at each target: v'Sv, where S is `inverse` and v the target's column of
/// `right`. S is symmetric, so the blocks left of its diagonal count twice and those right of it are skipped.
TileRow explained_variance(const Matrix<double>& inverse, const AlignedVector<double>& right) {
  constexpr std::size_t kRowsAtOnce = 48;
  const std::size_t size = inverse.rows();
  AlignedVector<double> block(kRowsAtOnce * kTileSize);
  TileRow sums{};
  for (std::size_t first = 0; first < size; first += kRowsAtOnce) {
    const std::size_t rows = std::min(kRowsAtOnce, size - first);
    const std::span<double> products(block.data(), rows * kTileSize);
    multiply({&inverse(first, 0), size}, {right.data(), kTileSize}, {block.data(), kTileSize},
             {rows, first, kTileSize});
    add_scaled(products, 1, products.data());
    multiply({&inverse(first, first), size}, {&right[first * kTileSize], kTileSize}, {block.data(), kTileSize},
             {rows, rows, kTileSize}, ProductMode::kAdd);
    add_column_products(products, &right[first * kTileSize], sums.data());
  }
  return sums;
}

/// Dual kriging: solves the system once per time step with the readings as the right-hand side, so that each estimate
/// is only a dot product with the target's covariances.
class DualEstimator : public Estimator {
 public:
  DualEstimator(const SystemMethod& method, const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                const EstimatorOptions& options)
      : system_(method.network_system()),
        rain_mm_(rain_mm),
        groups_(groups),
        coefficients_(count_steps(groups), system_.rows()),
        patterns_(groups.size()),
        covariates_(options.leave_one_out ? method.left_out_covariates() : std::nullopt) {
    for (std::size_t group = 1; group < groups.size(); ++group) {
      patterns_[group].first_row = patterns_[group - 1].first_row + groups[group - 1].steps.size();
    }
    parallel_for(groups.size(), [&](std::size_t group) { solve_pattern(group, options); });
    if (options.variance) gather_absent_gauges();
  }

  void estimate(const Tile& tile, double* rain_mm, double* variance) const override {
    AlignedVector<double> right(system_.rows() * kTileSize);
    alignas(64) TileRow own_variance{};
    system_.right_sides(tile, right.data(), variance != nullptr ? own_variance.data() : nullptr);
    if (!coefficients_.empty()) {
      multiply({coefficients_.data(), coefficients_.columns()}, {right.data(), kTileSize}, {rain_mm, kTileSize},
               {coefficients_.rows(), coefficients_.columns(), kTileSize});
    }
    if (variance != nullptr) fill_variances(own_variance, right, variance);
    for (std::size_t group = 0; group < patterns_.size() && tile.is_leave_one_out(); ++group) {
      for (std::size_t lane = 0; lane < tile.size; ++lane) {
        const std::size_t gauge = tile.left_out_gauge(lane);
        if (groups_[group].reported[gauge] == 0) continue;
        const double lost =
            leave_out(group, gauge, &right[lane], rain_mm + patterns_[group].first_row * kTileSize + lane);
        if (variance != nullptr) variance[group * kTileSize + lane] += lost;
      }
    }
  }

 private:
  struct Pattern {
    std::size_t first_row = 0;
    std::vector<std::size_t> gauges;
    std::vector<std::size_t> rows;
    // Variances and leave-one-out estimates are computed from one of these three forms of the system's inverse.
    std::optional<FactoredSystem> inverted;
    std::optional<LeftOutTerms> left_out;
    std::optional<Downdate> downdate;
    std::vector<std::size_t> absent;  ///< for each gauge that `downdate` removes, its row in `absent_rows_`
  };

  void solve_pattern(std::size_t group, const EstimatorOptions& options) {
    Pattern& pattern = patterns_[group];
    pattern.gauges = reporting_gauges(groups_[group].reported);
    pattern.rows = system_.rows_of(pattern.gauges);
    std::optional<Downdate> downdate;
    if (covariates_ || !options.leave_one_out) downdate = system_.downdated_to(pattern.gauges);
    const bool needs_inverse = !covariates_ && !downdate && (options.variance || options.leave_one_out);
    if (options.variance && !covariates_) pattern.downdate = downdate;
    FactoredSystem factored(system_, pattern.gauges, std::move(downdate), needs_inverse);
    solve_readings(pattern, groups_[group].steps, factored);
    if (covariates_) pattern.left_out.emplace(*covariates_, factored, pattern.gauges);
    if (needs_inverse) pattern.inverted.emplace(std::move(factored));
  }

  void gather_absent_gauges() {
    std::vector<std::size_t> gauges;
    std::map<std::size_t, std::size_t> row_of_gauge;
    for (Pattern& pattern : patterns_) {
      if (!pattern.downdate) continue;
      whole_inverse_ = &pattern.downdate->whole_inverse();
      for (const std::size_t gauge : pattern.downdate->absent()) {
        const auto [entry, is_new] = row_of_gauge.try_emplace(gauge, gauges.size());
        if (is_new) gauges.push_back(gauge);
        pattern.absent.push_back(entry->second);
      }
    }
    if (whole_inverse_ != nullptr) absent_rows_ = rows_of(*whole_inverse_, gauges);
  }

  void solve_readings(const Pattern& pattern, std::span<const std::size_t> steps, const FactoredSystem& system) {
    if (steps.empty()) return;
    const std::size_t count = pattern.gauges.size();
    const bool has_constant = pattern.rows.size() > count;
    Matrix<double> readings(steps.size(), pattern.rows.size());
    std::vector<double> levels;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      // The first reading is subtracted before solving and added back afterwards, so that equal readings everywhere are
      // reproduced without rounding error.
      levels.push_back(has_constant ? rain_mm_(steps[i], pattern.gauges.front()) : 0);
      for (std::size_t k = 0; k < count; ++k) readings(i, k) = rain_mm_(steps[i], pattern.gauges[k]) - levels[i];
    }
    Matrix<double> solved = system.times_inverse(std::move(readings));
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (has_constant) solved(i, count) += levels[i];
      for (std::size_t k = 0; k < pattern.rows.size(); ++k)
        coefficients_(pattern.first_row + i, pattern.rows[k]) = solved(i, k);
    }
  }

  void fill_variances(const TileRow& own_variance, const AlignedVector<double>& right, double* variance) const {
    const TileRow by_whole_network = whole_inverse_ != nullptr ? explained_variance(*whole_inverse_, right) : TileRow{};
    AlignedVector<double> absent_weights(absent_rows_.rows() * kTileSize);
    if (!absent_rows_.empty()) {
      multiply({absent_rows_.data(), absent_rows_.columns()}, {right.data(), kTileSize},
               {absent_weights.data(), kTileSize}, {absent_rows_.rows(), absent_rows_.columns(), kTileSize});
    }
    for (std::size_t group = 0; group < patterns_.size(); ++group) {
      const Pattern& pattern = patterns_[group];
      const std::span<double> row(variance + group * kTileSize, kTileSize);
      std::ranges::copy(own_variance, row.begin());
      if (pattern.downdate) {
        add_scaled(row, -1, by_whole_network.data());
        add_scaled(row, 1, pattern.downdate->added_variance(tile_rows_of(absent_weights, pattern.absent)).data());
      } else if (!covariates_) {
        add_scaled(row, -1, explained_variance(pattern.inverted->inverse(), tile_rows_of(right, pattern.rows)).data());
      }
    }
  }

  /// Turns one target's estimates into leave-one-out estimates without `gauge`, and returns the amount to add to that
  /// target's variance. Removing gauge i turns the inverse S into S - S(:, i) S(i, :) / S(i, i) (Dubrule 1983).
  double leave_out(std::size_t group, std::size_t gauge, const double* right, double* rain_mm) const {
    const Pattern& pattern = patterns_[group];
    const auto i = static_cast<std::size_t>(std::ranges::lower_bound(pattern.gauges, gauge) - pattern.gauges.begin());
    const double pivot = pattern.left_out ? pattern.left_out->pivot(i) : pattern.inverted->inverse()(i, i);
    LeftOutTerms::Target target{};
    if (pattern.left_out) {
      target = pattern.left_out->at(i, gauge, right[gauge * kTileSize], system_.covariance()(gauge, gauge));
    } else {
      for (std::size_t k = 0; k < pattern.rows.size(); ++k)
        target.weight += pattern.inverted->inverse()(i, k) * right[pattern.rows[k] * kTileSize];
    }
    if (pattern.gauges.size() <= 3 || std::abs(pivot * system_.covariance()(gauge, gauge)) < kLeastOwnVariance) {
      return solve_without(group, i, right, rain_mm) - target.explained;
    }
    for (std::size_t step = 0; step < groups_[group].steps.size(); ++step) {
      rain_mm[step * kTileSize] -= coefficients_(pattern.first_row + step, gauge) * target.weight / pivot;
    }
    return target.weight * target.weight / pivot - target.explained;
  }

  /// Fallback for leave-one-out: solves the system again without its `i`th gauge, and returns the increase in variance.
  /// It is needed when the remaining gauges may be too few, or too alike in height, to estimate the trend.
  double solve_without(std::size_t group, std::size_t i, const double* right, double* rain_mm) const {
    const std::span<const std::size_t> steps = groups_[group].steps;
    const auto solve = [&](const std::vector<std::size_t>& gauges) {
      const std::vector<std::size_t> rows = system_.rows_of(gauges);
      return system_.of(gauges).solve([&](std::size_t row) { return right[rows[row] * kTileSize]; });
    };
    std::vector<std::size_t> others = patterns_[group].gauges;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    for (std::size_t step = 0; step < steps.size(); ++step) rain_mm[step * kTileSize] = others.empty() ? kMissing : 0;
    if (others.empty()) return kMissing;
    const GaugeSystem::Solution solution = solve(others);
    for (std::size_t step = 0; step < steps.size(); ++step) {
      for (std::size_t k = 0; k < others.size(); ++k)
        rain_mm[step * kTileSize] += solution.weights[k] * rain_mm_(steps[step], others[k]);
    }
    return solve(patterns_[group].gauges).explained - solution.explained;
  }

  const NetworkSystem& system_;
  const Matrix<double>& rain_mm_;
  std::span<const StepGroup> groups_;
  Matrix<double> coefficients_;  ///< dual kriging coefficients: time steps x (gauges, then trend terms)
  std::vector<Pattern> patterns_;
  std::optional<LeftOutCovariates> covariates_;
  /// The whole network's inverse; null unless a pattern keeps a downdate of it.
  const Matrix<double>* whole_inverse_ = nullptr;
  Matrix<double> absent_rows_;  ///< the rows of `whole_inverse_` for the gauges that any downdate removes
};

}  // namespace

std::unique_ptr<Estimator> system_estimator(const SystemMethod& method, const Matrix<double>& rain_mm,
                                            std::span<const StepGroup> groups, const EstimatorOptions& options) {
  return std::make_unique<DualEstimator>(method, rain_mm, groups, options);
}

}  // namespace isohyet
