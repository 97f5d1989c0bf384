#pragma once

#include "inputs/estimation_run.h"
#include "outputs/areal/areal_tables.h"

/// The outputs of `areal` other than series. Each is declared beside its writer, in areal_extras.cpp.
namespace isohyet {

ParameterList areal_extra_parameters();
/// Writes each of the extra outputs that the user requested.
void write_areal_extras(Run& run, const ArealResult& result);

}  // namespace isohyet
