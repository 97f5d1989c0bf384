#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "isohyet/base/progress.h"

namespace isohyet {

/// The user is told in advance of work that is expected to take longer than this.
inline constexpr double kLongWaitSeconds = 60;

/// A duration in words, coarsely rounded because it is an estimate: "about 25 minutes".
std::string rough_duration(double seconds);

/// Estimates the remaining time from the rate of progress, and tells the user once if it is long. This covers work
/// whose cost cannot be predicted, such as a parameter search, and slow machines.
class RemainingTimeWatch : public MessageStage {
 public:
  using Clock = std::function<double()>;  ///< returns the current time in seconds

  /// `remedy` is advice on how to shorten the run, which is appended to the note about a long wait. It may be empty.
  RemainingTimeWatch(Progress& console, Message remedy, Clock clock = steady_seconds);

 protected:
  void show(double fraction) override;

 private:
  static double steady_seconds();

  Message remedy_;
  Clock clock_;
  double start_s_;
  std::mutex mutex_;
  std::atomic<double> next_check_s_;
  double last_check_s_;
  double last_fraction_ = 0;
};

}  // namespace isohyet
