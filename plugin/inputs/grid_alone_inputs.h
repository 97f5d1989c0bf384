#pragma once

#include "inputs/aggregation_inputs.h"
#include "isohyet/merging/grid_steps.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// Whether the run has a rain grid but no gauges.
bool has_grid_alone(const Arguments& arguments);

struct GridAlone {
  Records records;  ///< a record with no gauges, which only carries the selected time steps
  GridSteps grid;
  OutputSteps output;
  TimeAxis whole;  ///< the whole time axis, ignoring --from and --to
};

/// Loads the rain grid of a run with no gauges, on the grid's own steps or those of --step, between --from and --to.
/// Throws InputError if an output needs gauges.
GridAlone load_grid_alone(const Arguments& arguments, Progress& progress);

}  // namespace isohyet
