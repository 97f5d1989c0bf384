#pragma once

#include "inputs/aggregation_inputs.h"
#include "isohyet/merging/grid_steps.h"
#include "isohyet/records/records.h"

/// A rain grid in place of gauges.
namespace isohyet {

bool has_grid_alone(const Arguments& arguments);

struct GridAlone {
  Records records;  ///< the steps, with no gauges
  GridSteps grid;
  OutputSteps output;
  TimeAxis whole;  ///< whatever --from and --to say
};

/// On its own steps or those of --step, from --from to --to. Throws InputError for outputs that need gauges.
GridAlone load_grid_alone(const Arguments& arguments, Progress& progress);

}  // namespace isohyet
