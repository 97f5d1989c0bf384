#include "isohyet/io/grid/product.h"

namespace isohyet {

/// Recognises NASA's NLDAS forcing data. Each of its maps is the rain of the hour that ends at its timestamp.
std::optional<Product> identify_nldas(const GridEvidence& evidence) {
  if (!name_matches(evidence.name, R"(^nldas_for[ab]0125_h\.a\d{8}\.\d{4})")) return {};
  Product product{.name = "NLDAS"};
  product.times.stamps = Stamps::kEnd;
  product.times.step = StepLength{.seconds = 3600};
  return product;
}

}  // namespace isohyet
