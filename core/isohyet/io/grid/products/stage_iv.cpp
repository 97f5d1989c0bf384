#include "isohyet/io/grid/product.h"

namespace isohyet {

/// Recognises NCEP's Stage IV analysis by file names such as "st4_conus.2020072012.24h.grb2" or "ST4.2010010112.06h".
std::optional<Product> identify_stage_iv(const GridEvidence& evidence) {
  if (!name_matches(evidence.name, R"(^st4(_\w+)?\.\d{10}\.\d\dh)")) return {};
  Product product{.name = "Stage IV", .unit = "mm"};
  product.times.stamps = Stamps::kEnd;
  product.times.step = duration_in_name(evidence.name);
  return product;
}

}  // namespace isohyet
