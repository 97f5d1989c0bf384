#include "isohyet/calibration/search_space.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/methods/descriptor.h"

namespace isohyet {

Gene exponent_gene(const std::string& name, SearchRange range) {
  if (!(range.low >= 0 && range.low < range.high && range.high <= kLargestCalibratedExponent)) {
    throw InputError(
        "The search range of {} is {} to {}. It must rise from its first value to its second, and lie within 0 to {}.",
        name, range.low, range.high, kLargestCalibratedExponent);
  }
  return {name, range.low, range.high};
}

SearchSpace::SearchSpace(const CalibrationOptions& options, const Network& network) {
  const MethodDescriptor& method = method_named(options.request.method);
  if (method.search == nullptr)
    throw InputError("The optimisers can calibrate only {}, not {}.", searched_method_names(), method.name);
  method.search(options, network, *this);
}

void SearchSpace::vary(const Gene& gene, double customary, Parameters& held) {
  if (held.emplace(gene.name, std::clamp(customary, gene.low, gene.high)).second) genes.push_back(gene);
}

std::string searched_method_names() {
  std::string names;
  for (const MethodDescriptor& method : method_descriptors()) {
    if (method.search != nullptr) names += formatted("{}{}", names.empty() ? "" : " and ", method.name);
  }
  return names;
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

CachedObjective SearchSpace::cached_objective(const LeaveOneOutError& error, const Parameters& variant) const {
  return {genes, [this, &error, variant](std::span<const Genome> genomes) {
            std::vector<Parameters> candidates;
            for (const Genome& genome : genomes) candidates.push_back(parameters_at(variant, genome));
            return error(candidates);
          }};
}

}  // namespace isohyet
