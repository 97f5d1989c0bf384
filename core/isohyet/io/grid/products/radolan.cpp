#include "isohyet/io/grid/product.h"

namespace isohyet {

/// Recognises DWD's RADOLAN radar product as ASCII grids: hourly totals in files such as "RW_20221018-0050.asc", and
/// daily totals in "SF_...".
std::optional<Product> identify_radolan(const GridEvidence& evidence) {
  if (!name_matches(evidence.name, R"(^(rw|sf)[_-]?\d{8}[_-]?\d{4}\.asc)")) return {};
  Product product{.name = "RADOLAN", .unit = "tenths"};
  product.times.stamps = Stamps::kEnd;
  product.times.step = StepLength{.seconds = evidence.name.front() == 'r' ? 3600 : 86'400};
  return product;
}

}  // namespace isohyet
