#include "isohyet/methods/engine/factored_system.h"

#include <numeric>

namespace isohyet {

FactoredSystem::FactoredSystem(const NetworkSystem& network, const std::vector<std::size_t>& gauges,
                               std::optional<Downdate> downdate, bool needs_inverse)
    : downdate_(std::move(downdate)), network_rows_(network.rows_of(gauges)) {
  if (downdate_ || (!needs_inverse && factorise(network.method(), gauges, network.covariance()))) return;
  whole_ = network.of(gauges);
  pivots_.resize(inverse().rows());
  for (std::size_t i = 0; i < pivots_.size(); ++i) pivots_[i] = inverse()(i, i);
}

bool FactoredSystem::factorise(const SystemMethod& method, std::span<const std::size_t> gauges,
                               const Matrix<double>& covariance) {
  if (!needs_no_fallback(method, gauges)) return false;
  factor_ = InverseFactor::of(covariance, gauges);
  if (!factor_) return false;
  pivots_ = factor_->diagonal();
  Matrix<double> terms(method.trend_terms(), gauges.size());
  for (std::size_t i = 0; i < gauges.size(); ++i) {
    if (!is_well_conditioned(pivots_[i], covariance(gauges[i], gauges[i]))) return false;
    for (std::size_t term = 0; term < terms.rows(); ++term)
      terms(term, i) = SystemMethod::trend_term(term, method.network().location(gauges[i]).elevation_m);
  }
  if (terms.empty()) return true;
  solved_terms_ = terms;
  factor_->apply_to(solved_terms_);
  term_covariance_ = general_inverse(product(solved_terms_, transposed(terms)));
  const Matrix<double> scaled = product(term_covariance_, solved_terms_);
  for (std::size_t term = 0; term < terms.rows(); ++term) {
    for (std::size_t i = 0; i < gauges.size(); ++i) pivots_[i] -= scaled(term, i) * solved_terms_(term, i);
    pivots_.push_back(-term_covariance_(term, term));
  }
  return true;
}

std::vector<double> FactoredSystem::pivots() const {
  if (!downdate_) return pivots_;
  const std::vector<double> of_network = downdate_->pivots();
  std::vector<double> pivots(rows());
  for (std::size_t i = 0; i < pivots.size(); ++i) pivots[i] = of_network[network_rows_[i]];
  return pivots;
}

Matrix<double> FactoredSystem::times_inverse(Matrix<double> left) const {
  if (downdate_) {
    Matrix<double> padded(left.rows(), downdate_->whole_inverse().rows());
    for (std::size_t row = 0; row < left.rows(); ++row) {
      for (std::size_t i = 0; i < rows(); ++i) padded(row, network_rows_[i]) = left(row, i);
    }
    Matrix<double> solved = product(padded, downdate_->whole_inverse());
    downdate_->apply_to(solved);
    return columns_of(solved, network_rows_);
  }
  if (whole_ || !factor_) return product(left, inverse());
  const std::size_t terms = solved_terms_.rows();
  const std::size_t gauges = rows() - terms;
  Matrix<double> misfits(left.rows(), terms);
  for (std::size_t row = 0; row < left.rows(); ++row) {
    for (std::size_t term = 0; term < terms; ++term) {
      const std::span<const double> solved = solved_terms_.row(term);
      misfits(row, term) = std::inner_product(solved.begin(), solved.end(), &left(row, 0), -left(row, gauges + term));
    }
  }
  factor_->apply_to(left);
  for (std::size_t row = 0; row < left.rows(); ++row) {
    for (std::size_t term = 0; term < terms; ++term) {
      const std::span<const double> factors = term_covariance_.row(term);
      const double multiplier = std::inner_product(factors.begin(), factors.end(), &misfits(row, 0), 0.0);
      for (std::size_t i = 0; i < gauges; ++i) left(row, i) -= multiplier * solved_terms_(term, i);
      left(row, gauges + term) = multiplier;
    }
  }
  return left;
}

Matrix<double> FactoredSystem::solve(Matrix<double> right_sides) const {
  if (whole_) return transposed(product(whole_->inverse(), transposed(right_sides)));
  return times_inverse(std::move(right_sides));
}

}  // namespace isohyet
