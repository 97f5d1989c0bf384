// The method `auto`: kriging with a covariance model, per-gauge nuggets and a climatology, all fitted to the record by
// the code in calibration/auto.
#include <algorithm>

#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/method_catalogue/fit_auto.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/methods/kriging/absent_gauges.h"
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

/// The climatology covariates stored in the model (each gauge's relative wetness and annual cycle), as covariates x
/// gauges. Empty unless at least two gauges have them.
Matrix<double> stored_covariates(const Recipe& recipe) {
  Matrix<double> covariates(kClimateNames.size(), recipe.network->size(), kMissing);
  std::size_t known = 0;
  for (std::size_t gauge = 0; gauge < recipe.by_gauge.size(); ++gauge) {
    if (!recipe.by_gauge[gauge].contains(kClimateNames.front())) continue;
    ++known;
    for (std::size_t i = 0; i < kClimateNames.size(); ++i) {
      covariates(i, gauge) = number_within(recipe.by_gauge[gauge], kClimateNames[i], 0, -1e9, 1e9);
    }
  }
  return known >= 2 ? covariates : Matrix<double>();
}

double stored_normal_mm(const Parameters& gauge) {
  const auto of_season = [&gauge](std::size_t season) {
    return number_within(gauge, kNormalNames[season], kMissing, 1e-30, 1e30);
  };
  if (gauge.contains(kSeasonName))
    return of_season(static_cast<std::size_t>(number_within(gauge, kSeasonName, 0, 0, 3)));
  return (of_season(0) + of_season(1) + of_season(2) + of_season(3)) / 4;
}

/// Builds the correction for absent gauges from the long-term means (normals) stored in the model, or returns null if
/// it has none. A gauge without a normal takes that of the nearest gauge that has one.
std::unique_ptr<AbsentGauges> stored_absent_gauges(const Kriging& plain, const Recipe& recipe) {
  std::vector<std::size_t> known;
  for (std::size_t gauge = 0; gauge < recipe.by_gauge.size(); ++gauge) {
    if (recipe.by_gauge[gauge].contains(kCredibilityName)) known.push_back(gauge);
  }
  if (known.empty()) return nullptr;
  std::vector<double> normals_mm;
  std::vector<double> credibility;
  for (std::size_t gauge = 0; gauge < recipe.by_gauge.size(); ++gauge) {
    const auto distance_m = [&](std::size_t other) { return recipe.network->distance_m(gauge, other); };
    const std::size_t source =
        std::ranges::binary_search(known, gauge) ? gauge : std::ranges::min(known, {}, distance_m);
    normals_mm.push_back(stored_normal_mm(recipe.by_gauge[source]));
    credibility.push_back(number_within(recipe.by_gauge[gauge], kCredibilityName, 0, 0, 1));
  }
  return std::make_unique<AbsentGauges>(plain, std::move(normals_mm), std::move(credibility));
}

class AutoKriging : public Kriging {
 public:
  explicit AutoKriging(const Recipe& recipe)
      : Kriging(recipe, auto_setup(recipe)),
        error_scale_(number_within(recipe.parameters, kErrorScaleName, 1, 0, 1e15)),
        all_gauges_(all_indices(network().size())),
        absent_(stored_absent_gauges(*this, recipe)) {
    if (Matrix<double> covariates = stored_covariates(recipe); !covariates.empty() && !neighbourhood().limited()) {
      climatology_.emplace(*this, places(), std::move(covariates));
    }
    for (const Location& place : places()) nearest_.push_back(network().nearest(place, 8));
  }

  std::vector<double> weights(const Location& target, const GapPattern& reported) const override {
    return absent_ ? absent_->weights(target, reported) : Kriging::weights(target, reported);
  }

  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override {
    absent_ ? absent_->zone_weights(zones, groups, sink, progress)
            : Kriging::zone_weights(zones, groups, sink, progress);
  }

  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const override {
    return absent_ ? absent_->estimator(rain_mm, groups, options) : Kriging::estimator(rain_mm, groups, options);
  }

  void similarity(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                  double* own_variance) const override {
    covariances(tile, gauges, rows, own_variance);
    if (!climatology_) {
      share_nuggets(tile, gauges, rows, own_variance);
      return;
    }
    AlignedVector<double> covariates = covariates_at(tile, gauges.size() == all_gauges_.size() ? rows : nullptr);
    const std::vector<Coincidence> shares = share_nuggets(tile, gauges, rows, own_variance);
    const AlignedVector<double> kriged = shares.empty() ? AlignedVector<double>() : covariates;
    for (const auto& [row, lane, share] : shares) {
      for (std::size_t i = 0; i < climatology_->size(); ++i)
        covariates[i * kTileSize + lane] +=
            share * (climatology_->at_gauges()(i, gauges[row]) - kriged[i * kTileSize + lane]);
    }
    const Matrix<double> at_gauges = covariates_of(gauges);
    multiply({at_gauges.data(), at_gauges.columns()}, {covariates.data(), kTileSize}, {rows, kTileSize},
             {gauges.size(), at_gauges.columns(), kTileSize}, ProductMode::kAdd);
    if (own_variance != nullptr) add_column_products(covariates, covariates.data(), own_variance);
  }

  Matrix<double> make_gauge_covariance(std::span<const std::size_t> gauges) const override {
    Matrix<double> result = Kriging::make_gauge_covariance(gauges);
    if (!climatology_) return result;
    const Matrix<double> covariates = covariates_of(gauges);
    std::ranges::transform(result.values(), product(covariates, transposed(covariates)).values(), result.data(),
                           std::plus());
    return result;
  }

