#pragma once

#include "framework/arguments.h"
#include "outputs/areal/areal_tables.h"
#include "report/report.h"

namespace isohyet {

/// A short phrase for the method, to complete the sentence "It was estimated by ...".
std::string method_in_plain_words(const Model& model);

/// The section of the catchment report that gives the method in words, with its parameters and its error.
void add_method_section(report::Report& page, const ArealResult& result, const Arguments& arguments);

}  // namespace isohyet
