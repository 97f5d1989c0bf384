#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/detect/plan_search.h"

/// Detects tables of monthly normals: long-term means for the twelve months, with no year.
namespace isohyet {

/// The month number of each heading, such as "Jan", "prec_jan" or "Jan (mm)". Returns an empty list unless the headings
/// are exactly the twelve months.
std::vector<int> months_of_normals(std::span<const std::string> headings);

/// Detects a table of monthly normals, which has no year, and either a column or a row per month. Throws InputError if
/// it has columns for only 9 to 11 months.
bool detect_normals(PlanSearch& search);

}  // namespace isohyet
