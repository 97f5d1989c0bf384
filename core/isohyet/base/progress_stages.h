#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Divides a job's progress into consecutive stages in proportion to their costs, as in
/// `auto [reading, fitting] = stages(progress, 1, 4);`
template <typename... Costs>
std::array<ProgressStage, sizeof...(Costs)> stages(Progress& progress, Costs... costs) {
  const auto total = static_cast<double>((costs + ...));
  double done = 0;
  const auto next = [&](double cost) {
    const double from = std::exchange(done, done + cost);
    return ProgressStage(progress, from / total, done / total);
  };
  return {next(static_cast<double>(costs))...};
}

/// Forwards progress and cancellation but discards notes and warnings, for work whose messages were already reported.
class SilentProgress : public MessageStage {
 public:
  using MessageStage::MessageStage;

  void say(Level /*level*/, const Message& /*message*/) override {}
};

/// Returns the progress stage for part `index` (from 0) of a job that has `count` equal parts.
inline ProgressStage nth_stage(Progress& progress, std::size_t index, std::size_t count) {
  return {progress, static_cast<double>(index) / static_cast<double>(count),
          static_cast<double>(index + 1) / static_cast<double>(count)};
}

}  // namespace isohyet
