#pragma once

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"

/// The flags by which algorithms choose the steps of their output, and sum them.
namespace isohyet {

/// --aggregate, --max-missing, and the flags of the calendar and the index.
ParameterList aggregation_parameters();

struct OutputSteps {
  std::vector<std::size_t> steps;  ///< those of the whole record that --from and --to select
  Aggregation aggregation;         ///< of those steps
  std::optional<IndexPlan> index;  ///< for the same periods, from the whole record
};

/// The steps that --from and --to select. `whose` names the record in the error if there are none.
std::vector<std::size_t> selected_steps(const Arguments& arguments, const TimeAxis& whole, SumOver over,
                                        const Calendar& calendar, const std::string& whose);

/// `whose` names the record in messages. Warns of a flag that has no effect, and of periods that the steps do not fit.
OutputSteps load_output_steps(const Arguments& arguments, const TimeAxis& whole, const std::string& whose,
                              Progress& progress);

}  // namespace isohyet
