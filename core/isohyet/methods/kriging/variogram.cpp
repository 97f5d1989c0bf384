#include "isohyet/methods/kriging/variogram.h"

#include <cmath>
#include <numbers>

#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/methods/registry.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {

std::vector<std::string> variogram_shape_names() { return {"exponential", "spherical", "gaussian", "matern"}; }

Variogram Variogram::from(const Parameters& parameters) {
  constexpr double kHuge = 1e15;
  Variogram variogram;
  Structure& structure = variogram.structure;
  structure.shape = static_cast<VariogramShape>(choice_among(parameters, "variogram", variogram_shape_names()));
  structure.range_m = number_within(parameters, "range", kMissing, 1e-3, kHuge);
  structure.smoothness = number_within(parameters, "smoothness", 1.5, 0.1, 10);
  structure.angle_deg = number_within(parameters, "anisotropy_angle", 0, 0, 360);
  structure.ratio = number_within(parameters, "anisotropy_ratio", 1, 0.01, 1);
  variogram.is_relative = !parameters.contains("sill");
  variogram.nugget = number_within(parameters, "nugget", 0, 0, kHuge);
  if (variogram.is_relative && variogram.nugget > 1 && !parameters.contains("relative_sill")) {
    throw InputError(
        "With no sill, the nugget is a share of each step's variance. Give one from 0 to 1, or pass --sill.");
  }
  structure.sill =
      number_within(parameters, variogram.is_relative ? "relative_sill" : "sill", 1 - variogram.nugget, 0, kHuge);
  if (structure.sill + variogram.nugget == 0)
    throw InputError("The sill and the nugget are both 0. Give a sill above 0.");
  return variogram;
}

Parameters Variogram::parameters() const {
  Parameters result{{"variogram", variogram_shape_names()[static_cast<std::size_t>(structure.shape)]},
                    {"range", structure.range_m},
                    {is_relative ? "relative_sill" : "sill", structure.sill},
                    {"nugget", nugget}};
  if (structure.shape == VariogramShape::kMatern) result["smoothness"] = structure.smoothness;
  if (structure.ratio < 1)
    result.insert({{"anisotropy_angle", structure.angle_deg}, {"anisotropy_ratio", structure.ratio}});
  return result;
}

std::vector<double> Variogram::semivariances(std::span<const Lag> lags) const {
  const Metric metric = structure.metric();
  std::vector<double> values;
  for (const Lag& lag : lags) {
    const double east = lag.distance_m * std::sin(lag.direction_deg * std::numbers::pi / 180);
    const double north = lag.distance_m * std::cos(lag.direction_deg * std::numbers::pi / 180);
    values.push_back(metric.xx * east * east + metric.xy * east * north + metric.yy * north * north);
  }
  values.resize((lags.size() + kTileSize - 1) / kTileSize * kTileSize);
  structure.correlate(values);
  values.resize(lags.size());
  for (double& value : values) value = nugget + structure.sill * (1 - value);
  return values;
}

namespace {

class VariogramKriging : public Kriging {
 public:
  /// Scales the system to a sill of 1, so that the tests for a singular one do not depend on the unit.
  VariogramKriging(const Recipe& recipe, const Variogram& variogram, Trend trend)
      : Kriging(recipe, unit_setup(variogram, trend, path_in(recipe.network->space()))), variogram_(variogram) {}

  double variance_scale(std::span<const double> readings_mm) const override {
    return (variogram_.structure.sill + variogram_.nugget) * (variogram_.is_relative ? variance_of(readings_mm) : 1);
  }

 private:
  static Setup unit_setup(Variogram variogram, Trend trend, Path path) {
    const double total = variogram.structure.sill + variogram.nugget;
    variogram.structure.sill /= total;
    return {.covariance = {.path = path, .structures = {variogram.structure}, .nugget = variogram.nugget / total},
            .trend = trend};
  }

  Variogram variogram_;
};

}  // namespace

std::unique_ptr<Method> make_kriging(const Recipe& recipe) {
  const bool has_drift = is_switched_on(recipe.parameters, "drift");
  if (has_drift) recipe.require_heights("Kriging with a drift");
  return std::make_unique<VariogramKriging>(recipe, Variogram::from(recipe.parameters),
                                            has_drift ? Trend::kHeight : Trend::kConstant);
}

}  // namespace isohyet
