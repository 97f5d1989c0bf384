#pragma once

#include <array>
#include <string>

#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/methods/model.h"

namespace isohyet {

/// Builds the covariance model of the method `auto` from its parameters: a short-range exponential structure with a
/// sill of 1, a smooth long-range Matérn structure, and a nugget.
Covariance auto_covariance(const Parameters& parameters);
Parameters auto_parameters(const Covariance& covariance);

/// The name of a per-gauge parameter: the factor by which that gauge's nugget is multiplied.
inline constexpr const char* kNoiseName = "noise";
/// The names of the per-gauge climatology parameters: the gauge's mean rain relative to the network's, and the cosine
/// and sine coefficients of that ratio's annual cycle.
inline constexpr std::array kClimateNames{"climate", "climate_cosine", "climate_sine"};
/// The names of the per-gauge parameters that correct estimates while a gauge is absent: its long-term mean (normal) in
/// each season, and their credibility: the fraction of the correction that is applied, from 0 to 1.
inline constexpr std::array kNormalNames{"normal_djf", "normal_mam", "normal_jja", "normal_son"};
inline constexpr const char* kCredibilityName = "credibility";
/// The name of a per-month parameter: the season (0 to 3) whose long-term gauge means apply. Without it, the average of
/// all four seasons' means is used.
inline constexpr const char* kSeasonName = "season";
/// The season of a month (1 to 12): 0 for December to February, 1 for March to May, and so on.
inline std::size_t season_of(int month) { return static_cast<std::size_t>(month % 12 / 3); }
/// The name of the factor that calibrates the error variance. The kriging variance is multiplied by this factor and by
/// the time step's semivariance between neighbouring gauges, to give square millimetres.
inline constexpr const char* kErrorScaleName = "error_scale";

/// A saved model that uses heights also holds a "flat" fit without heights, whose parameter names have this prefix.
inline constexpr std::string_view kFlatPrefix = "flat_";
Model with_flat_fit(Model model, const Model& flat);
/// Extracts the alternative fit without heights, which a saved model holds for use when there is no DEM, or returns
/// nullopt if it has none.
std::optional<Model> flat_fit_of(const Model& model);

}  // namespace isohyet
