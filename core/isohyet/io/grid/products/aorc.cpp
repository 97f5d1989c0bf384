#include "isohyet/io/grid/product.h"

namespace isohyet {

/// Recognises NOAA's Analysis of Record for Calibration (AORC). Each of its maps is the rain of the hour that ends at
/// its timestamp.
std::optional<Product> identify_aorc(const GridEvidence& evidence) {
  if (!name_matches(evidence.name, "^aorc[_.-]") || !evidence.files.first().variable.starts_with("APCP")) return {};
  Product product{.name = "AORC"};
  product.times.stamps = Stamps::kEnd;
  product.times.step = StepLength{.seconds = 3600};
  return product;
}

}  // namespace isohyet
