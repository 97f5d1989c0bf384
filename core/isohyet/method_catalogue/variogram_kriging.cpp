// Ordinary kriging, or kriging with elevation as an external drift, from one variogram.
#include "isohyet/calibration/variogram/fit_kriging.h"
#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/methods/kriging/variogram.h"
#include "isohyet/methods/kriging/variogram_parameters.h"
#include "isohyet/methods/registry.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

class VariogramKriging : public Kriging {
 public:
  /// Scales the variogram to a total sill of 1, so that the tests for a singular system do not depend on the unit of
  /// rain.
  VariogramKriging(const Recipe& recipe, const Variogram& variogram, Trend trend)
      : Kriging(recipe, unit_setup(variogram, trend, path_in(recipe.network->space()))), variogram_(variogram) {}

  double variance_scale(std::span<const double> readings_mm) const override {
    return (variogram_.structure.sill + variogram_.nugget) * (variogram_.is_relative ? variance_of(readings_mm) : 1);
  }

  std::optional<LeftOutCovariates> left_out_covariates() const override { return LeftOutCovariates(); }

 private:
  static Setup unit_setup(Variogram variogram, Trend trend, Path path) {
    const double total = variogram.structure.sill + variogram.nugget;
    variogram.structure.sill /= total;
    return {.covariance = {.path = path, .structures = {variogram.structure}, .nugget = variogram.nugget / total},
            .trend = trend};
  }

  Variogram variogram_;
};

Model completed_kriging(const Model& request, const Records& records, const CompletionOptions& options,
                        Progress& progress) {
  Model model = request;
  const bool has_range = model.parameters.contains("range");
  model.neighbourhood = affordable_neighbourhood(model.neighbourhood, records, !has_range, progress);
  if (!has_range || is_switched_on(model.parameters, "anisotropy")) {
    model.parameters = fit_kriging(model, records, options.seed, progress, options.estimates);
  }
  return model;
}

}  // namespace

std::unique_ptr<Method> make_kriging(const Recipe& recipe) {
  const bool has_drift = is_switched_on(recipe.parameters, "drift");
  if (has_drift) recipe.require_heights("Kriging with a drift");
  return std::make_unique<VariogramKriging>(recipe, Variogram::from(recipe.parameters),
                                            has_drift ? Trend::kHeight : Trend::kConstant);
}

MethodDescriptor kriging_method() {
  const VariogramParameters& variogram = variogram_parameters();
  const MethodParameter drift{
      .name = "drift",
      .type = MethodParameter::Type::kSwitch,
      .label = "Kriging: elevation as external drift",
      .help = "Models rain as a linear trend with height, fitted again at each step. Needs heights."};
  const MethodParameter anisotropy{.name = "anisotropy",
                                   .type = MethodParameter::Type::kSwitch,
                                   .label = "Kriging: fit anisotropy",
                                   .help = "Lets the fitted range depend on direction."};
  return {.name = "kriging",
          .label = "Kriging",
          .parameters = {variogram.shape, variogram.range, variogram.sill, variogram.relative_sill, variogram.nugget,
                         variogram.smoothness, drift, anisotropy, variogram.angle, variogram.ratio},
          .make = make_kriging,
          .fit = completed_kriging};
}

}  // namespace isohyet
