#pragma once

#include "framework/arguments.h"
#include "isohyet/pipeline/targets.h"
#include "isohyet/records/records.h"

/// Rough predictions of how long each stage of a run will take, for the progress bar and for announcing long runs.
namespace isohyet {

/// The expected processor time of each stage of a run after its inputs are read, in the order in which the stages run.
struct StageSeconds {
  double rating = 0;
  double sampling = 0;
  double fitting = 0;
  double estimating = 0;
  double simulating = 0;
};

struct Workload {
  const Records& whole;      ///< the record that the method is fitted to
  const Records& estimated;  ///< the record cut to the steps at which rain is estimated
  std::size_t periods;       ///< the number of time steps or sums in the output, each a row or a band
  Targets::Kind kind;
  double targets;
};

StageSeconds expected_seconds(const Arguments& arguments, const Workload& work);

/// Advice on how to shorten a run: series_speed_advice for `areal` and `points`, and map_speed_advice for `surface`.
Message series_speed_advice(const Arguments& arguments);
Message map_speed_advice(const Arguments& arguments);

}  // namespace isohyet
