#pragma once

#include "isohyet/merging/left_out_residuals.h"
#include "isohyet/merging/merge_model.h"

namespace isohyet {

/// Each step's slope or bias. It comes from sums over the gauges, so that any one of them can be taken out again.
class StepAdjustments {
 public:
  /// `grid_mm` is the weighted grid at the gauges.
  StepAdjustments(const MergeModel& merge, const Model& model, const Records& records, const Matrix<double>& grid_mm,
                  Progress& progress);

  StepAdjustment at(std::size_t step) const { return from(sums_[step]); }
  StepAdjustment without(std::size_t step, std::size_t gauge) const;

 private:
  /// Of a regression of y on x.
  struct Sums {
    double count = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double least_xx = 0;  ///< below which x is only rounding

    void add(double new_x, double new_y, double times);
  };

  void take_residuals(const Model& model, const Records& records, Progress& progress);
  void take_precise_residuals(const Model& model, const Records& records, Progress& progress);
  void add_up();
  StepAdjustment from(const Sums& sums) const;

  MergeModel merge_;
  Matrix<double> x_;
  Matrix<double> y_;
  std::vector<Sums> sums_;
};

}  // namespace isohyet
