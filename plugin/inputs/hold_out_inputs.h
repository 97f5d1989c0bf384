#pragma once

#include <string>

#include "framework/arguments.h"
#include "isohyet/base/progress.h"
#include "isohyet/records/records.h"
#include "isohyet/validation/hold_out.h"

/// The flags that say which gauges a comparison holds out.
namespace isohyet {

struct HoldOutDesign {
  HoldOut plan;
  std::string description;  ///< for the log and the report
};

ParameterList hold_out_parameters();
/// The cross-validation design: leave-one-out, unless a flag asks for folds or test gauges.
HoldOutDesign load_hold_out(const Arguments& arguments, const Records& records, Progress& progress);

}  // namespace isohyet
