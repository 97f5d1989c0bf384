#include "inputs/estimation_run.h"

#include <cmath>
#include <numeric>

#include "framework/long_wait.h"
#include "inputs/anomaly_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/methods/descriptor.h"
#include "outputs/gauge_results.h"
#include "outputs/series_outputs.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

/// The share of the progress bar for reading the inputs. It is a guess, made before the record's size is known.
double reading_share(const Arguments& arguments) {
  const bool simulates = arguments.has("lower") || arguments.has("upper") || arguments.has("ensemble");
  return simulates ? 0.03 : 0.15;
}

Records load_whole_record(const Arguments& arguments, Progress& progress) {
  RecordSource source = record_source(arguments);
  if (source.rain.from.empty() && source.rain.to.empty()) return read_records(source, progress);
  source.rain.from = source.rain.to = {};
  try {
    if (Records whole = read_records(source, progress); whole.time.dated()) return whole;
  } catch (const InputError& error) {
    Records part = load_records(arguments, progress);
    progress.warn(
        "Only the dates from {} to {} are used for fitting, which can be much less accurate, since the whole record "
        "cannot be read: {}",
        setting("from"), setting("to"), error.message());
    return part;
  }
  // The record has no dates. Read it again with --from and --to, so that the reader reports why they cannot apply.
  return load_records(arguments, progress);
}

std::vector<double> heights_of(std::span<const Site> gauges) {
  std::vector<double> heights_m;
  for (const Site& gauge : gauges) heights_m.push_back(gauge.elevation_m);
  return heights_m;
}

/// Warns that gauges opening and closing can bias the SPI or percent of normal, if a tenth or more of the readings are
/// missing. The method `auto` gets no warning: it alone keeps a place's long-term mean steady as the network changes.
void warn_if_network_biases_index(const Model& model, const Records& records, Progress& progress) {
  const std::span<const double> readings = records.rain_mm.values();
  const auto missing = static_cast<std::size_t>(std::ranges::count_if(readings, is_missing));
  if (method_named(model.method).is_automatic || 10 * missing < readings.size()) return;
  progress.warn(
      "{}% of the readings are missing. Where gauges opened or closed, this method changes the long-term mean, and the "
      "SPI or percent of normal mistakes that for a wet or dry spell. To avoid it, {}, or fill the gaps first.",
      100 * missing / readings.size(), pass("method", "auto"));
}

bool keeps_dry(const Arguments& arguments, const Records& records, Progress& progress) {
  if (records.time.size() == 1)
    warn_if_given(arguments, {"keep-dry"}, "with only one step, there is no other step to move its rain to", progress);
  return arguments.boolean("keep-dry") && records.time.size() > 1;
}

}  // namespace

ParameterList estimation_parameters(const ParameterList& targets) {
  return joined({record_parameters(),
                 {keep_negative_parameter()},
                 targets,
                 method_parameters(),
                 grid_parameters(),
                 aggregation_parameters()});
}

Parameter keep_dry_parameter() {
  return {.flag = "keep-dry",
          .kind = Kind::kBoolean,
          .label = "Keep dry steps dry",
          .help =
              "Sets the steps with the least rain to zero, until each series is dry as often as the gauges near it. "
              "The rain that is removed is added to the other steps.",
          .advanced = true,
          .section = Section::kMethod,
          .needs = {Premise::kDepths},
          .idle_without = {Premise::kGauges}};
}

PlannedProgress::PlannedProgress(Progress& parent, double reading_share)
    : MessageStage(parent), stage_starts_{0, reading_share} {
  plan({.estimating = 1});
}

void PlannedProgress::plan(const StageSeconds& seconds) {
  std::array ends{seconds.rating, seconds.sampling, seconds.fitting, seconds.estimating, seconds.simulating};
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  // The last 2% of the progress bar is kept for writing the outputs.
  for (std::size_t i = 0; i < ends.size(); ++i)
    stage_starts_[i + 2] = std::lerp(stage_starts_[1], 0.98, ends[i] / ends.back());
}

void PlannedProgress::show(double stages_done) {
  const std::size_t stage = std::min(static_cast<std::size_t>(stages_done), stage_starts_.size() - 2);
  parent().advance(std::lerp(stage_starts_[stage], stage_starts_[stage + 1], stages_done - static_cast<double>(stage)));
}

Run::Run(const Arguments& given, Progress& console)
    : arguments(given),
      log(console),
      bar(log, reading_share(given)),
      reading(bar, 0, 1),
      rating(bar, 1, 2),
      sampling(bar, 2, 3),
      fitting(bar, 3, 4),
      estimating(bar, 4, 5),
      simulating(bar, 5, 6),
      console_(console) {
  stage_all(arguments, outputs);
}

