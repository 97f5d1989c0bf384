#include "isohyet/merging/shrunk_least_squares.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace isohyet {
namespace {

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double squared_prediction(const NormalEquations& sums, std::span<const double> weights) {
  double sum = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) sum += weights[i] * dot(sums.xx.row(i), weights);
  return sum;
}

/// Solves non-negative least squares by coordinate descent. A small ridge penalty spreads the weight over nearly
/// collinear predictors.
std::vector<double> non_negative_least_squares(const NormalEquations& sums, const NormalEquations& all) {
  constexpr double kRidgePenalty = 0.01;
  constexpr int kSweeps = 400;
  std::vector<double> weights(sums.xy.size());
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
      // Skip a predictor whose sum of squares is only the rounding error left by subtracting the held-out cases from
      // the sums over all cases.
      if (sums.xx(i, i) <= 1e-9 * all.xx(i, i)) continue;
      const double unexplained = sums.xy[i] - dot(sums.xx.row(i), weights) + sums.xx(i, i) * weights[i];
      weights[i] = std::max(0.0, unexplained / ((1 + kRidgePenalty) * sums.xx(i, i)));
    }
  }
  return weights;
}

}  // namespace

void NormalEquations::add(std::span<const double> x, double y) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    xy[i] += x[i] * y;
    for (std::size_t j = 0; j < x.size(); ++j) xx(i, j) += x[i] * x[j];
  }
}

void NormalEquations::add(const NormalEquations& other, double times) {
  const auto plus = [times](double own, double more) { return own + times * more; };
  std::ranges::transform(xx.values(), other.xx.values(), xx.data(), plus);
  std::ranges::transform(xy, other.xy, xy.begin(), plus);
}

double NormalEquations::gain(std::span<const double> weights) const {
  return 2 * dot(weights, xy) - squared_prediction(*this, weights);
}

std::vector<double> shrunk_non_negative_least_squares(std::span<const NormalEquations> groups) {
  NormalEquations all(groups.front().xy.size());
  for (const NormalEquations& group : groups) all.add(group, 1);
  // Hold out each group of cases (such as one gauge's) in turn, and regress its observations on their predictions from
  // the other groups. The pooled slope measures the out-of-sample skill.
  std::vector<double> products;
  std::vector<double> squares;
  for (const NormalEquations& group : groups) {
    if (std::ranges::all_of(group.xx.values(), [](double sum) { return sum == 0; })) continue;
    NormalEquations others = all;
    others.add(group, -1);
    const std::vector<double> weights = non_negative_least_squares(others, all);
    products.push_back(dot(weights, group.xy));
    squares.push_back(squared_prediction(group, weights));
  }
  const auto count = static_cast<double>(products.size());
  const double product = std::accumulate(products.begin(), products.end(), 0.0);
  if (count < 3 || !(product > 0)) return std::vector<double>(all.xy.size());
  const double slope = product / std::accumulate(squares.begin(), squares.end(), 0.0);
  // The cluster-robust (sandwich) variance for the slope of held-out observations on their predictions, since the cases
  // within a group, such as one gauge's, are not independent.
  double variance = 0;
  for (std::size_t i = 0; i < products.size(); ++i)
    variance += (products[i] - slope * squares[i]) * (products[i] - slope * squares[i]) * count / (count - 1);
  // `least_t` approximates Student's 97.5% quantile. The regression weights are shrunk by a James-Stein factor, which
  // is 0 unless the t statistic of their cross-validated skill exceeds `least_t`.
  const double least_t = 2 + 4 / (count - 1);
  const double shrinkage = std::min(slope, 1.0) * std::max(0.0, 1 - least_t * least_t * variance / (product * product));
  std::vector<double> weights = non_negative_least_squares(all, all);
  for (double& weight : weights) weight *= shrinkage;
  return weights;
}

bool is_within_one_standard_error_of_fit(std::span<const double> weights, std::span<const NormalEquations> groups) {
  NormalEquations all(weights.size());
  for (const NormalEquations& group : groups) all.add(group, 1);
  double lead = 0;
  double squared_leads = 0;
  for (const NormalEquations& group : groups) {
    NormalEquations others = all;
    others.add(group, -1);
    const double own_lead = group.gain(non_negative_least_squares(others, all)) - group.gain(weights);
    lead += own_lead;
    squared_leads += own_lead * own_lead;
  }
  const double variance = squared_leads - lead * lead / static_cast<double>(groups.size());
  return all.gain(weights) > 0 && lead <= std::sqrt(std::max(variance, 0.0));
}

}  // namespace isohyet
