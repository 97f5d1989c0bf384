#pragma once

#include "isohyet/methods/descriptor.h"

namespace isohyet {

/// The parameters that describe a variogram in a model.
struct VariogramParameters {
  MethodParameter shape;
  MethodParameter range;
  MethodParameter sill;
  MethodParameter relative_sill;
  MethodParameter nugget;
  MethodParameter smoothness;
  MethodParameter angle;
  MethodParameter ratio;
};

const VariogramParameters& variogram_parameters();

}  // namespace isohyet
