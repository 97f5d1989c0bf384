#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/detect/plan_search.h"

/// Monthly normals: twelve steps that belong to no year.
namespace isohyet {

/// The month that each heading names, as "Jan", "prec_jan" or "Jan (mm)" do, if they are all twelve; else nothing.
std::vector<int> months_of_normals(std::span<const std::string> headings);

/// A table with no year and a column for each month, or a row for each. Throws InputError if it lacks a few months.
bool detect_normals(PlanSearch& search);

}  // namespace isohyet
