#pragma once

#include <string>

#include "framework/algorithm.h"

namespace isohyet {

/// The declarations of all commands and their parameters as JSON, from which the QGIS provider and the reference page
/// are made.
std::string catalogue_json(const Catalogue& catalogue);

}  // namespace isohyet
