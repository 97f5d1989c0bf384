#include "isohyet/methods/inverse_distance.h"

#include <algorithm>
#include <functional>

#include "isohyet/kernels/elementwise.h"

namespace isohyet {
namespace {

double fuzzy_number(const Parameters& given, std::string_view name) {
  return std::ranges::find(FuzzyWeights::parameters(), name, &MethodParameter::name)->number_in(given);
}

/// Sets `grades` to the fuzzy membership grades of 64 differences: (max(difference, close) / mean)^-order.
void grade(const TileRow& differences_m, double close_m, const TileRow& reciprocal_means, double order,
           std::span<double> grades) {
  for (std::size_t i = 0; i < kTileSize; ++i) grades[i] = std::max(differences_m[i], close_m) * reciprocal_means[i];
  raise_to(grades, -order);
}

}  // namespace

const MethodParameter& IdwWeights::power_parameter() {
  static const MethodParameter power{.name = "power",
                                     .label = "IDW: power",
                                     .help = "0 is the plain mean, and a large power tends to Thiessen.",
                                     .most = kLargestCalibratedExponent,
                                     .default_number = 2};
  return power;
}

void IdwWeights::weigh(const double* squared_distances_m2, double* weights) const {
  // The weight of a gauge that coincides with the target. It dominates any other weight, yet does not overflow when
  // multiplied by a reading and summed.
  constexpr double kAtGauge = 1e200;
  if (power == 0) {
    std::fill_n(weights, kTileSize, 1.0);
    return;
  }
  for (std::size_t i = 0; i < kTileSize; ++i) weights[i] = std::max(squared_distances_m2[i], kAtGaugeM2);
  raise_to({weights, kTileSize}, -power / 2);
  for (std::size_t i = 0; i < kTileSize; ++i) weights[i] = squared_distances_m2[i] < kAtGaugeM2 ? kAtGauge : weights[i];
}

const std::vector<MethodParameter>& FuzzyWeights::parameters() {
  static const std::vector<MethodParameter> all{
      {.name = "m", .label = "Fuzzy: order of distance", .most = kLargestCalibratedExponent, .default_number = 2},
      {.name = "n",
       .label = "Fuzzy: order of height difference",
       .most = kLargestCalibratedExponent,
       .default_number = 1},
      {.name = "d_close",
       .label = "Fuzzy: close distance (m)",
       .help = "Gauges nearer than this count as equally near.",
       .most = 1e7,
       .default_number = kFloorM},
      {.name = "h_close",
       .label = "Fuzzy: close height difference (m)",
       .help = "Height differences below this count as equal.",
       .most = 1e5,
       .default_number = 100},
      {.name = "operator",
       .type = MethodParameter::Type::kChoice,
       .label = "Fuzzy: operator",
       .help = "How a gauge's weights for distance and for height difference are combined.",
       .options = {{"root-squares", "Root of squares"},
                   {"sum", "Sum"},
                   {"product", "Product"},
                   {"max", "Maximum"},
                   {"min", "Minimum"}},
       .default_option = "product"}};
  return all;
}

FuzzyWeights::FuzzyWeights(const Parameters& given)
    : m_(fuzzy_number(given, "m")),
      n_(fuzzy_number(given, "n")),
      d_close_m_(std::max(kFloorM, fuzzy_number(given, "d_close"))),
      h_close_m_(std::max(kFloorM, fuzzy_number(given, "h_close"))),
      operator_(static_cast<Operator>(parameters().back().option_in(given))) {}

void FuzzyWeights::weigh(const Differences& differences_m, const Differences& reciprocal_means, double* weights) const {
  const std::span<double> by_distance(weights, kTileSize);
  alignas(64) TileRow by_height;
  grade(differences_m.distance, d_close_m_, reciprocal_means.distance, m_, by_distance);
  grade(differences_m.height, h_close_m_, reciprocal_means.height, n_, by_height);

  const auto join = [&](auto operation) { std::ranges::transform(by_distance, by_height, weights, operation); };
  if (operator_ == Operator::kProduct) join(std::multiplies());
  if (operator_ == Operator::kSum) join(std::plus());
  if (operator_ == Operator::kMax) join([](double a, double b) { return std::max(a, b); });
  if (operator_ == Operator::kMin) join([](double a, double b) { return std::min(a, b); });
  if (operator_ == Operator::kRootSquares) {
    join([](double a, double b) { return a * a + b * b; });
    raise_to(by_distance, 0.5);
  }
}

}  // namespace isohyet
