#pragma once

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"

/// The flags by which algorithms choose the steps of their output, and sum them.
namespace isohyet {

/// --aggregate, --max-missing, and the flags of the calendar and the index.
ParameterList aggregation_parameters();

struct OutputSteps {
  std::vector<std::size_t> steps;  ///< the steps of the whole record that --from and --to select
  Aggregation aggregation;         ///< how the selected steps are summed
  std::optional<IndexPlan> index;  ///< any index (SPI or percent of normal), with its baseline from the whole record
};

/// The steps that --from and --to select. `whose` names the record in the error if there are none.
std::vector<std::size_t> selected_steps(const Arguments& arguments, const TimeAxis& whole, SumOver over,
                                        const Calendar& calendar, const std::string& whose);

/// Works out which steps the output covers and how they are summed. Warns of flags that have no effect, and of periods
/// that do not line up with the steps. `whose` names the record in messages.
OutputSteps load_output_steps(const Arguments& arguments, const TimeAxis& whole, const std::string& whose,
                              Progress& progress);

}  // namespace isohyet
