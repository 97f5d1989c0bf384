#pragma once

#include "framework/arguments.h"
#include "isohyet/pipeline/targets.h"
#include "isohyet/records/records.h"

/// How long the stages of an estimation will take. The estimates are good to a factor of about two.
namespace isohyet {

/// Processor time, in the order of the stages that follow the reading.
struct StageSeconds {
  double rating = 0;
  double sampling = 0;
  double fitting = 0;
  double estimating = 0;
  double simulating = 0;
};

struct Workload {
  const Records& whole;      ///< which the method is fitted to
  const Records& estimated;  ///< the steps that are estimated
  std::size_t periods;       ///< rows or bands of the output
  Targets::Kind kind;
  double targets;
};

StageSeconds expected_seconds(const Arguments& arguments, const Workload& work);

/// What would shorten a run of `areal` or `points`, and one of `surface`.
Message quicker_series(const Arguments& arguments);
Message quicker_map(const Arguments& arguments);

}  // namespace isohyet
