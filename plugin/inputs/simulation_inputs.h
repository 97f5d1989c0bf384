#pragma once

#include "framework/arguments.h"
#include "isohyet/io/forcing/format.h"

/// The flags that give the period of a hydrological model's simulation.
namespace isohyet {

/// --simulation-from and --simulation-to.
ParameterList simulation_parameters();
/// Pads the series to cover the simulation period, with zeros or with gaps for which the model generates rain, as
/// --gaps and the model allow.
void cover_simulation(const Arguments& arguments, const ForcingFormat& format, SeriesTable& series, Progress& progress);

}  // namespace isohyet