  std::optional<LeftOutCovariates> left_out_covariates() const override {
    if (!climatology_) return LeftOutCovariates();
    LeftOutCovariates result{covariates_of(all_gauges_), transposed(climatology_->left_out())};
    std::ranges::transform(result.shifts.values(), result.at_gauges.values(), result.shifts.data(), std::minus());
    return result;
  }

  double highest_target_m() const override {
    const std::optional<HeightEffect>& heights = covariance().heights;
    return heights ? heights->highest_m : Kriging::highest_target_m();
  }

  double lowest_target_m() const override {
    const std::optional<HeightEffect>& heights = covariance().heights;
    return heights ? heights->lowest_m : Kriging::lowest_target_m();
  }

  /// The factor that converts kriging variances to square millimetres at one time step. It is mainly the step's
  /// semivariance between neighbouring gauges, which tracks the actual error more closely than the variance across all
  /// gauges does.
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
  /// Kriges the gauges' climatology covariates (relative wetness and annual cycle) to the tile's 64 targets.
  /// `with_all_gauges` holds the targets' covariances with every gauge, or is null to have them computed here.
  AlignedVector<double> covariates_at(const Tile& tile, const double* with_all_gauges) const {
    AlignedVector<double> scratch(with_all_gauges == nullptr ? all_gauges_.size() * kTileSize : 0);
    if (with_all_gauges == nullptr) covariances(tile, all_gauges_, scratch.data(), nullptr);
    AlignedVector<double> covariates(climatology_->size() * kTileSize);
    climatology_->at_targets(tile, with_all_gauges == nullptr ? scratch.data() : with_all_gauges, covariates.data());
    return covariates;
  }

  Matrix<double> covariates_of(std::span<const std::size_t> gauges) const {
    Matrix<double> covariates(gauges.size(), climatology_->size());
    for (std::size_t row = 0; row < gauges.size(); ++row) {
      for (std::size_t i = 0; i < covariates.columns(); ++i)
        covariates(row, i) = climatology_->at_gauges()(i, gauges[row]);
    }
    return covariates;
  }

  double error_scale_;
  std::vector<std::size_t> all_gauges_;
  std::unique_ptr<AbsentGauges> absent_;
  std::optional<Climatology> climatology_;
  std::vector<std::vector<Network::Neighbour>> nearest_;
};

Model completed_auto(const Model& request, const Records& records, const CompletionOptions& options,
                     Progress& progress) {
  const bool has_gauge_heights = !std::ranges::all_of(records.gauges, is_missing, &Site::elevation_m);
  if (request.parameters.contains("nugget")) {
    if (!is_switched_on(request.parameters, "heights") || (options.targets_have_heights && has_gauge_heights))
      return request;
    std::optional<Model> flat = flat_fit_of(request);
    if (!flat) throw InputError("This model needs the heights of the gauges and of the ground. {}.", pass("dem"));
    progress.warn(
        "This run has no heights, so the model's alternative fit without heights is used. {} to use its more accurate "
        "fit with heights.",
        pass("dem"));
    return std::move(*flat);
  }
  const Neighbourhood neighbourhood = affordable_neighbourhood(request.neighbourhood, records, true, progress);
  ProgressStage first_fit(progress, 0, options.for_any_targets ? 0.6 : 1);
  Model model = fit_auto(neighbourhood, records, options, first_fit);
  if (!options.targets_have_heights && has_gauge_heights) {
    progress.note("The gauges have heights, but the places to estimate have none. In hills, {} for a better result.",
                  pass("dem"));
  }
  if (!options.for_any_targets || !is_switched_on(model.parameters, "heights")) return model;
  progress.note("A second fit, without heights, is added to the model for runs with no DEM.");
  ProgressStage second_fit(progress, 0.6, 1);
  return with_flat_fit(
      std::move(model),
      fit_auto(neighbourhood, records,
               {.targets_have_heights = false, .seed = options.seed, .scores_by_folds = options.scores_by_folds},
               second_fit));
}

}  // namespace

std::unique_ptr<Method> make_auto(const Recipe& recipe) { return std::make_unique<AutoKriging>(recipe); }

MethodDescriptor auto_method() {
  MethodDescriptor method{.name = "auto",
                          .label = "Automatic (recommended)",
                          .make = make_auto,
                          .fit = completed_auto,
                          .is_automatic = true};
  // Only the fit of the method `auto` sets the parameters named below, so they have no label and do not become
  // command-line flags.
  for (const std::string name :
       {"near_range",    "near_angle",    "near_ratio",     "near_height_factor", "far_sill",
        "far_range",     "far_angle",     "far_ratio",      "far_height_factor",  "nugget",
        "heights",       "lowest_height", "highest_height", "reference_height",   "height_trend",
        "height_growth", kNoiseName,      kClimateNames[0], kClimateNames[1],     kClimateNames[2],
        kErrorScaleName, "rmse",          "idw_rmse",       "rmse_by_folds",      kDemScaleName,
        kNormalNames[0], kNormalNames[1], kNormalNames[2],  kNormalNames[3],      kCredibilityName,
        kSeasonName}) {
    method.parameters.push_back({name});
    method.parameters.push_back({std::string(kFlatPrefix) + name});
  }
  return method;
}

}  // namespace isohyet
