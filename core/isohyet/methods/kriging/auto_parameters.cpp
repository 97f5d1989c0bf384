#include "isohyet/methods/kriging/auto_parameters.h"

#include <algorithm>

#include "isohyet/methods/recipe.h"

namespace isohyet {
namespace {

constexpr std::array kScaleNames{"near_", "far_"};

constexpr double kHuge = 1e15;

Parameters renamed_as_flat(const Parameters& parameters) {
  Parameters renamed;
  for (const auto& [name, value] : parameters) renamed[std::string(kFlatPrefix) + name] = value;
  return renamed;
}

Parameters flat_ones(const Parameters& parameters) {
  Parameters flat;
  for (const auto& [name, value] : parameters) {
    if (name.starts_with(kFlatPrefix)) flat[name.substr(kFlatPrefix.size())] = value;
  }
  return flat;
}

}  // namespace

Covariance auto_covariance(const Parameters& parameters) {
  const auto number = [&](const std::string& name, double least, double most = kHuge) {
    return number_within(parameters, name, kMissing, least, most);
  };
  const bool uses_heights = is_switched_on(parameters, "heights");
  Covariance result{.nugget = number("nugget", 0)};
  for (const std::string scale : kScaleNames) {
    const bool is_near = result.structures.empty();
    result.structures.push_back({.shape = is_near ? VariogramShape::kExponential : VariogramShape::kMatern,
                                 .sill = is_near ? 1 : number("far_sill", 0),
                                 .range_m = number(scale + "range", 1e-6),
                                 .angle_deg = number(scale + "angle", 0, 360),
                                 .ratio = number(scale + "ratio", 1e-6, 1),
                                 .height_factor = uses_heights ? number(scale + "height_factor", 0) : 0});
  }
  if (uses_heights) {
    const double lowest_m = number("lowest_height", -1e5, 1e5);
    result.heights = {lowest_m, number("highest_height", lowest_m, 1e5), number("reference_height", -1e5, 1e5),
                      number("height_trend", 0), number("height_growth", -10, 10)};
  }
  return result;
}

Parameters auto_parameters(const Covariance& covariance) {
  Parameters result{{"heights", covariance.heights ? "yes" : "no"},
                    {"nugget", covariance.nugget},
                    {"far_sill", covariance.structures.back().sill}};
  for (std::size_t i = 0; i < kScaleNames.size(); ++i) {
    const std::string scale = kScaleNames[i];
    const Structure& structure = covariance.structures[i];
    result.insert({{scale + "range", structure.range_m},
                   {scale + "angle", structure.angle_deg},
                   {scale + "ratio", structure.ratio}});
    if (covariance.heights) result[scale + "height_factor"] = structure.height_factor;
  }
  if (const std::optional<HeightEffect>& heights = covariance.heights) {
    result.insert({{"lowest_height", heights->lowest_m},
                   {"highest_height", heights->highest_m},
                   {"reference_height", heights->reference_m},
                   {"height_trend", heights->trend_variance},
                   {"height_growth", heights->growth}});
  }
  return result;
}

Model with_flat_fit(Model model, const Model& flat) {
  model.parameters.merge(renamed_as_flat(flat.parameters));
  for (const LocalParameters& local : flat.local) {
    auto same = std::ranges::find_if(model.local, [&](const LocalParameters& other) {
      return other.gauge == local.gauge && other.period == local.period;
    });
    if (same == model.local.end()) same = model.local.insert(same, {local.gauge, local.period, {}});
    same->parameters.merge(renamed_as_flat(local.parameters));
  }
  return model;
}

std::optional<Model> flat_fit_of(const Model& model) {
  Model flat = model;
  flat.parameters = flat_ones(model.parameters);
  if (flat.parameters.empty()) return {};
  for (LocalParameters& local : flat.local) local.parameters = flat_ones(local.parameters);
  return flat;
}

}  // namespace isohyet
