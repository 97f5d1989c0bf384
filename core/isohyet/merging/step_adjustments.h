#pragma once

#include "isohyet/merging/left_out_residuals.h"
#include "isohyet/merging/merge_model.h"

namespace isohyet {

/// Estimates each step's slope or mean-field bias of the gauge readings against a rain grid, such as radar. It keeps
/// sums over the gauges, so that one gauge can be subtracted cheaply for leave-one-out cross-validation.
class StepAdjustments {
 public:
  /// `grid_mm` is the rain grid's value at each gauge (the weighted sum of its smoothed and lagged versions), as steps
  /// x gauges. It and `records` must outlive this.
  StepAdjustments(const MergeModel& merge, const Model& model, const Records& records, const Matrix<double>& grid_mm,
                  Progress& progress);

  StepAdjustment at(std::size_t step) const { return without(step, x_.columns()); }
  StepAdjustment without(std::size_t step, std::size_t gauge) const;

 private:
  /// One step's sums over the gauges, for a regression of y (the readings or their leave-one-out residuals) on x (the
  /// rain grid's values or their leave-one-out residuals).
  struct Sums {
    double count = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;

    void add(double new_x, double new_y, double times);
  };
  /// The figures that decide whether one step's slope of gauge rain against grid rain, in kriging with an external
  /// drift, can be trusted.
  struct DriftEvidence {
    double least_xx = 0;         ///< a regression's sum of squares below this is rounding error, and gives no slope
    std::size_t wet_gauges = 0;  ///< the number of gauges at which the grid has rain
  };

  void use_leave_one_out_residuals(const Model& model, const Records& records, Progress& progress);
  void accumulate_gls_sums(const Model& model, const Records& records, Progress& progress);
  void add_up();
  StepAdjustment drift_slope(const Sums& sums, std::size_t step, std::size_t left_out) const;
  StepAdjustment mean_field_bias(const Sums& sums) const;
  static StepAdjustment shrunk_slope(const Sums& sums);
  /// Restricts a slope of gauge rain against grid rain, fitted to few wet gauges, to the range of grid values at the
  /// gauges, and caps it outside that range. The gauge `left_out` is ignored.
  StepAdjustment guarded(double slope, std::size_t step, std::size_t left_out) const;

  MergeModel merge_;
  const Matrix<double>& readings_mm_;
  const Matrix<double>& grid_mm_;
  Matrix<double> x_;
  Matrix<double> y_;
  std::vector<Sums> sums_;
  std::vector<DriftEvidence> drift_evidence_;  ///< for each step; empty unless the rain grid is an external drift
};

}  // namespace isohyet
