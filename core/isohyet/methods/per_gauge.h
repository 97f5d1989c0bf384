#pragma once

#include "isohyet/methods/kernel_method.h"
#include "isohyet/methods/recipe.h"

namespace isohyet {

using KernelFactory = std::function<std::unique_ptr<KernelMethod>(const Parameters&)>;

/// The method that `make` gives or, if the recipe has parameters by gauge, one in which each target takes the
/// parameters of its nearest gauge.
std::unique_ptr<Method> with_gauge_parameters(const Recipe& recipe, const KernelFactory& make);

}  // namespace isohyet
