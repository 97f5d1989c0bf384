#include "framework/parameter.h"

namespace isohyet {

ParameterList joined(const std::vector<ParameterList>& groups) {
  ParameterList all;
  for (const ParameterList& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

}  // namespace isohyet
