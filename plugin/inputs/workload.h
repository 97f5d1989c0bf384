#pragma once

#include "framework/arguments.h"
#include "isohyet/pipeline/targets.h"
#include "isohyet/records/records.h"

/// How long the stages of an estimation will take. The estimates are rough.
namespace isohyet {

/// The expected processor time of each stage that follows reading, in the order in which the stages run.
struct StageSeconds {
  double rating = 0;
  double sampling = 0;
  double fitting = 0;
  double estimating = 0;
  double simulating = 0;
};

struct Workload {
  const Records& whole;      ///< the record that the method is fitted to
  const Records& estimated;  ///< the steps that are estimated
  std::size_t periods;       ///< rows or bands of the output
  Targets::Kind kind;
  double targets;
};

StageSeconds expected_seconds(const Arguments& arguments, const Workload& work);

/// Advice on how to shorten a run: series_speed_advice for `areal` and `points`, and map_speed_advice for `surface`.
Message series_speed_advice(const Arguments& arguments);
Message map_speed_advice(const Arguments& arguments);

}  // namespace isohyet
