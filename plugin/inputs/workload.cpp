#include "inputs/workload.h"

#include <algorithm>
#include <cmath>

#include "inputs/method_inputs.h"
#include "inputs/uncertainty_inputs.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/records/sampling.h"

// The constants in this file's run-time formulas are seconds on one core, set roughly by profiling synthetic networks.
namespace isohyet {
namespace {

/// The dimensions of a record that determine run time. Wet steps and gap patterns are estimated from a sample of steps.
struct RecordSize {
  explicit RecordSize(const Records& records)
      : gauges(static_cast<double>(records.gauges.size())), steps(static_cast<double>(records.time.size())) {
    constexpr std::size_t kSampledSteps = 200;
    const auto same_gap = [](double one, double other) { return is_missing(one) == is_missing(other); };
    const std::vector<std::size_t> sample = spread_sample(all_indices(records.time.size()), kSampledSteps);
    const double each = steps / static_cast<double>(sample.size());
    for (const std::size_t step : sample) {
      const std::span<const double> readings = records.rain_mm.row(step);
      if (std::ranges::any_of(readings, [](double mm) { return mm > 0; })) wet_steps += each;
      if (step > 0 && !std::ranges::equal(readings, records.rain_mm.row(step - 1), same_gap)) patterns += each;
    }
  }

  double gauges;
  double steps;
  double wet_steps = 0;
  double patterns = 1;  ///< one plus the estimated number of steps at which the gap pattern changes
};

struct MethodCost {
  bool is_fitted;
  bool is_automatic;
  bool solves_systems;
  double neighbours;  ///< how many nearest gauges each estimate uses; 0 if it uses every gauge
};

MethodCost method_cost(const Arguments& arguments, const Records& whole) {
  // A saved model is not read until the fitting stage, so assume that it costs as much as the default method.
  const MethodDescriptor& method = method_named(method_of_flags(arguments));
  const bool is_fitted = method.fit != nullptr;
  Neighbourhood neighbourhood;
  neighbourhood.max_gauges = static_cast<std::size_t>(arguments.optional_integer("max-gauges").value_or(0));
  Progress discarded_progress;
  if (is_fitted) neighbourhood = affordable_neighbourhood(neighbourhood, whole, true, discarded_progress);
  // `is_fitted` also initialises MethodCost::solves_systems, because the methods that need fitting are those that solve
  // linear systems.
  return {is_fitted && !arguments.has("model"), method.is_automatic, is_fitted,
          static_cast<double>(std::min(neighbourhood.max_gauges, whole.gauges.size()))};
}

double leave_one_out_seconds(const RecordSize& whole, const MethodCost& method) {
  const double readings = whole.gauges * whole.wet_steps;
  return method.neighbours > 0 ? 4e-6 * std::min(readings, 7e5) : 3e-7 * std::min(readings, 1e6) + 6e-4 * whole.gauges;
}

double fitting_seconds(const RecordSize& whole, const MethodCost& method) {
  if (!method.is_fitted) return 0.02;
  if (!method.is_automatic) return 0.2;
  return 0.1 + 5e-3 * std::min(whole.gauges, 450.0) + 3e-8 * whole.gauges * whole.steps +
         2 * leave_one_out_seconds(whole, method);
}

/// The expected time to compute the weights and all the estimates at one point or cell.
double seconds_per_place(const RecordSize& size, const MethodCost& method) {
  if (method.neighbours == 0)
    return size.gauges *
           (5e-11 * size.steps + (method.solves_systems ? 2e-11 * size.steps + 1e-8 : 1e-10 * size.patterns));
  const double per_pattern =
      method.solves_systems ? 1.5e-10 * std::pow(method.neighbours, 3) : 2e-9 * method.neighbours;
  return per_pattern * size.patterns + 1e-10 * method.neighbours * size.steps;
}

double seconds_per_zone(const RecordSize& size, const MethodCost& method) {
  if (method.neighbours == 0) return 0.02 + size.gauges * (2e-9 * size.steps + 2e-8 * size.patterns);
  return 0.01 + 1e-7 * size.steps +
         size.patterns * std::pow(method.neighbours, 2) * (method.solves_systems ? 2e-7 : 4e-8);
}

Message speed_advice_with(const Arguments& arguments, Message first) {
  if (arguments.has("ensemble")) first += Message("fewer {}, ", setting("members"));
  return Message("For a quicker run, choose {}a shorter period with {} and {}.",
                 first == Message() ? first : first + "or ", setting("from"), setting("to"));
}

}  // namespace

StageSeconds expected_seconds(const Arguments& arguments, const Workload& work) {
  const RecordSize whole(work.whole);
  const RecordSize size(work.estimated);
  const MethodCost method = method_cost(arguments, work.whole);
  const bool are_zones = work.kind == Targets::Kind::kZones;
  const double places = work.targets * (are_zones ? kTileSize : 1);
  const double sweeping = places * seconds_per_place(size, method);
  const double writing =
      work.targets * static_cast<double>(work.periods) * (work.kind == Targets::Kind::kCells ? 2e-8 : 1e-7);

  StageSeconds seconds{.fitting = fitting_seconds(whole, method),
                       .estimating = writing + (are_zones ? work.targets * seconds_per_zone(size, method) : sweeping)};
  if (arguments.has("grid")) {
    // Most of a rain grid's cost is in opening and unpacking its raster for each step. Fitting and estimating read the
    // grid again, so that time is added to them too.
    seconds.sampling = 0.1 + 1e-3 * size.steps;
    seconds.fitting += 2 * seconds.sampling;
    seconds.estimating += seconds.sampling + 2 * sweeping;
  }
  const bool has_bounds = arguments.has("lower") || arguments.has("upper");
  const auto members = static_cast<double>(ensemble_members(arguments));
  if (!has_bounds && members == 0 && !arguments.has("standard-error")) return seconds;
  seconds.simulating = 0.3 + leave_one_out_seconds(whole, method);
  if (arguments.has("standard-error")) seconds.simulating += 2 * sweeping + writing + 1e-7 * places * size.wet_steps;
  if (has_bounds) seconds.simulating += 2 * sweeping + 8 * writing + 2.5e-7 * places * size.wet_steps;
  const double gauges_used = method.neighbours > 0 ? method.neighbours : size.gauges;
  seconds.simulating += members * (writing + places * size.wet_steps * (3e-8 + 1.2e-10 * gauges_used));
  return seconds;
}

Message series_speed_advice(const Arguments& arguments) { return speed_advice_with(arguments, {}); }

Message map_speed_advice(const Arguments& arguments) {
  return speed_advice_with(arguments, Message("a larger {}, ", setting("cell-size")));
}

}  // namespace isohyet
