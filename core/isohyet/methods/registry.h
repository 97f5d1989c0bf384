#pragma once

#include "isohyet/methods/recipe.h"

namespace isohyet {

/// The names of the interpolation methods, such as "idw" and "kriging".
std::vector<std::string> method_names();

/// Constructs the named method. Throws InputError for an unknown name, or for parameters that the method cannot use.
std::unique_ptr<Method> make_method(const std::string& name, const Recipe& recipe);

/// True if `method` names a known method, and that method has no parameter called `name`.
bool is_foreign_parameter(const std::string& method, std::string_view name);

// The factories of the individual interpolation methods. Unlike `make_method`, they ignore the parameter "gradient",
// which scales rain with height.
std::unique_ptr<Method> make_mean(const Recipe& recipe);
std::unique_ptr<Method> make_thiessen(const Recipe& recipe);
std::unique_ptr<Method> make_idw(const Recipe& recipe);
std::unique_ptr<Method> make_fuzzy(const Recipe& recipe);
std::unique_ptr<Method> make_kriging(const Recipe& recipe);
std::unique_ptr<Method> make_rbf(const Recipe& recipe);
std::unique_ptr<Method> make_irbfn(const Recipe& recipe);
std::unique_ptr<Method> make_auto(const Recipe& recipe);

}  // namespace isohyet
