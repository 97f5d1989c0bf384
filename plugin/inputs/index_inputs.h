#pragma once

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"

/// The flags by which `areal`, `points` and `surface` write the SPI or percent of normal in place of depths of rain.
namespace isohyet {

ParameterList index_parameters();
bool has_index(const Arguments& arguments);
/// The index to compute (SPI or percent of normal), or nothing without --index. Throws InputError if uncertainty
/// outputs are requested too.
std::optional<IndexRule> load_index_rule(const Arguments& arguments, Progress& progress);

}  // namespace isohyet
