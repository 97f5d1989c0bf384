#include "isohyet/io/grid/product.h"

namespace isohyet {

/// Recognises NASA's MERRA-2. Its hourly means (the "tavg1" collections) are timestamped at the middle of the hour.
std::optional<Product> identify_merra2(const GridEvidence& evidence) {
  if (!name_matches(evidence.name, R"(^merra2_\d{3}\.tavg1_2d_)")) return {};
  Product product{.name = "MERRA-2"};
  product.times.stamps = Stamps::kMiddle;
  product.times.step = StepLength{.seconds = 3600};
  return product;
}

}  // namespace isohyet
