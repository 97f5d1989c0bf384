#include "isohyet/io/grid/product.h"

#include <regex>

#include "isohyet/base/text.h"

namespace isohyet {

// Each of these functions recognises one gridded rain product, and is defined in its own file in products/.
using ProductIdentifier = std::optional<Product>(const GridEvidence&);
ProductIdentifier identify_aorc, identify_chirps, identify_era5, identify_imerg, identify_merra2, identify_mrms,
    identify_nldas, identify_prism, identify_radolan, identify_stage_iv;

Product identify_product(const GridFiles& files, const GridSource& source) {
  const GridEvidence evidence{bare_name(files.name(0)), files, source};
  for (ProductIdentifier* identify :
       {identify_aorc, identify_chirps, identify_era5, identify_imerg, identify_merra2, identify_mrms, identify_nldas,
        identify_prism, identify_radolan, identify_stage_iv}) {
    if (std::optional<Product> product = identify(evidence)) return std::move(*product);
  }
  return {};
}

std::string bare_name(const std::string& path) {
  constexpr std::size_t kLongestName = 300;
  return lowered(path.substr(path.find_last_of("/\\") + 1, kLongestName));
}

bool name_matches(const std::string& name, const char* pattern) { return std::regex_search(name, std::regex(pattern)); }

std::optional<StepLength> duration_in_name(const std::string& name) {
  static const std::regex form(R"([._](\d{1,3})(m|min|h|hr|day)(?=[._]|$))");
  std::smatch parts;
  if (!std::regex_search(name, parts, form) || std::stoi(parts.str(1)) == 0) return {};
  const char unit = parts.str(2).front();
  return StepLength{.seconds =
                        std::int64_t{std::stoi(parts.str(1))} * (unit == 'm' ? 60 : (unit == 'h' ? 3600 : 86'400))};
}

}  // namespace isohyet
