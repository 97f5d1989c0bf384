#pragma once

#include <string>

#include "isohyet/io/plan/read_plan.h"

/// Serialises a ReadPlan, the description of a rain table's layout, as a recipe, which is JSON that a person can edit.
/// docs/recipes.md describes the format.
namespace isohyet {

std::string recipe_text(const ReadPlan& plan);

/// Parses a recipe, the JSON that describes a rain table's layout, into a ReadPlan. `name` identifies the recipe in
/// messages. Throws InputError if it is invalid.
ReadPlan parse_recipe(const std::string& text, const std::string& name);

/// Reads a recipe, the JSON file that describes a rain table's layout, into a ReadPlan. Throws InputError if the file
/// cannot be read or is invalid.
ReadPlan read_recipe(const std::string& path);

}  // namespace isohyet
