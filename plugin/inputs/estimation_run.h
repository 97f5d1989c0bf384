#pragma once

#include "framework/algorithm.h"
#include "inputs/aggregation_inputs.h"
#include "inputs/grid_inputs.h"
#include "inputs/workload.h"
#include "isohyet/base/run_log.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/maps/proximity.h"
#include "isohyet/pipeline/pipeline.h"
#include "isohyet/space/averaged_terrain.h"

/// The set-up that the `areal`, `points`, `surface` and `storm` commands share. Each builds a Run (log, progress bar
/// and output files), then RunInputs (record and DEM), then an Estimation (the fitted method).
namespace isohyet {

/// The flags that `areal`, `points` and `surface` share, in order: those of the record, `targets` (the flags that say
/// where rain is estimated), and those of the method, the rain grid and the sums over time.
ParameterList estimation_parameters(const ParameterList& targets);
Parameter keep_dry_parameter();

/// A progress bar whose stages are weighted later, once the size of the work is known. Stage k reports its progress as
/// a value from k to k + 1.
class PlannedProgress : public MessageStage {
 public:
  PlannedProgress(Progress& parent, double reading_share);
  /// Divides the part of the progress bar that follows the reading of inputs among the later stages, in proportion to
  /// their expected times. Call it between stages.
  void plan(const StageSeconds& seconds);

 protected:
  void show(double stages_done) override;

 private:
  std::array<double, 7> stage_starts_{};
};

struct RunInputs;

/// A run's log, its output files, and the stages of its progress bar.
struct Run {
  /// Reserves a temporary file for every output, so that a bad output path fails before any work is done.
  Run(const Arguments& given, Progress& console);
  /// Gives each stage its share of the progress bar, and tells the user if the run is expected to be long.
  void plan(const RunInputs& inputs, Targets::Kind kind, double targets);
  /// Moves the finished outputs from their temporary files to their final paths.
  void commit();

  const Arguments& arguments;
  RunLog log;
  StagedOutputs outputs;
  PlannedProgress bar;
  ProgressStage reading;
  ProgressStage rating;  ///< the frequency analysis that gives a storm its return periods
  ProgressStage sampling;
  ProgressStage fitting;
  ProgressStage estimating;
  ProgressStage simulating;

 private:
  Progress& console_;
};

/// The inputs of a run: the whole record (ignoring --from and --to), the DEM, and the steps chosen for output.
struct RunInputs {
  /// Reads the record, and takes the output steps and their aggregation from the flags.
  explicit RunInputs(Run& run);
  /// Uses a record that has already been read, with every step selected and no aggregation.
  RunInputs(Run& run, Records record);

  /// The record, cut to the steps for which output is wanted.
  const Records& selected() const { return part ? *part : whole; }

  Records whole;
  std::vector<double> surveyed_heights_m;  ///< gauge heights as given, before a DEM fills in or replaces any
  std::unique_ptr<Terrain> terrain;        ///< null without a DEM
  OutputSteps output;
  std::optional<Records> part;  ///< the record cut to --from and --to; unset if they select every step
};

/// Where the places at which rain is estimated get their elevations: from the DEM, from the point layer's own heights
/// (kSurvey), or nowhere.
enum class TargetHeightSource { kDem, kDemForElevationZones, kSurvey, kNone };

/// The interpolation method and any gauge-grid merge, fitted to the whole record, and the pipeline that applies them to
/// the selected steps.
class Estimation {
 public:
  /// Fits the method and the merge. `places` are the targets (catchments or points), and `what` names them in messages:
  /// "the catchments". The gauges in `inputs` are given the heights that the model uses. `run` and `inputs` must
  /// outlive this object.
  template <typename Layer>
  Estimation(Run& run, RunInputs& inputs, const Layer& places, const std::string& what, TargetHeightSource heights)
      : inputs_(inputs) {
    check_proximity(Network(inputs.whole.gauges, inputs.whole.crs), places, run.reading);
    const GridInput grid = load_grid_input(run);
    grid.require_over(places, what);
    fit(run, grid, heights);
  }

  const Pipeline& pipeline() const { return *selected_.pipeline; }
  const Interpolator& interpolator() const { return *selected_.interpolator; }
  /// The pipeline that estimates rain at every step of the record, which an index such as the SPI needs. Valid only in
  /// a run with an index. It is `pipeline()` itself if all steps are selected.
  const Pipeline& whole_pipeline() const { return whole_.pipeline ? *whole_.pipeline : pipeline(); }
  const Records& whole_record() const { return inputs_.whole; }
  /// The gauge-grid merger. Null if there is no rain grid, or if the fitted merge does not use it.
  const Merger* merger() const { return selected_.merger.get(); }
  /// The DEM, smoothed over the distance that the fitted interpolation model specifies. Null if the model uses the DEM
  /// unsmoothed.
  const AveragedTerrain* averaged_terrain() const { return averaged_.get(); }
  /// The terrain that gives cells their heights: the smoothed DEM if there is one, or else the DEM. Null without a DEM.
  const Terrain* terrain() const { return averaged_ ? averaged_.get() : inputs_.terrain.get(); }

  /// Logs where the estimates so far fell back on a simpler method, or on the gauges alone.
  void report_fallbacks(Progress& progress) const;
  Results results() const;

 private:
  /// The fitted interpolation method and gauge-grid merge, set up for either the selected steps or the whole record.
  struct Applied {
    std::unique_ptr<Interpolator> interpolator;
    std::unique_ptr<Merger> merger;
    std::unique_ptr<Pipeline> pipeline;
  };

  GridInput load_grid_input(Run& run) const;
  void fit(Run& run, const GridInput& grid, TargetHeightSource heights);
  void apply_to_whole_record(const GridInput& grid, bool keep_dry, Progress& progress);

  RunInputs& inputs_;
  std::unique_ptr<AveragedTerrain> averaged_;
  Applied selected_;
  std::optional<Aggregation> whole_steps_;
  /// Estimates the whole record, as the baseline of the SPI or percent of normal. Empty unless such an index is asked
  /// for and only some steps are selected for output.
  Applied whole_;
};

}  // namespace isohyet
