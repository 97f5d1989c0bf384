#include "inputs/grid_inputs.h"

#include <algorithm>
#include <numeric>

#include "inputs/idle_flags.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/grid/read_rain_grid.h"
#include "isohyet/io/model_file.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/merging/fit_merge.h"

namespace isohyet {
namespace {

ParameterList grid_details() {
  return {
      {.flag = "grid-variable",
       .label = "Grid: variable",
       .help = "The name of the rain variable, in a file with several variables; or a part of the wanted files' names, "
               "in a folder with several products. By default the variable whose name suggests rain."},
      {.flag = "grid-unit",
       .label = "Grid: unit",
       .help = "Such as mm, tenths, m, inch, mm/h or kg/m2/s. By default as the file or its product says, or else mm."},
      {.flag = "grid-stamps",
       .kind = Kind::kChoice,
       .label = "Grid: which end of a step its time marks",
       .help = "The timestamps of radar accumulations and of ERA5 mostly mark the end of the step.",
       .default_value = "auto",
       .choices = {{"auto", "As the file or product has it, or else the start"},
                   {"start", "The start"},
                   {"end", "The end"},
                   {"middle", "The middle"}}},
      {.flag = "grid-readings",
       .kind = Kind::kChoice,
       .label = "Grid: what its values are",
       .help = "Running totals, such as ERA5-Land's, are differenced to give the rain of each step.",
       .default_value = "auto",
       .choices = {{"auto", "Tell from the file or its values"},
                   {"depth", "The rain of a step"},
                   {"cumulative", "Running totals"}}},
      {.flag = "grid-crs",
       .kind = Kind::kCrs,
       .label = "Grid: CRS",
       .help = "For a grid that states none, or a wrong one."},
      {.flag = "grid-start",
       .kind = Kind::kDate,
       .label = "Grid: first date",
       .help =
           "The date of the first band or file, for a grid that has no dates. Each of the others is one step later."},
      {.flag = "grid-interval",
       .label = "Grid: time step",
       .help = "Such as 5min, 1h, 1d or 1month. By default as the grid's dates show, or else the record's."}};
}

std::string merge_in_words(const MergeModel& model) {
  std::string name = formatted("Merge: {}.", name_of(model.merge));
  if (model.merge != Merge::kAuto) return name;
  if (model.fixed_slope)
    return name + " It chose additive, which did as well at left-out gauges as a fit to this one step.";
  if (!model.uses_grid())
    return name + " The grid did not clearly help at left-out gauges, so the gauges alone are used.";
  std::vector<std::string> terms;
  for (std::size_t term = 0; term < kGridTerms.size(); ++term) {
    if (model.weights[term] == 0) continue;
    terms.push_back(formatted("{} {}", kGridTerms[term].name, significant(model.weights[term], 2)));
    std::ranges::replace(terms.back(), '_', ' ');
  }
  return formatted("{}{}{}.", name,
                   model.climatology ? " The ratio to the climatology has the weight: " : " The grid's weights: ",
                   listed(terms, kGridTerms.size()));
}

void report_errors(const MergeModel& merge, const MergeErrors& errors, Progress& progress) {
  constexpr double kClearlyWorse = 1.02;
  if (is_missing(errors.merged_mm)) return;
  progress.note("Leave-one-out RMSE (with the fit to all gauges): {} mm with the grid, against {} mm without{}",
                significant(errors.merged_mm, 4), significant(errors.gauges_mm, 4),
                errors.is_sample ? ", from a sample of the steps." : ".");
  if (errors.merged_mm <= kClearlyWorse * errors.gauges_mm) return;
  progress.warn("The merge {} is worse than the gauges alone: its error is {}% larger. {}", name_of(merge.merge),
                fixed(100 * (errors.merged_mm / errors.gauges_mm - 1), 0),
                merge.merge == Merge::kAuto
                    ? "Calibrate on this record and this grid."
                    : Message("{} trusts the grid only as far as it helps.", setting("merge", "auto")));
}

}  // namespace

ParameterList grid_parameters() {
  const Parameter grid{
      .flag = "grid",
      .kind = Kind::kGrid,
      .label = "Rain grid (radar, satellite or climatology)",
      .help =
          "To merge with the gauges: a raster, NetCDF, GRIB2 or HDF5 file, or a folder or zip of files that are "
          "dated by their names. One undated raster, or twelve, is a climatology."};
  const Parameter merge{.flag = "merge",
                        .kind = Kind::kChoice,
                        .label = "How to merge the grid",
                        .help =
                            "The automatic merge uses cross-validation to decide how much weight the grid gets, which "
                            "may be none. The others can do worse than the gauges alone.",
                        .default_value = "auto",
                        .choices = {{"auto", "Automatic (recommended)"},
                                    {"drift", "Kriging with the grid as external drift"},
                                    {"additive", "Interpolated differences"},
                                    {"ratio", "Interpolated ratios"},
                                    {"bias", "Mean-field bias"},
                                    {"none", "The grid as it is"}}};
  return advanced_in(Section::kRainGrid,
                     joined({{grid}, only_if({"grid", {}}, joined({{merge}, describing(grid, grid_details())}))}));
}

RainGrid load_rain_grid(const Arguments& arguments, const TimeAxis* record, Progress& progress) {
  const std::string readings = arguments.text("grid-readings");
  GridSource source{.path = arguments.text("grid"),
                    .variable = arguments.optional_text("grid-variable"),
                    .unit = arguments.optional_text("grid-unit"),
                    .stamps = arguments.choice<Stamps>("grid-stamps"),
                    .start = arguments.optional_text("grid-start")};
  if (source.unit == "auto") source.unit.clear();
  if (readings != "auto") source.readings = readings == "depth" ? ReadingKind::kDepth : ReadingKind::kCumulative;
  if (arguments.has("grid-crs")) source.crs = Crs::parse(arguments.text("grid-crs"));
  if (arguments.has("grid-interval")) source.step = parse_step(arguments.text("grid-interval"), "grid-interval");
  if (record != nullptr && record->dated()) source.step_of_record = record->length;
  if (record == nullptr && arguments.has("step")) source.step_of_record = parse_step(arguments.text("step"), "step");
  RainGrid grid = read_rain_grid(source, progress);
  if (!grid.dated()) warn_if_given(arguments, {"grid-stamps", "grid-readings"}, "the grid has no dates", progress);
  return grid;
}

std::optional<MergeModel> saved_merge(const Arguments& arguments, const std::filesystem::path& model) {
  const Parameters stored = read_model_file(model).grid;
  if (stored.empty()) return {};
  const MergeModel merge = MergeModel::from(stored);
  if (arguments.has("grid")) return merge;
  if (!merge.uses_grid()) return {};
  throw InputError("{} was calibrated with a {}, and needs it. {}, or calibrate again without one.", to_utf8(model),
                   merge.climatology ? "climatology" : "rain grid", pass("grid"));
}

GridInput::GridInput(const Arguments& arguments, const Records& records, std::optional<MergeModel> saved,
                     Progress& progress, const Records* selected)
    : arguments_(arguments), saved_(saved) {
  if (!arguments.has("grid")) {
    if (arguments.given("merge")) throw InputError("{} needs a grid to merge. {} too.", setting("merge"), pass("grid"));
    warn_of_details_without_layer(arguments, {"grid"}, progress);
    return;
  }
  if (saved && arguments.given("merge") && arguments.text("merge") != name_of(saved->merge)) {
    throw InputError("The model's merge is {}, but {} is {}. Leave out one of the two.", name_of(saved->merge),
                     setting("merge"), arguments.text("merge"));
  }
  if (std::ranges::any_of(records.rain_mm.values(), [](double mm) { return mm < 0; }))
    throw InputError("A grid can be merged with rain, but not with anomalies. Leave out {}.", setting("grid"));
  const bool needs_gauges = (saved ? name_of(saved->merge) : arguments.text("merge")) != "none";
  RainGrid source = load_rain_grid(arguments, &records.time, progress);
  if (needs_gauges) require_overlap(source.grid, SiteLayer{records.gauges, records.crs}, "the gauges");
  const GridSteps steps(std::move(source), records.time, saved && saved->climatology, progress);
  const bool fits_merge = !saved && arguments.text("merge") == "auto";
  const Records& sampled = selected == nullptr || fits_merge ? records : *selected;
  data_ = std::make_unique<GriddedRecords>(GriddedRecords::read(sampled, steps, progress));
  if (!report_agreement(*data_, progress) && needs_gauges && &sampled == &records) {
    throw InputError(
        "The grid has no data at any gauge at the times when that gauge reported. Check the grid's area and period in "
        "the log above, and {}.",
        setting("grid-crs"));
  }
}

GridInput::Fit GridInput::fit(const Interpolator& interpolator, Progress& progress) const {
  auto [fitting, scoring] = stages(progress, 2, 1);
  const Model& model = interpolator.model();
  MergeModel merge = saved_.value_or(MergeModel{merge_named(arguments_.text("merge")), data_->grid.is_climatology()});
  check_merge(merge, interpolator, data_->grid);
  if (!saved_) merge = fit_merge(merge.merge, model, *data_, fitting);
  progress.note(merge_in_words(merge));
  const MergeErrors errors = merge_errors(merge, model, *data_, scoring);
  report_errors(merge, errors, progress);
  return {merge, errors.merged_mm};
}

std::unique_ptr<Merger> GridInput::merger(const Interpolator& interpolator, Progress& progress) const {
  if (!data_) return nullptr;
  auto [fitting, adjusting] = stages(progress, 1, 1);
  const MergeModel merge = fit(interpolator, fitting).merge;
  if (!merge.uses_grid()) return nullptr;
  if (!merge.interpolates_gauges()) {
    warn_if_given(arguments_, {"through-gauges"},
                  Message("{} does not interpolate the gauges. {} does", setting("merge", name_of(merge.merge)),
                          setting("merge", "auto")),
                  progress);
  }
  const Records& selected = interpolator.records();
  if (&selected == &data_->records) return std::make_unique<Merger>(merge, interpolator, *data_, adjusting);
  const std::vector<Time>& starts = data_->records.time.starts;
  std::vector<std::size_t> steps(selected.time.size());
  std::iota(steps.begin(), steps.end(),
            std::ranges::lower_bound(starts, selected.time.starts.front()) - starts.begin());
  GridSamples at_gauges = data_->at_gauges.with_steps(steps);
  return std::make_unique<Merger>(merge, interpolator, GriddedRecords{selected, data_->grid, std::move(at_gauges)},
                                  adjusting);
}

}  // namespace isohyet
