#pragma once

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"

/// The flags by which `areal`, `points` and `surface` give an index in place of depths.
namespace isohyet {

ParameterList index_parameters();
bool has_index(const Arguments& arguments);
/// None without --index. Throws InputError for outputs that an index cannot have.
std::optional<IndexRule> load_index_rule(const Arguments& arguments, Progress& progress);

}  // namespace isohyet
