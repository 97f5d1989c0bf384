#pragma once

#include "framework/arguments.h"
#include "isohyet/io/forcing/format.h"

/// The flags that give the period of a hydrological model's simulation.
namespace isohyet {

/// --simulation-from and --simulation-to.
ParameterList simulation_parameters();
/// Lengthens the series to cover the simulation, with rain that is generated or 0, as --gaps and the model allow.
void cover_simulation(const Arguments& arguments, const ForcingFormat& format, SeriesTable& series, Progress& progress);

}  // namespace isohyet
