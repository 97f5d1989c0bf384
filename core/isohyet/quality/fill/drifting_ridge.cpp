#include "isohyet/quality/fill/drifting_ridge.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace isohyet {
namespace {

/// The regression is fitted separately for each period (about a year) of the record. Data from another period are
/// weighted by this factor for each period of distance, which falls to 1/e in three periods.
constexpr double kDecayPerPeriod = 0.72;

/// The Gram matrix: sums of products of the regression's predictors, with the response variable in the last row and
/// column.
using Products = Eigen::MatrixXd;

/// Solves a ridge regression from its Gram matrix, with the coefficients shrunk toward given prior values.
class RidgeSolver {
 public:
  RidgeSolver(const Products& products, Eigen::VectorXd penalties)
      : penalties_(std::move(penalties)), right_side_(products.col(penalties_.size()).head(penalties_.size())) {
    Eigen::MatrixXd system = products.topLeftCorner(penalties_.size(), penalties_.size());
    // Inflate the diagonal slightly, so that the fit ignores rounding error from the single-precision sums.
    system.diagonal() = system.diagonal() * (1 + 1e-4) + penalties_;
    factor_.compute(system);
  }

  Eigen::VectorXd shrunk_toward(const Eigen::VectorXd& prior) const {
    if (factor_.info() != Eigen::Success) return prior;
    return factor_.solve(right_side_ + penalties_.cwiseProduct(prior));
  }
  Eigen::VectorXd shrunk_toward_zero() const { return shrunk_toward(Eigen::VectorXd::Zero(penalties_.size())); }

 private:
  Eigen::VectorXd penalties_;
  Eigen::VectorXd right_side_;
  Eigen::LLT<Eigen::MatrixXd> factor_;
};

double squared_error(const Products& products, const Eigen::VectorXd& coefficients) {
  Eigen::VectorXd errors(products.rows());
  errors << coefficients, -1;
  return errors.dot(products * errors);
}

}  // namespace

Periods::Periods(std::size_t steps, double steps_per_year)
    : steps_(steps),
      count_(std::min<std::size_t>(std::lround(std::clamp(static_cast<double>(steps) / steps_per_year, 8.0, 64.0)),
                                   steps)) {}

struct DriftingRidge::Sums {
  std::vector<Products> within;  ///< the regression's Gram matrix for each period (about a year) of the record
  /// For each period (about a year) of the record, the sum of all periods' Gram matrices, with weights that decay with
  /// distance in time.
  std::vector<Products> around;
  Products whole;
  Eigen::VectorXd penalty_of_a_step;
};

DriftingRidge::DriftingRidge(const Matrix<float>& terms, std::span<const float> targets, std::span<const float> weights,
                             std::span<const double> stiffness, const Periods& periods)
    : sums_(std::make_unique<Sums>()) {
  const auto count = static_cast<Eigen::Index>(terms.columns());
  sums_->whole = Products::Zero(count + 1, count + 1);
  Eigen::MatrixXf steps(count + 1, periods.first_step(1) + 1);
  double used_steps = 0;
  for (std::size_t period = 0; period < periods.size(); ++period) {
    Eigen::Index used = 0;
    for (std::size_t step = periods.first_step(period); step < periods.first_step(period + 1); ++step) {
      if (weights[step] == 0) continue;
      const Eigen::Map<const Eigen::VectorXf> row(terms.row(step).data(), count);
      if (targets[step] == 0 && row.isZero(0)) continue;
      const float root = std::sqrt(weights[step]);
      steps.col(used).head(count) = root * row;
      steps(count, used++) = root * targets[step];
    }
    Eigen::MatrixXf products = Eigen::MatrixXf::Zero(count + 1, count + 1);
    if (used > 0) products.selfadjointView<Eigen::Lower>().rankUpdate(steps.leftCols(used));
    sums_->whole += sums_->within.emplace_back(products.cast<double>().selfadjointView<Eigen::Lower>());
    used_steps += static_cast<double>(used);
  }

  sums_->around = sums_->within;
  for (std::size_t period = 1; period < periods.size(); ++period)
    sums_->around[period] += kDecayPerPeriod * sums_->around[period - 1];
  Products later = Products::Zero(count + 1, count + 1);
  for (std::size_t period = periods.size(); period-- > 1;) {
    later = kDecayPerPeriod * (later + sums_->within[period]);
    sums_->around[period - 1] += later;
  }
  const double variance = std::max(sums_->whole(count, count) / std::max(used_steps, 1.0), 1e-9);
  sums_->penalty_of_a_step = variance * Eigen::Map<const Eigen::VectorXd>(stiffness.data(), count);
}

DriftingRidge::~DriftingRidge() = default;

Matrix<float> DriftingRidge::coefficients(const Shrinkage& shrinkage) const {
  const Eigen::VectorXd& penalty = sums_->penalty_of_a_step;
  const Eigen::VectorXd overall = RidgeSolver(sums_->whole, shrinkage.overall * penalty).shrunk_toward_zero();
  Matrix<float> result(sums_->around.size(), penalty.size());
  for (std::size_t period = 0; period < result.rows(); ++period) {
    Eigen::Map<Eigen::VectorXf>(result.row(period).data(), penalty.size()) =
        RidgeSolver(sums_->around[period], shrinkage.drift * penalty).shrunk_toward(overall).cast<float>();
  }
  return result;
}

Matrix<double> DriftingRidge::held_out_errors(std::span<const double> overall, std::span<const double> drift) const {
  const Eigen::VectorXd& penalty = sums_->penalty_of_a_step;
  const Eigen::Index target = penalty.size();
  Matrix<double> errors(overall.size(), drift.size());
  for (std::size_t period = 0; period < sums_->within.size(); ++period) {
    const Products& held_out = sums_->within[period];
    if (held_out(target, target) == 0) continue;
    std::vector<Eigen::VectorXd> priors;
    for (const double ridge_penalty : overall) {
      priors.push_back(RidgeSolver(sums_->whole - held_out, ridge_penalty * penalty).shrunk_toward_zero());
    }
    for (std::size_t column = 0; column < drift.size(); ++column) {
      const RidgeSolver local(sums_->around[period] - held_out, drift[column] * penalty);
      for (std::size_t row = 0; row < overall.size(); ++row) {
        errors(row, column) += squared_error(held_out, local.shrunk_toward(priors[row])) / sums_->whole(target, target);
      }
    }
  }
  return errors;
}

}  // namespace isohyet
