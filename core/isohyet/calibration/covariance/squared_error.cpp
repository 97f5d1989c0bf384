#include "isohyet/calibration/covariance/squared_error.h"

#include <numeric>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/methods/engine/gauge_system.h"
#include "isohyet/methods/kriging/unknown_mean.h"

namespace isohyet {
namespace {

struct BlockError {
  double sum = std::numeric_limits<double>::infinity();
  Matrix<double> gradient;
};

/// The sum of squared leave-one-out errors in a block (some gauges, and steps at which all of them reported), and its
/// gradient with respect to the covariance C. With Q the gauges' part of the inverse of the ordinary kriging system,
/// and Z the readings, gauge i's errors are row i of QZ divided by Q(i, i). The gradient follows from dQ = -Q dC Q.
BlockError block_error(const TrainingSet::Block& block, const Matrix<double>& covariance) {
  std::optional<Matrix<double>> found = positive_definite_inverse(square_part(covariance, block.gauges));
  if (!found) return {};
  Matrix<double>& inverse = *found;
  project_out_unknown_mean(inverse);
  const Matrix<double> solved = product(inverse, block.readings);
  Matrix<double> inner = product(solved, block.is_squared ? inverse : transposed(solved));
  double sum = 0;
  for (std::size_t row = 0; row < inverse.rows(); ++row) {
    const double pivot = inverse(row, row);
    if (!(pivot > 0)) return {};
    const double scale = 1 / (pivot * pivot);
    const double squares = inner(row, row) * scale;
    sum += squares;
    for (std::size_t i = 0; i < inverse.rows(); ++i)
      inner(row, i) = 2 * (squares / pivot * inverse(row, i) - scale * inner(row, i));
  }
  return {sum, product(inverse, inner)};
}

}  // namespace

SquaredError squared_error(const TrainingSet& set, std::span<const Matrix<double>> covariances) {
  std::vector<BlockError> errors(set.blocks.size());
  parallel_for(errors.size(),
               [&](std::size_t i) { errors[i] = block_error(set.blocks[i], covariances[set.blocks[i].patch]); });
  SquaredError total;
  for (const Matrix<double>& covariance : covariances)
    total.gradients.emplace_back(covariance.rows(), covariance.rows());
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const TrainingSet::Block& block = set.blocks[i];
    total.sum += errors[i].sum;
    for (std::size_t row = 0; row < errors[i].gradient.rows(); ++row) {
      const std::span<double> sums = total.gradients[block.patch].row(block.gauges[row]);
      for (std::size_t k = 0; k < block.gauges.size(); ++k) sums[block.gauges[k]] += errors[i].gradient(row, k);
    }
  }
  return total;
}

}  // namespace isohyet
