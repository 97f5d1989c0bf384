#include "inputs/uncertainty_inputs.h"

#include "inputs/idle_flags.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/descriptor.h"

namespace isohyet {
namespace {

constexpr std::int64_t kUsualMembers = 100;

bool has_local_errors(const Estimation& estimation) {
  const Interpolator& interpolator = estimation.interpolator();
  return (estimation.merger() != nullptr || method_named(interpolator.model().method).is_automatic) &&
         interpolator.least_estimate_mm() == 0;
}

}  // namespace

ParameterList uncertainty_parameters(Kind kind) {
  const bool is_map = kind == Kind::kRasterOut;
  const Style style{is_map ? Look::kRainfall : Look::kPlain};
  const std::vector of_depths{Premise::kGauges, Premise::kDepths};
  ParameterList parameters{
      {.flag = "standard-error",
       .kind = kind,
       .label = "Standard error",
       .help = "For each step, from kriging or the automatic method. Errors of rain are skewed, so for an interval "
               "take the lower and upper bounds.",
       .style = {style.look, "error"},
       .needs = {Premise::kGauges}},
      {.flag = "lower",
       .kind = kind,
       .label = "Lower bound",
       .help = "The lower end of a prediction interval around each value, from kriging or the automatic method. The "
               "interval is calibrated on left-out gauges.",
       .style = style,
       .needs = of_depths},
      {.flag = "upper",
       .kind = kind,
       .label = "Upper bound",
       .help = "The upper end of the prediction interval around each value.",
       .style = style,
       .needs = of_depths},
      {.flag = "confidence",
       .kind = Kind::kNumber,
       .label = "Confidence of the interval (%)",
       .help = "The share of true values that should lie between the bounds.",
       .default_value = "90",
       .minimum = 1,
       .maximum = 99},
      {.flag = "ensemble",
       .kind = kind,
       .label = "Ensemble",
       .help = formatted(
           "Conditional simulations: equally likely versions of the rain, which pass through the gauges and have dry "
           "areas and peaks. {}",
           is_map ? "A band for each step and member." : "The date, the member, then a column for each series."),
       .style = {style.look, "members"},
       .needs = of_depths},
      {.flag = "members",
       .kind = Kind::kInteger,
       .label = "Members of the ensemble",
       .help = formatted("By default {}.", kUsualMembers),
       .minimum = 1,
       .maximum = 1000}};
  for (Parameter& parameter : parameters) parameter.per_period = is_output(parameter.kind);
  parameters = idle_without(Premise::kGauges, advanced_in(Section::kUncertainty, std::move(parameters)));
  return only_if({"index", {"none"}}, only_if({"method", {"kriging", "auto"}}, std::move(parameters)));
}

std::size_t ensemble_members(const Arguments& arguments) {
  if (!arguments.has("ensemble")) return 0;
  return static_cast<std::size_t>(arguments.optional_integer("members").value_or(kUsualMembers));
}

UncertaintyRequest::UncertaintyRequest(const Arguments& arguments, const Estimation& estimation, Progress& progress)
    : standard_error(arguments.has("standard-error")),
      local_error(standard_error && has_local_errors(estimation)),
      bounds(arguments.has("lower") || arguments.has("upper")),
      confidence(arguments.number("confidence") / 100),
      members(ensemble_members(arguments)),
      seed(static_cast<std::uint64_t>(arguments.integer("seed"))) {
  const Interpolator& interpolator = estimation.interpolator();
  const Merger* merger = estimation.merger();
  if (standard_error) interpolator.require_standard_error(estimation.pipeline().aggregation().sums());
  if (!bounds)
    warn_if_given(arguments, {"confidence"},
                  Message("neither {} nor {} is asked for", setting("lower"), setting("upper")), progress);
  if (members == 0 && arguments.has("members"))
    throw InputError("{} needs an output file for the ensemble. {} too.", setting("members"), pass("ensemble"));
  if (merger != nullptr && !merger->model().interpolates_gauges() && needs_error_model()) {
    throw InputError(
        "The merge {} does not use kriging, and gives no errors or ensembles. Use {}, or leave out those outputs.",
        name_of(merger->model().merge), setting("merge", "auto"));
  }
  if ((bounds || members > 0) && !interpolator.gives_standard_error()) {
    throw InputError("The method {} gives no intervals or ensembles. Use kriging or auto, or leave out {}, {} and {}.",
                     interpolator.model().method, setting("lower"), setting("upper"), setting("ensemble"));
  }
}

}  // namespace isohyet
