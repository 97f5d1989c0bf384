#pragma once

#include "isohyet/methods/recipe.h"

namespace isohyet {

/// The names of the methods.
std::vector<std::string> method_names();

/// Throws InputError for an unknown name, or parameters that the method cannot use.
std::unique_ptr<Method> make_method(const std::string& name, const Recipe& recipe);

/// Whether `method` is a known one that has no parameter of this name.
bool is_foreign_parameter(const std::string& method, std::string_view name);

// The same as `make_method` with that name.
std::unique_ptr<Method> make_mean(const Recipe& recipe);
std::unique_ptr<Method> make_thiessen(const Recipe& recipe);
std::unique_ptr<Method> make_idw(const Recipe& recipe);
std::unique_ptr<Method> make_fuzzy(const Recipe& recipe);
std::unique_ptr<Method> make_kriging(const Recipe& recipe);
std::unique_ptr<Method> make_rbf(const Recipe& recipe);
std::unique_ptr<Method> make_irbfn(const Recipe& recipe);
std::unique_ptr<Method> make_auto(const Recipe& recipe);

}  // namespace isohyet
