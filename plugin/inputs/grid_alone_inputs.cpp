#include "inputs/grid_alone_inputs.h"

#include "inputs/grid_inputs.h"
#include "inputs/idle_flags.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/sums/calendar.h"

namespace isohyet {
namespace {

void check_flags_without_gauges(const Arguments& arguments, Progress& progress) {
  if (arguments.given("merge") && arguments.text("merge") != "none")
    throw InputError("{} needs gauges. {} and {}, or leave it out.", setting("merge", arguments.text("merge")),
                     pass("gauges"), setting("rain"));
  if (const std::string flag = given_flag_needing(arguments, Premise::kGauges); !flag.empty()) {
    throw InputError("{} needs gauges beside the grid. {} and {}, or leave it out.", setting(flag), pass("gauges"),
                     setting("rain"));
  }
  warn_if_given(arguments, flags_idle_without(arguments, Premise::kGauges), "there are no gauges to interpolate",
                progress);
  warn_of_details_without_layer(arguments, {"gauges"}, progress);
  warn_if_given(arguments, details_of(arguments, "rain"),
                Message("it describes a rain table, and the grid's own flags begin with {}", setting("grid")),
                progress);
}

}  // namespace

bool has_grid_alone(const Arguments& arguments) {
  return arguments.has("grid") && !arguments.has("gauges") && !arguments.has("rain") && !arguments.has("rain-folder");
}

GridAlone load_grid_alone(const Arguments& arguments, Progress& progress) {
  check_flags_without_gauges(arguments, progress);
  RainGrid grid = load_rain_grid(arguments, nullptr, progress);
  std::optional<StepLength> step;
  if (arguments.has("step")) step = parse_step(arguments.text("step"), "step");
  const TimeAxis whole = time_axis_of(
      grid, step ? &*step : nullptr,
      arguments.has("day-start") ? parse_time_of_day(arguments.text("day-start")) : std::chrono::seconds(0));
  if (!grid.dated()) warn_if_given(arguments, {"from", "to", "step"}, "the grid has no dates", progress);
  GridSteps steps(std::move(grid), whole, false, progress);
  OutputSteps output = load_output_steps(arguments, whole, "the grid", progress);
  Records records;
  records.time = whole.select(output.steps);
  records.rain_mm = Matrix<double>(output.steps.size(), 0);
  return {std::move(records), std::move(steps), std::move(output), whole};
}

}  // namespace isohyet
