#include "isohyet/methods/model.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

template <typename T>
T parameter_or(const Parameters& parameters, const std::string& name, const T& fallback, const char* kind) {
  const auto found = parameters.find(name);
  if (found == parameters.end()) return fallback;
  if (const T* value = std::get_if<T>(&found->second)) return *value;
  throw InputError("The parameter \"{}\" must be {}. Correct the model file, or calibrate again.", name, kind);
}

}  // namespace

double number_or(const Parameters& parameters, const std::string& name, double fallback) {
  return parameter_or(parameters, name, fallback, "a number");
}

std::string text_or(const Parameters& parameters, const std::string& name, const std::string& fallback) {
  return parameter_or(parameters, name, fallback, "text");
}

}  // namespace isohyet
