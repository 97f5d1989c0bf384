#pragma once

#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/space/point.h"

/// Cartographic generalisation of a rainfall surface before it is contoured. Smoothing the surface, and not the lines,
/// means that isohyets never cross and the filled areas still match them. Cells with no data are NaN, and stay NaN.
namespace isohyet {

/// Applies a Gaussian blur that ignores cells with no data. `sigma_cells` is the standard deviation, in cells, along a
/// row (x) and down a column (y).
Matrix<float> gaussian_smoothed(const Matrix<float>& cells, Point sigma_cells, Progress& progress);

/// Removes small peaks and hollows: each is levelled to the value at which it covers at least `least_cells` cells. This
/// is a morphological area opening and then a closing, by union-find. An isolated patch of data that is smaller than
/// `least_cells` is set to its mean. No other cell changes.
Matrix<float> without_small_extrema(Matrix<float> cells, double least_cells, Progress& progress);

}  // namespace isohyet
