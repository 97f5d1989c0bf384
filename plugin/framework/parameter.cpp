#include "framework/parameter.h"

namespace isohyet {

Parameters joined(const std::vector<Parameters>& groups) {
  Parameters all;
  for (const Parameters& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

}  // namespace isohyet
