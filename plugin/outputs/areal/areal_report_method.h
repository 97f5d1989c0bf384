#pragma once

#include "framework/arguments.h"
#include "outputs/areal/areal_tables.h"
#include "report/report.h"

namespace isohyet {

/// A short phrase for the interpolation method, to complete the sentence "It was estimated by ...".
std::string method_in_plain_words(const Model& model);

/// Adds the section of the catchment report that describes the interpolation method, with its parameters and its
/// cross-validation error.
void add_method_section(report::Report& page, const ArealResult& result, const Arguments& arguments);

}  // namespace isohyet
