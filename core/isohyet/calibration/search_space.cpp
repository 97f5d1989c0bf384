#include "isohyet/calibration/search_space.h"

#include <algorithm>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

double height_span_m(const Network& network) {
  const auto [lowest, highest] =
      std::minmax_element(network.locations().begin(), network.locations().end(),
                          [](const Location& a, const Location& b) { return a.elevation_m < b.elevation_m; });
  return highest->elevation_m - lowest->elevation_m;
}

/// From the first gauge to the farthest: at least half the network's width.
double network_reach_m(const Network& network) {
  double reach_m = 0;
  for (std::size_t gauge = 1; gauge < network.size(); ++gauge)
    reach_m = std::max(reach_m, network.distance_m(0, gauge));
  return reach_m;
}

Gene exponent_gene(const std::string& name, SearchRange range) {
  if (!(range.low >= 0 && range.low < range.high && range.high <= kLargestCalibratedExponent)) {
    throw InputError(concat("The range of ", name, " is ", range.low, " to ", range.high,
                            ". It must rise, and lie within 0 to ", kLargestCalibratedExponent, "."));
  }
  return {name, range.low, range.high};
}

}  // namespace

SearchSpace::SearchSpace(const CalibrationOptions& options, const Network& network) {
  Parameters held = options.request.parameters;
  const auto vary = [&](const Gene& gene, double customary) {
    if (held.emplace(gene.name, std::clamp(customary, gene.low, gene.high)).second) genes.push_back(gene);
  };
  if (options.request.method == "idw") {
    vary(exponent_gene("power", options.power), 2);
    variants = {held};
    return;
  }
  if (!network.has_heights()) {
    throw InputError("fuzzy needs the height of every gauge. Pass --elevation-field or --dem, or use idw.");
  }
  level = height_span_m(network) <= 1;
  if (level) held.insert({{"n", 0.0}, {"operator", "product"}});
  vary(exponent_gene("m", options.m), 2);
  vary(exponent_gene("n", options.n), 0);
  if (options.fit_h_close && !level) vary({"h_close", 1, height_span_m(network), true}, 1);
  if (options.fit_d_close) vary({"d_close", 1, std::max(10.0, network_reach_m(network)), true}, 1);
  held.insert({{"d_close", 1.0}, {"h_close", 1.0}});
  if (held.contains("operator")) {
    variants = {held};
    return;
  }
  // The first wins a tie, and with n = 0 the product is plain IDW.
  for (const char* name : {"product", "min", "root-squares", "sum", "max"})
    variants.emplace_back(held)["operator"] = name;
}

Parameters SearchSpace::parameters_at(Parameters variant, const Genome& genome) const {
  for (std::size_t i = 0; i < genes.size(); ++i)
    variant[genes[i].name] = std::min(genes[i].value_at(genome[i]), genes[i].high);
  return variant;
}

Genome SearchSpace::genome_of(const Parameters& parameters) const {
  Genome genome;
  for (const Gene& gene : genes) genome.push_back(gene.share_of(number_or(parameters, gene.name, gene.low)));
  return genome;
}

Landscape SearchSpace::landscape(const LeaveOneOutError& error, const Parameters& variant) const {
  return {genes, [this, &error, variant](std::span<const Genome> genomes) {
            std::vector<Parameters> candidates;
            for (const Genome& genome : genomes) candidates.push_back(parameters_at(variant, genome));
            return error(candidates);
          }};
}

}  // namespace isohyet
