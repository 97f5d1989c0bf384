#include "isohyet/methods/engine/system_routes.h"

#include <algorithm>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/engine/factored_system.h"
#include "isohyet/methods/engine/left_out_terms.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

/// The whole network's system, of which each gap pattern takes a part.
class NetworkSystem {
 public:
  explicit NetworkSystem(const SystemMethod& method)
      : method_(method),
        gauges_(all_indices(method.network().size())),
        gauge_covariance_(method.gauge_covariance(gauges_)) {}

  const SystemMethod& method() const { return method_; }
  std::size_t rows() const { return gauges_.size() + method_.trend_terms(); }
  double diagonal(std::size_t gauge) const { return gauge_covariance_(gauge, gauge); }
  GaugeSystem of(std::span<const std::size_t> gauges) const {
    return {method_, gauges, square_part(gauge_covariance_, gauges)};
  }

  FactoredSystem factored(std::span<const std::size_t> gauges) const { return {method_, gauges, gauge_covariance_}; }

  /// Which of the network's rows each row of `of(gauges)` is.
  std::vector<std::size_t> rows_of(std::vector<std::size_t> gauges) const {
    for (std::size_t row = gauges_.size(); row < rows(); ++row) gauges.push_back(row);
    return gauges;
  }

  void right_sides(const Tile& tile, double* rows, double* own_variance) const {
    method_.similarity(tile, gauges_, rows, own_variance);
    method_.trend_rows(tile, rows + gauges_.size() * kTileSize);
  }

 private:
  const SystemMethod& method_;
  std::vector<std::size_t> gauges_;
  Matrix<double> gauge_covariance_;
};

class DualEstimator : public Estimator {
 public:
  DualEstimator(const SystemMethod& method, const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                const EstimatorOptions& options)
      : system_(method),
        rain_mm_(rain_mm),
        groups_(groups),
        coefficients_(count_steps(groups), system_.rows()),
        patterns_(groups.size()),
        covariates_(options.leave_one_out ? method.left_out_covariates() : std::nullopt) {
    for (std::size_t group = 1; group < groups.size(); ++group) {
      patterns_[group].first_row = patterns_[group - 1].first_row + groups[group - 1].steps.size();
    }
    parallel_for(groups.size(), [&](std::size_t group) {
      Pattern& pattern = patterns_[group];
      pattern.gauges = reporting_gauges(groups[group].reported);
      pattern.rows = system_.rows_of(pattern.gauges);
      const bool keeps_inverse = !covariates_ && (options.variance || options.leave_one_out);
      const auto with_inverse = [&] {
        GaugeSystem whole = system_.of(pattern.gauges);
        pattern.inverse = whole.inverse();
        return FactoredSystem(std::move(whole));
      };
      const FactoredSystem solved = keeps_inverse ? with_inverse() : system_.factored(pattern.gauges);
      solve_readings(pattern, groups[group].steps, solved);
      if (covariates_) pattern.left_out.emplace(*covariates_, solved, pattern.gauges);
    });
  }

  void estimate(const Tile& tile, double* rain_mm, double* variance) const override {
    AlignedVector<double> right(system_.rows() * kTileSize);
    alignas(64) TileRow own_variance{};
    system_.right_sides(tile, right.data(), variance != nullptr ? own_variance.data() : nullptr);
    multiply({coefficients_.data(), coefficients_.columns()}, {right.data(), kTileSize}, {rain_mm, kTileSize},
             {coefficients_.rows(), coefficients_.columns(), kTileSize});
    for (std::size_t group = 0; group < patterns_.size() && (variance != nullptr || tile.is_leave_one_out()); ++group) {
      double* unexplained = variance != nullptr ? variance + group * kTileSize : nullptr;
      if (unexplained != nullptr) {
        std::ranges::copy(own_variance, unexplained);
        if (!covariates_) add_scaled({unexplained, kTileSize}, -1, explained(patterns_[group], right).data());
      }
      for (std::size_t lane = 0; tile.is_leave_one_out() && lane < tile.size; ++lane) {
        const std::size_t gauge = tile.left_out_gauge(lane);
        if (groups_[group].reported[gauge] == 0) continue;
        const double lost =
            leave_out(group, gauge, &right[lane], rain_mm + patterns_[group].first_row * kTileSize + lane);
        if (unexplained != nullptr) unexplained[lane] += lost;
      }
    }
  }

 private:
  struct Pattern {
    std::size_t first_row = 0;
    std::vector<std::size_t> gauges;
    std::vector<std::size_t> rows;
    Matrix<double> inverse;  ///< not kept where `left_out` serves
    std::optional<LeftOutTerms> left_out;
  };

