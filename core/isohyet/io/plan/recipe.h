#pragma once

#include <string>

#include "isohyet/io/plan/read_plan.h"

/// A plan as JSON that a person can edit. docs/recipes.md has the format.
namespace isohyet {

std::string recipe_text(const ReadPlan& plan);

/// `name` is for messages. Throws InputError.
ReadPlan parse_recipe(const std::string& text, const std::string& name);

/// Throws InputError.
ReadPlan read_recipe(const std::string& path);

}  // namespace isohyet
