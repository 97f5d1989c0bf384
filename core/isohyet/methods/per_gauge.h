#pragma once

#include "isohyet/methods/kernel_method.h"
#include "isohyet/methods/recipe.h"

namespace isohyet {

using KernelFactory = std::function<std::unique_ptr<KernelMethod>(const Parameters&)>;

/// Builds a method with `make`. If the recipe has per-gauge parameters, builds one method per gauge, and each target
/// uses the method of its nearest gauge.
std::unique_ptr<Method> with_gauge_parameters(const Recipe& recipe, const KernelFactory& make);

}  // namespace isohyet
