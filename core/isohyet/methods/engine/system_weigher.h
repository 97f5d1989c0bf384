#pragma once

#include "isohyet/methods/engine/local_routes.h"
#include "isohyet/methods/system_method.h"

namespace isohyet {

/// Solves the small systems of a SystemMethod with a neighbour limit.
WeigherFactory system_weighers(const SystemMethod& method);

}  // namespace isohyet
