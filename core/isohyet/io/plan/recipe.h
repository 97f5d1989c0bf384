#pragma once

#include <string>

#include "isohyet/io/plan/read_plan.h"

/// Serialises a plan as a recipe, which is JSON that a person can edit. docs/recipes.md describes the format.
namespace isohyet {

std::string recipe_text(const ReadPlan& plan);

/// Parses a recipe's JSON into a plan. `name` identifies the recipe in messages. Throws InputError if it is invalid.
ReadPlan parse_recipe(const std::string& text, const std::string& name);

/// Reads a recipe file into a plan. Throws InputError if the file cannot be read or is invalid.
ReadPlan read_recipe(const std::string& path);

}  // namespace isohyet