  void solve_readings(const Pattern& pattern, std::span<const std::size_t> steps, const FactoredSystem& system) {
    const std::size_t count = pattern.gauges.size();
    const bool has_constant = pattern.rows.size() > count;
    Matrix<double> readings(steps.size(), pattern.rows.size());
    std::vector<double> levels;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      // Solving for departures from one reading brings a constant field back exactly.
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

  /// v'Sv for each target. S is symmetric, so the blocks left of its diagonal count twice and the rest are skipped.
  static TileRow explained(const Pattern& pattern, const AlignedVector<double>& right) {
    constexpr std::size_t kBlock = 48;
    const std::size_t size = pattern.rows.size();
    AlignedVector<double> values(size * kTileSize);
    for (std::size_t i = 0; i < size; ++i)
      std::copy_n(&right[pattern.rows[i] * kTileSize], kTileSize, &values[i * kTileSize]);
    AlignedVector<double> block(kBlock * kTileSize);
    TileRow sums{};
    for (std::size_t first = 0; first < size; first += kBlock) {
      const std::size_t rows = std::min(kBlock, size - first);
      const std::span<double> products(block.data(), rows * kTileSize);
      multiply({&pattern.inverse(first, 0), size}, {values.data(), kTileSize}, {block.data(), kTileSize},
               {rows, first, kTileSize});
      add_scaled(products, 1, products.data());
      multiply({&pattern.inverse(first, first), size}, {&values[first * kTileSize], kTileSize},
               {block.data(), kTileSize}, {rows, rows, kTileSize}, ProductMode::kAdd);
      add_column_products(products, &values[first * kTileSize], sums.data());
    }
    return sums;
  }

  /// Taking gauge i out turns the inverse S into S - S(:, i) S(i, :) / S(i, i) (Dubrule 1983). Corrects one lane
  /// of the estimates for that, and returns what to add to its variance.
  double leave_out(std::size_t group, std::size_t gauge, const double* right, double* rain_mm) const {
    const Pattern& pattern = patterns_[group];
    const auto i = static_cast<std::size_t>(std::ranges::lower_bound(pattern.gauges, gauge) - pattern.gauges.begin());
    const double pivot = pattern.left_out ? pattern.left_out->pivot(i) : pattern.inverse(i, i);
    LeftOutTerms::Target target{};
    if (pattern.left_out) {
      target = pattern.left_out->at(i, gauge, right[gauge * kTileSize], system_.diagonal(gauge));
    } else {
      for (std::size_t k = 0; k < pattern.rows.size(); ++k)
        target.weight += pattern.inverse(i, k) * right[pattern.rows[k] * kTileSize];
    }
    if (pattern.gauges.size() <= 3 || std::abs(pivot * system_.diagonal(gauge)) < kLeastOwnVariance) {
      return solve_without(group, i, right, rain_mm) - target.explained;
    }
    for (std::size_t step = 0; step < groups_[group].steps.size(); ++step) {
      rain_mm[step * kTileSize] -= coefficients_(pattern.first_row + step, gauge) * target.weight / pivot;
    }
    return target.weight * target.weight / pivot - target.explained;
  }

  /// For when the other gauges may not carry the trend.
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

  NetworkSystem system_;
  const Matrix<double>& rain_mm_;
  std::span<const StepGroup> groups_;
  Matrix<double> coefficients_;  ///< steps x the network's rows
  std::vector<Pattern> patterns_;
  std::optional<LeftOutCovariates> covariates_;
};

}  // namespace

std::vector<double> mean_over_zone(const Zone& zone, std::size_t rows,
                                   const std::function<void(const Tile&, double*)>& fill, ProgressCounter& counter) {
  const std::size_t jobs = std::min<std::size_t>((zone.tiles() + 15) / 16, 256);
  Matrix<double> sums(jobs, rows);
  parallel_for(jobs, [&](std::size_t job) {
    AlignedVector<double> values(rows * kTileSize);
    std::vector<double> tile_sums(rows);
    for (std::size_t tile_index = job; tile_index < zone.tiles(); tile_index += jobs) {
      const ZoneTile cells(zone, tile_index);
      fill(cells.tile, values.data());
      weigh_rows(values, cells.shares.data(), tile_sums.data());
      std::ranges::transform(sums.row(job), tile_sums, sums.row(job).begin(), std::plus());
      counter.add();
    }
  });
  std::vector<double> means(rows);
  for (std::size_t job = 0; job < jobs; ++job) std::ranges::transform(means, sums.row(job), means.begin(), std::plus());
  return means;
}

void system_zone_weights(const SystemMethod& method, std::span<const Zone> zones, std::span<const StepGroup> groups,
                         const WeightSink& sink, Progress& progress) {
  const NetworkSystem system(method);
  ProgressCounter counter(progress, count_tiles(zones) + groups.size());
  Matrix<double> means(zones.size(), system.rows());
  parallel_for(zones.size(), [&](std::size_t zone) {
    const auto fill = [&system](const Tile& tile, double* rows) { system.right_sides(tile, rows, nullptr); };
    std::ranges::copy(mean_over_zone(zones[zone], system.rows(), fill, counter), means.row(zone).begin());
  });

  const std::size_t at_once = std::clamp<std::size_t>(16'000'000 / (means.values().size() + 1), 2, 64);
  for (std::size_t first = 0; first < groups.size(); first += at_once) {
    std::vector<std::vector<std::size_t>> gauges(std::min(at_once, groups.size() - first));
    std::vector<Matrix<double>> weights(gauges.size());
    parallel_for(gauges.size(), [&](std::size_t i) {
      gauges[i] = reporting_gauges(groups[first + i].reported);
      const std::vector<std::size_t> rows = system.rows_of(gauges[i]);
      Matrix<double> right(zones.size(), rows.size());
      for (std::size_t zone = 0; zone < zones.size(); ++zone)
        std::ranges::transform(rows, right.row(zone).begin(), [&](std::size_t row) { return means(zone, row); });
      weights[i] = system.factored(gauges[i]).solve(std::move(right));
      counter.add();
    });
    parallel_for(zones.size(), [&](std::size_t zone) {
      for (std::size_t i = 0; i < gauges.size(); ++i)
        sink({zone, first + i, gauges[i], weights[i].row(zone).first(gauges[i].size())});
    });
  }
}

std::unique_ptr<Estimator> system_estimator(const SystemMethod& method, const Matrix<double>& rain_mm,
                                            std::span<const StepGroup> groups, const EstimatorOptions& options) {
  return std::make_unique<DualEstimator>(method, rain_mm, groups, options);
}

}  // namespace isohyet
