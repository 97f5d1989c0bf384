#pragma once

#include "isohyet/methods/engine/local_routes.h"
#include "isohyet/methods/system_method.h"

namespace isohyet {

/// Solves the small systems of a SystemMethod with a neighbour limit.
LocalSolverFactory local_system_solvers(const SystemMethod& method);

}  // namespace isohyet
