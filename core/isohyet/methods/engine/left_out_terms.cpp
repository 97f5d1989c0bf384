#include "isohyet/methods/engine/left_out_terms.h"

#include "isohyet/kernels/inverse.h"

namespace isohyet {

LeftOutTerms::LeftOutTerms(const LeftOutCovariates& covariates, const FactoredSystem& system,
                           std::span<const std::size_t> gauges)
    : covariates_(&covariates), diagonal_factor_(system.diagonal_factor()), pivots_(system.pivots()) {
  if (covariates.at_gauges.empty()) return;
  Matrix<double> own(covariates.at_gauges.columns(), system.rows());
  for (std::size_t k = 0; k < own.rows(); ++k) {
    for (std::size_t i = 0; i < gauges.size(); ++i) own(k, i) = covariates.at_gauges(gauges[i], k);
  }
  solved_ = system.times_inverse(own);
  inner_ = product(solved_, transposed(own));
}

LeftOutTerms::Target LeftOutTerms::at(std::size_t i, std::size_t gauge, double own_similarity, double variance) const {
  double own_shift = 0;
  double solved_shift = 0;
  double inner_shift = 0;
  for (std::size_t k = 0; k < solved_.rows(); ++k) {
    const double shift = covariates_->shifts(gauge, k);
    own_shift += covariates_->at_gauges(gauge, k) * shift;
    solved_shift += solved_(k, i) * shift;
    for (std::size_t j = 0; j < solved_.rows(); ++j)
      inner_shift += shift * inner_(k, j) * covariates_->shifts(gauge, j);
  }
  const double rest = own_similarity - diagonal_factor_ * variance - own_shift;
  const double weight = 1 + solved_shift + rest * pivots_[i];
  return {weight, own_similarity + rest * (weight + solved_shift) + own_shift + inner_shift};
}

}  // namespace isohyet
