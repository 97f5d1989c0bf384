#include "isohyet/records/common_steps.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

/// The candidate with the most votes, and the smallest such candidate in a tie. `votes` must not be empty.
template <typename Candidate>
Candidate most_voted(const std::map<Candidate, std::size_t>& votes) {
  return std::ranges::max_element(votes, {}, [](const auto& entry) { return entry.second; })->first;
}

Time start_before(const StepSequence& steps, Time time) { return steps.start(steps.index(time)); }

std::chrono::seconds usual_day_start(std::span<const StepSequence> gauges, bool finer_ones_vote) {
  std::map<std::chrono::seconds, std::size_t> votes{{std::chrono::seconds(0), 0}};
  for (const StepSequence& gauge : gauges) {
    if (!is_shorter(gauge.length, kOneDay)) {
      ++votes[time_since_midnight(gauge.first)];
    } else if (finer_ones_vote) {
      ++votes[std::chrono::seconds(0)];
    }
  }
  return most_voted(votes);
}

}  // namespace

StepLength finest_common_step(std::span<const StepSequence> gauges) {
  StepLength step = std::ranges::max(gauges, is_shorter, &StepSequence::length).length;
  for (const StepSequence& gauge : gauges) {
    if (is_shorter(step, kOneDay))
      step.seconds = std::min(std::lcm(step.seconds, gauge.length.seconds), kOneDay.seconds);
  }
  return step;
}

StepSequence align_steps(std::span<const StepSequence> gauges, const StepRequest& request) {
  const StepLength length = request.length;
  std::map<Time, std::size_t> votes;
  for (const StepSequence& gauge : gauges) {
    if (gauge.length == length) ++votes[start_before(gauge, request.start)];
  }
  StepSequence steps{
      length.months > 0 ? make_time(year_of(request.start)) : steps_from_midnight(request.start, length).first, length};
  if (!votes.empty()) steps.first = most_voted(votes);
  if (!is_shorter(length, kOneDay)) {
    steps.first = std::chrono::floor<std::chrono::days>(steps.first) +
                  request.day_start.value_or(usual_day_start(gauges, request.is_chosen));
  }
  return {start_before(steps, request.start), length};
}

bool are_aligned(const StepSequence& a, const StepSequence& b) {
  return a.length == b.length && start_before(a, b.first) == start_before(b, b.first);
}

}  // namespace isohyet
