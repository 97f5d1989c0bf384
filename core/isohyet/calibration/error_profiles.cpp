#include "isohyet/calibration/error_profiles.h"

#include <algorithm>

#include "isohyet/calibration/sample.h"
#include "isohyet/calibration/search_space.h"

namespace isohyet {
namespace {

constexpr int kProfileIntervals = 40;

ErrorProfile profile_along(const Gene& gene, const SearchSpace& space, const LeaveOneOutError& error,
                           const Parameters& fitted) {
  ErrorProfile profile{.gene = gene, .fitted_value = number_or(fitted, gene.name, 0), .fitted_error = error(fitted)};
  for (int i = 0; i <= kProfileIntervals; ++i) {
    profile.values.push_back(std::min(gene.high, gene.value_at(static_cast<double>(i) / kProfileIntervals)));
  }
  profile.values.insert(std::lower_bound(profile.values.begin(), profile.values.end(), profile.fitted_value),
                        profile.fitted_value);
  for (const Parameters& variant : space.variants) {
    std::vector<Parameters> candidates(profile.values.size(), space.parameters_at(variant, space.genome_of(fitted)));
    for (std::size_t i = 0; i < candidates.size(); ++i) candidates[i][gene.name] = profile.values[i];
    profile.curves.push_back({text_or(variant, "operator", ""), error(candidates)});
  }
  return profile;
}

}  // namespace

std::vector<ErrorProfile> error_profiles(const Records& records, const CalibrationOptions& options, const Model& fitted,
                                         std::size_t most_gauges, Progress& progress) {
  const Network network(records.gauges, records.crs);
  const SearchSpace space(options, network);
  const ScoredSample sample = ScoredSample::for_search(network.size(), all_indices(records.time.size()), options.seed);
  const WetSteps steps(records.rain_mm, sample.steps);
  std::vector<ErrorProfile> profiles;
  ProgressCounter counter(progress, space.genes.size() * (1 + most_gauges));
  const auto add = [&](std::optional<std::size_t> gauge, const Parameters& parameters) {
    const auto targets = gauge ? std::vector{*gauge} : sample.gauges;
    const LeaveOneOutError error(steps, network, targets, fitted.neighbourhood, options.objective);
    for (const Gene& gene : space.genes) {
      profiles.emplace_back(profile_along(gene, space, error, parameters)).gauge = gauge;
      counter.add();
    }
  };
  add(std::nullopt, fitted.parameters);
  for (std::size_t gauge = 0, shown = 0; gauge < network.size() && shown < most_gauges; ++gauge) {
    const auto own = std::find_if(fitted.local.begin(), fitted.local.end(), [&](const LocalParameters& local) {
      return local.gauge == network.id(gauge) && !local.period;
    });
    if (own == fitted.local.end()) continue;
    add(gauge, own->parameters);
    ++shown;
  }
  return profiles;
}

}  // namespace isohyet
