#pragma once

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"

/// The flags by which algorithms choose the time steps of their output, and sum them over months, years and so on.
namespace isohyet {

/// Declares --aggregate, --max-missing, --year-start, --months, and the flags for the SPI and percent of normal.
ParameterList aggregation_parameters();

struct OutputSteps {
  std::vector<std::size_t> steps;  ///< the steps of the whole record that --from and --to select
  Aggregation aggregation;         ///< how the selected steps are summed
  std::optional<IndexPlan> index;  ///< any index (SPI or percent of normal), with its baseline from the whole record
};

/// The indices of the steps that --from and --to select. Throws InputError if there are none; `whose` is what that
/// error calls the data, such as "the record" or "the grid".
std::vector<std::size_t> selected_steps(const Arguments& arguments, const TimeAxis& whole, SumOver over,
                                        const Calendar& calendar, const std::string& whose);

/// Works out which steps the output covers and how they are summed. Warns of flags that have no effect, and of summing
/// periods, such as months, that do not line up with the steps. `whose` is what messages call the data, such as "the
/// record".
OutputSteps load_output_steps(const Arguments& arguments, const TimeAxis& whole, const std::string& whose,
                              Progress& progress);

}  // namespace isohyet
