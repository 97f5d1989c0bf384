#pragma once

#include <array>
#include <string>

#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/model.h"

namespace isohyet {

/// The covariance of the method `auto`: a rough structure with a sill of 1 between near gauges, a smooth one over
/// the region, and a nugget.
Covariance auto_covariance(const Parameters& parameters);
Parameters auto_parameters(const Covariance& covariance);

/// A gauge's own parameter: the factor on its nugget.
inline constexpr const char* kNoiseName = "noise";
/// A gauge's own parameters: its usual rain relative to the network's, and how that swings over the year.
inline constexpr std::array kClimateNames{"climate", "climate_cosine", "climate_sine"};
/// A gauge's own parameters, which carry it into its gaps: its normal in each season, and how far to believe them.
inline constexpr std::array kNormalNames{"normal_djf", "normal_mam", "normal_jja", "normal_son"};
inline constexpr const char* kCredibilityName = "credibility";
/// A month's parameter: which of those normals holds. Without it their mean does.
inline constexpr const char* kSeasonName = "season";
/// 0 for December to February, 1 for March to May, and so on.
inline std::size_t season_of(int month) { return static_cast<std::size_t>(month % 12 / 3); }
/// What turns the variance at a step's typical difference between neighbours into square millimetres.
inline constexpr const char* kErrorScaleName = "error_scale";

/// A saved model that uses heights also holds a fit that does not, with this before each name.
inline constexpr std::string_view kFlatPrefix = "flat_";
Model with_flat_fit(Model model, const Model& flat);
/// That fit alone; none if the model has none.
std::optional<Model> flat_fit_of(const Model& model);

}  // namespace isohyet
