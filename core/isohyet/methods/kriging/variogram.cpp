#include "isohyet/methods/kriging/variogram.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/methods/kriging/variogram_parameters.h"

namespace isohyet {

const VariogramParameters& variogram_parameters() {
  static const VariogramParameters parameters{
      .shape = {.name = "variogram",
                .type = MethodParameter::Type::kChoice,
                .label = "Kriging: variogram",
                .help = "By default the shape that fits best, or exponential if the range is given.",
                .options = {{"exponential", "Exponential"},
                            {"spherical", "Spherical"},
                            {"gaussian", "Gaussian"},
                            {"matern", "Matérn"}}},
      .range = {.name = "range",
                .label = "Kriging: range (m)",
                .help = "The a in exp(-h / a), as in gstat: an exponential levels off at about three times this. "
                        "By default it is fitted.",
                .least = 1e-3},
      .sill = {.name = "sill",
               .label = "Kriging: partial sill (mm²)",
               .help = "The sill less the nugget. By default it is fitted, and scaled by each step's variance."},
      .relative_sill = {.name = "relative_sill"},
      .nugget = {.name = "nugget",
                 .label = "Kriging: nugget (mm²)",
                 .help = "With no sill given, it is a share of each step's variance. "
                         "By default it is fitted, or 0 if the range is given."},
      .smoothness = {.name = "smoothness",
                     .label = "Kriging: Matérn smoothness",
                     .least = 0.1,
                     .most = 10,
                     .default_number = 1.5},
      .angle = {.name = "anisotropy_angle",
                .label = "Kriging: direction of the longest range",
                .help = "In degrees clockwise from north.",
                .most = 360,
                .default_number = 0},
      .ratio = {.name = "anisotropy_ratio",
                .label = "Kriging: shortest range over longest",
                .help = "1 is the same in every direction.",
                .least = 0.01,
                .most = 1,
                .default_number = 1}};
  return parameters;
}

std::vector<std::string> variogram_shape_names() {
  const std::vector<MethodParameter::Option>& shapes = variogram_parameters().shape.options;
  std::vector<std::string> names(shapes.size());
  std::ranges::transform(shapes, names.begin(), &MethodParameter::Option::name);
  return names;
}

Variogram Variogram::from(const Parameters& parameters) {
  const VariogramParameters& known = variogram_parameters();
  Variogram variogram;
  Structure& structure = variogram.structure;
  structure.shape = static_cast<VariogramShape>(known.shape.option_in(parameters));
  structure.range_m = known.range.number_in(parameters);
  structure.smoothness = known.smoothness.number_in(parameters);
  structure.angle_deg = known.angle.number_in(parameters);
  structure.ratio = known.ratio.number_in(parameters);
  variogram.is_relative = !parameters.contains("sill");
  variogram.nugget = parameters.contains("nugget") ? known.nugget.number_in(parameters) : 0;
  if (variogram.is_relative && variogram.nugget > 1 && !parameters.contains("relative_sill")) {
    throw InputError("With no sill, the nugget is a share of each step's variance. Give one from 0 to 1, or {}.",
                     pass("sill"));
  }
  const MethodParameter& sill = variogram.is_relative ? known.relative_sill : known.sill;
  structure.sill = parameters.contains(sill.name) ? sill.number_in(parameters) : 1 - variogram.nugget;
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

}  // namespace isohyet
