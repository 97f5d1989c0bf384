// Kriging with a covariance, gauge nuggets and a climatology that calibration/auto has fitted to the record.
#include <algorithm>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/kriging/auto_parameters.h"
#include "isohyet/methods/kriging/climatology.h"
#include "isohyet/methods/registry.h"
#include "isohyet/records/records.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

Kriging::Setup auto_setup(const Recipe& recipe) {
  Kriging::Setup setup{.covariance = auto_covariance(recipe.parameters)};
  for (const Parameters& gauge : recipe.by_gauge)
    setup.nugget_factors.push_back(number_within(gauge, kNoiseName, 1, 0, 1e9));
  return setup;
}

/// Empty unless two or more gauges have them.
Matrix<double> stored_figures(const Recipe& recipe) {
  Matrix<double> figures(kClimateNames.size(), recipe.network->size(), kMissing);
  std::size_t known = 0;
  for (std::size_t gauge = 0; gauge < recipe.by_gauge.size(); ++gauge) {
    if (!recipe.by_gauge[gauge].contains(kClimateNames.front())) continue;
    ++known;
    for (std::size_t i = 0; i < kClimateNames.size(); ++i) {
      figures(i, gauge) = number_within(recipe.by_gauge[gauge], kClimateNames[i], 0, -1e9, 1e9);
    }
  }
  return known >= 2 ? figures : Matrix<double>();
}

class AutoKriging : public Kriging {
 public:
  explicit AutoKriging(const Recipe& recipe)
      : Kriging(recipe, auto_setup(recipe)),
        error_scale_(number_within(recipe.parameters, kErrorScaleName, 1, 0, 1e15)),
        all_gauges_(all_indices(network().size())) {
    if (Matrix<double> figures = stored_figures(recipe); !figures.empty() && !neighbourhood().limited()) {
      climatology_.emplace(*this, places(), std::move(figures));
    }
    for (const Location& place : places()) nearest_.push_back(network().nearest(place, 8));
  }

  void similarity(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                  double* own_variance) const override {
    covariances(tile, gauges, rows, own_variance);
    if (!climatology_) {
      share_nuggets(tile, gauges, rows, own_variance);
      return;
    }
    AlignedVector<double> figures = figures_at(tile, gauges.size() == all_gauges_.size() ? rows : nullptr);
    for (const auto& [row, lane] : share_nuggets(tile, gauges, rows, own_variance)) {
      for (std::size_t i = 0; i < climatology_->size(); ++i)
        figures[i * kTileSize + lane] = climatology_->at_gauges()(i, gauges[row]);
    }
    const Matrix<double> at_gauges = figures_of(gauges);
    multiply({at_gauges.data(), at_gauges.columns()}, {figures.data(), kTileSize}, {rows, kTileSize},
             {gauges.size(), at_gauges.columns(), kTileSize}, ProductMode::kAdd);
    if (own_variance != nullptr) add_column_products(figures, figures.data(), own_variance);
  }

  Matrix<double> among(std::span<const std::size_t> gauges) const override {
    Matrix<double> result = Kriging::among(gauges);
    if (!climatology_) return result;
    const Matrix<double> figures = figures_of(gauges);
    std::ranges::transform(result.values(), product(figures, transposed(figures)).values(), result.data(), std::plus());
    return result;
  }

  double highest_target_m() const override {
    const std::optional<HeightEffect>& heights = covariance().heights;
    return heights ? heights->highest_m : Kriging::highest_target_m();
  }

  /// Differences between neighbours follow the error from step to step more closely than the step's variance does.
  double variance_scale(std::span<const double> readings_mm) const override {
    constexpr double kShareOfVariance = 0.05;
    double sum = 0;
    double pairs = 0;
    for (std::size_t gauge = 0; gauge < readings_mm.size(); ++gauge) {
      std::size_t taken = 0;
      for (const Network::Neighbour& other : nearest_[gauge]) {
        const double difference = readings_mm[gauge] - readings_mm[other.gauge];
        if (other.gauge == gauge || is_missing(difference)) continue;
        sum += difference * difference / 2;
        ++pairs;
        if (++taken == 2) break;
      }
    }
    const double variance = variance_of(readings_mm);
    return error_scale_ * ((pairs > 0 ? sum / pairs : variance) + kShareOfVariance * variance);
  }

 private:
  /// `with_all_gauges` are the tile's covariances, if they are at hand.
  AlignedVector<double> figures_at(const Tile& tile, const double* with_all_gauges) const {
    AlignedVector<double> scratch(with_all_gauges == nullptr ? all_gauges_.size() * kTileSize : 0);
    if (with_all_gauges == nullptr) covariances(tile, all_gauges_, scratch.data(), nullptr);
    AlignedVector<double> figures(climatology_->size() * kTileSize);
    climatology_->at_targets(tile, with_all_gauges == nullptr ? scratch.data() : with_all_gauges, figures.data());
    return figures;
  }

  Matrix<double> figures_of(std::span<const std::size_t> gauges) const {
    Matrix<double> figures(gauges.size(), climatology_->size());
    for (std::size_t row = 0; row < gauges.size(); ++row) {
      for (std::size_t i = 0; i < figures.columns(); ++i) figures(row, i) = climatology_->at_gauges()(i, gauges[row]);
    }
    return figures;
  }

  double error_scale_;
  std::vector<std::size_t> all_gauges_;
  std::optional<Climatology> climatology_;
  std::vector<std::vector<Network::Neighbour>> nearest_;
};

}  // namespace

std::unique_ptr<Method> make_auto(const Recipe& recipe) { return std::make_unique<AutoKriging>(recipe); }

}  // namespace isohyet
