#pragma once

#include "isohyet/methods/engine/local_routes.h"
#include "isohyet/methods/system_method.h"

namespace isohyet {

/// Returns a factory of solvers for a SystemMethod with a limited neighbourhood, as in moving-neighbourhood kriging.
LocalSolverFactory local_system_solvers(const SystemMethod& method);

}  // namespace isohyet
