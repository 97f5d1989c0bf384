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

/// The set-up that `areal`, `points`, `surface` and `storm` share: a Run, then its RunInputs, then their Estimation.
namespace isohyet {

/// The flags of the record, then `targets`, then those of the method, the grid and the sums.
ParameterList estimation_parameters(const ParameterList& targets);
Parameter keep_dry_parameter();

/// A progress bar whose stages get their shares once the size of the work is known. Stage k runs from k to k + 1.
class PlannedProgress : public MessageStage {
 public:
  PlannedProgress(Progress& parent, double reading_share);
  /// Shares out what the reading has left. Call it between stages.
  void plan(const StageSeconds& seconds);

 protected:
  void show(double stages_done) override;

 private:
  std::array<double, 7> stage_starts_{};
};

struct RunInputs;

/// A run's log, its output files, and the stages of its progress bar.
struct Run {
  /// Stages every output, so that a bad path fails at once.
  Run(const Arguments& given, Progress& console);
  /// Gives each stage its share of the progress bar, and announces a long wait.
  void plan(const RunInputs& inputs, Targets::Kind kind, double targets);
  /// Moves the outputs into place.
  void commit();

  const Arguments& arguments;
  RunLog log;
  StagedOutputs outputs;
  PlannedProgress bar;
  ProgressStage reading;
  ProgressStage rating;  ///< a frequency analysis
  ProgressStage sampling;
  ProgressStage fitting;
  ProgressStage estimating;
  ProgressStage simulating;

 private:
  Progress& console_;
};

/// The whole record, whatever --from and --to say, and what goes with it.
struct RunInputs {
  /// The steps and their sums are those of the flags.
  explicit RunInputs(Run& run);
  /// Every step of this record, and no sums.
  RunInputs(Run& run, Records record);

  /// The steps for which output is wanted.
  const Records& selected() const { return part ? *part : whole; }

  Records whole;
  std::vector<double> surveyed_heights_m;  ///< of its gauges, before a DEM adds to them or replaces them
  std::unique_ptr<Terrain> terrain;        ///< null without a DEM
  OutputSteps output;
  std::optional<Records> part;  ///< none if all steps are selected
};

/// Where a run's targets get their heights.
enum class TargetHeightSource { kDem, kDemForElevationZones, kSurvey, kNone };

/// The method and the merge, fitted to the whole record, and the pipeline that applies them to the selected steps.
class Estimation {
 public:
  /// `places` are the targets, as catchments or points, and `what` names them: "the catchments". The gauges of `inputs`
  /// get the heights that the model uses. `run` and `inputs` must outlive this.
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
  /// Only in a run with an index, which needs every step of the record. It may be `pipeline()` itself.
  const Pipeline& whole_pipeline() const { return whole_.pipeline ? *whole_.pipeline : pipeline(); }
  const Records& whole_record() const { return inputs_.whole; }
  /// Null without a grid, or if it is of no use.
  const Merger* merger() const { return selected_.merger.get(); }
  /// The DEM averaged as the model wants it. Null if the model takes it as it is.
  const AveragedTerrain* averaged_terrain() const { return averaged_.get(); }
  /// Where cells get their heights. Null without a DEM.
  const Terrain* terrain() const { return averaged_ ? averaged_.get() : inputs_.terrain.get(); }

  /// Logs where the estimates so far fell back on a simpler method, or on the gauges alone.
  void report_fallbacks(Progress& progress) const;
  Results results() const;

 private:
  /// The model and the merge, applied to some steps.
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
  Applied whole_;  ///< empty unless there is an index, and only some steps are selected
};

}  // namespace isohyet