void Run::plan(const RunInputs& inputs, Targets::Kind kind, double targets) {
  const Records& estimated = inputs.output.index ? inputs.whole : inputs.selected();
  const StageSeconds seconds =
      expected_seconds(arguments, {inputs.whole, estimated, inputs.output.aggregation.periods().size(), kind, targets});
  bar.plan(seconds);
  const double wait_s = (seconds.sampling + seconds.fitting + seconds.estimating + seconds.simulating) /
                        static_cast<double>(thread_count());
  if (wait_s <= kLongWaitSeconds) return;
  // The time estimate depends on the machine, so it goes to the console only, and not to the log that reports include.
  console_.note("This run will take {}. {}", rough_duration(wait_s),
                kind == Targets::Kind::kCells ? map_speed_advice(arguments) : series_speed_advice(arguments));
}

void Run::commit() {
  log.advance(1);
  outputs.commit();
}

RunInputs::RunInputs(Run& run)
    : whole(load_whole_record(run.arguments, run.reading)),
      surveyed_heights_m(heights_of(whole.gauges)),
      terrain(load_terrain(run.arguments, whole, run.reading)),
      output(load_output_steps(run.arguments, whole.time, "the record", run.reading)) {
  if (output.steps.size() == whole.time.size()) return;
  part = whole.with_steps(output.steps);
  run.log.note("The output is for {}, which is {} of the record's {}.", describe_period(part->time),
               output.steps.size(), counted(whole.time.size(), "step"));
}

RunInputs::RunInputs(Run& run, Records record)
    : whole(std::move(record)),
      surveyed_heights_m(heights_of(whole.gauges)),
      terrain(load_terrain(run.arguments, whole, run.reading)),
      output{all_indices(whole.time.size()), Aggregation(whole.time, SumOver::kStep)} {}

GridInput Estimation::load_grid_input(Run& run) const {
  const Arguments& arguments = run.arguments;
  const auto saved = arguments.has("model") ? saved_merge(arguments, arguments.path("model")) : std::nullopt;
  return {arguments, inputs_.whole, saved, run.sampling, inputs_.output.index ? nullptr : &inputs_.selected()};
}

void Estimation::fit(Run& run, const GridInput& grid, TargetHeightSource heights) {
  auto [of_method, of_merge] = stages(run.fitting, 3, grid.data() != nullptr ? 2 : 0);
  Records& whole = inputs_.whole;
  const Terrain* dem = inputs_.terrain.get();
  const bool is_surveyed = heights == TargetHeightSource::kSurvey;
  const bool have_heights = is_surveyed || (dem != nullptr && heights != TargetHeightSource::kNone);
  const Model model = load_model(run.arguments, whole, have_heights, is_surveyed ? nullptr : dem, of_method);
  averaged_ =
      adopt_model_heights(model, dem, whole.gauges, whole.crs, heights == TargetHeightSource::kDemForElevationZones);
  if (inputs_.part) inputs_.part->gauges = whole.gauges;
  selected_.interpolator = std::make_unique<Interpolator>(model, inputs_.selected());
  selected_.merger = grid.merger(interpolator(), of_merge);
  const bool keep_dry = keeps_dry(run.arguments, inputs_.output.index ? whole : inputs_.selected(), run.log);
  selected_.pipeline =
      std::make_unique<Pipeline>(interpolator(), inputs_.output.aggregation, Transforms{merger(), keep_dry});
  if (inputs_.output.index) warn_if_network_biases_index(model, whole, run.log);
  ProgressStage finishing(of_merge, 1, 1);
  if (inputs_.output.index && inputs_.part) apply_to_whole_record(grid, keep_dry, finishing);
}

void Estimation::apply_to_whole_record(const GridInput& grid, bool keep_dry, Progress& progress) {
  whole_.interpolator = std::make_unique<Interpolator>(interpolator().model(), inputs_.whole);
  if (merger() != nullptr)
    whole_.merger = std::make_unique<Merger>(merger()->model(), *whole_.interpolator, *grid.data(), progress);
  whole_steps_.emplace(inputs_.whole.time, SumOver::kStep);
  whole_.pipeline =
      std::make_unique<Pipeline>(*whole_.interpolator, *whole_steps_, Transforms{whole_.merger.get(), keep_dry});
}

void Estimation::report_fallbacks(Progress& progress) const {
  const Applied& used = whole_.pipeline ? whole_ : selected_;
  if (used.merger) used.merger->report(progress);
  used.interpolator->report_fallbacks(progress);
}

Results Estimation::results() const {
  Results results = gauge_results(inputs_.selected());
  results.merge(captions(method_in_brief(interpolator().model()), inputs_.selected().time, inputs_.output));
  return results;
}

}  // namespace isohyet
