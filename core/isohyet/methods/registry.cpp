#include "isohyet/methods/registry.h"

#include <algorithm>

#include "isohyet/base/descriptor_list.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/methods/height_gradient.h"

namespace isohyet {

const std::vector<MethodDescriptor>& method_descriptors() {
  // Saved QGIS Processing models store a method by its index in this list, so add new methods only at the end.
  static const std::vector<MethodDescriptor> methods{
      ISOHYET_DESCRIPTOR(MethodDescriptor, mean_method),    ISOHYET_DESCRIPTOR(MethodDescriptor, thiessen_method),
      ISOHYET_DESCRIPTOR(MethodDescriptor, idw_method),     ISOHYET_DESCRIPTOR(MethodDescriptor, fuzzy_method),
      ISOHYET_DESCRIPTOR(MethodDescriptor, kriging_method), ISOHYET_DESCRIPTOR(MethodDescriptor, rbf_method),
      ISOHYET_DESCRIPTOR(MethodDescriptor, irbfn_method),   ISOHYET_DESCRIPTOR(MethodDescriptor, auto_method),
  };
  return methods;
}

const MethodDescriptor* find_method(std::string_view name) {
  const auto found = std::ranges::find(method_descriptors(), name, &MethodDescriptor::name);
  return found != method_descriptors().end() ? &*found : nullptr;
}

const MethodDescriptor& method_named(std::string_view name) {
  if (const MethodDescriptor* method = find_method(name)) return *method;
  throw InputError("\"{}\" is not a method. Choose one of {}.", name, listed(method_names(), 99));
}

std::vector<std::string> method_names() {
  std::vector<std::string> names(method_descriptors().size());
  std::ranges::transform(method_descriptors(), names.begin(), &MethodDescriptor::name);
  return names;
}

bool is_foreign_parameter(const std::string& method, std::string_view name) {
  const MethodDescriptor* known = find_method(method);
  return known != nullptr && !known->has_parameter(name);
}

std::unique_ptr<Method> make_method(const std::string& name, const Recipe& recipe) {
  std::unique_ptr<Method> method = method_named(name).make(recipe);
  if (!recipe.parameters.contains(kGradientName)) return method;
  return with_height_gradient(std::move(method), recipe);
}

}  // namespace isohyet
