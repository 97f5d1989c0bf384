#include "isohyet/io/grid/product.h"

#include "isohyet/base/text.h"

namespace isohyet {

/// Recognises NOAA's Multi-Radar Multi-Sensor (MRMS) accumulations. Their GRIB metadata state no interval, so the
/// duration comes from the name of the file or the variable.
std::optional<Product> identify_mrms(const GridEvidence& evidence) {
  const std::string variable = lowered(evidence.files.first().variable);
  if (!name_matches(evidence.name, R"(^mrms_.*_\d{8}-\d{6}\.)") &&
      !name_matches(variable, R"(^(radaronly|multisensor|gaugecorr|gaugeonly)_?qpe_?\d+[hm])"))
    return {};
  Product product{.name = "MRMS", .unit = "mm"};
  product.times.stamps = Stamps::kEnd;
  product.times.step = duration_in_name(evidence.name + "_" + variable);
  return product;
}

}  // namespace isohyet
