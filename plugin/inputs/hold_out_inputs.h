#pragma once

#include <string>

#include "framework/arguments.h"
#include "isohyet/base/progress.h"
#include "isohyet/records/records.h"
#include "isohyet/validation/hold_out.h"

/// The flags that say which gauges are held out when `compare` cross-validates the methods.
namespace isohyet {

struct HoldOutDesign {
  HoldOut plan;
  std::string description;  ///< how the gauges are held out, in words, for the log and the report
};

ParameterList hold_out_parameters();
/// The cross-validation design: leave-one-out, unless a flag asks for folds or test gauges. With a rain grid and over
/// 20 gauges, the default is ten folds.
HoldOutDesign load_hold_out(const Arguments& arguments, const Records& records, Progress& progress);

}  // namespace isohyet
