#pragma once

#include "isohyet/methods/engine/local_system_solver.h"

namespace isohyet {

inline LocalSolverFactory system_weighers(const SystemMethod& method) { return local_system_solvers(method); }

}  // namespace isohyet
