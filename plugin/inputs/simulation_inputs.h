#pragma once

#include "framework/arguments.h"
#include "isohyet/io/forcing/format.h"

/// The flags that give the period of a hydrological model's simulation.
namespace isohyet {

/// Declares --simulation-from and --simulation-to, the first and last day that the hydrological model will simulate.
ParameterList simulation_parameters();
/// Pads the series to cover the hydrological model's simulation period: with zeros under --gaps zero, or else with gaps
/// for which the model generates rain. Throws InputError if it cannot generate rain, or if the periods do not overlap.
void cover_simulation(const Arguments& arguments, const ForcingFormat& format, SeriesTable& series, Progress& progress);

}  // namespace isohyet
