#include "isohyet/methods/registry.h"

#include <array>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

struct RegisteredMethod {
  const char* name;
  std::unique_ptr<Method> (*make)(const Recipe&);
};

constexpr std::array kMethods{
    RegisteredMethod{"mean", make_mean},       RegisteredMethod{"thiessen", make_thiessen},
    RegisteredMethod{"idw", make_idw},         RegisteredMethod{"fuzzy", make_fuzzy},
    RegisteredMethod{"kriging", make_kriging}, RegisteredMethod{"rbf", make_rbf},
    RegisteredMethod{"irbfn", make_irbfn},     RegisteredMethod{"auto", make_auto},

};

}  // namespace

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  names.reserve(kMethods.size());
  for (const RegisteredMethod& method : kMethods) names.emplace_back(method.name);
  return names;
}

std::unique_ptr<Method> make_method(const std::string& name, const Recipe& recipe) {
  for (const RegisteredMethod& method : kMethods) {
    if (name == method.name) return method.make(recipe);
  }
  throw InputError(concat("\"", name, "\" is not a method. Choose one of ", listed(method_names(), 99), "."));
}

}  // namespace isohyet
