#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Work that takes longer than this is announced.
inline constexpr double kLongWaitSeconds = 60;

/// Rounded as befits an estimate: "about 25 minutes".
std::string rough_duration(double seconds);

/// Watches the pace of a run's progress, and says once if much time remains. It serves for work whose cost cannot be
/// told beforehand, such as a search, and for slow machines.
class PaceWatch : public MessageStage {
 public:
  using Clock = std::function<double()>;  ///< in seconds

  /// `remedy` says what would shorten the run. It may be empty.
  PaceWatch(Progress& console, Message remedy, Clock clock = steady_seconds);

 protected:
  void show(double fraction) override;

 private:
  static double steady_seconds();

  Message remedy_;
  Clock clock_;
  double start_s_;
  std::mutex mutex_;
  std::atomic<double> next_look_s_;
  double last_look_s_;
  double last_fraction_ = 0;
};

}  // namespace isohyet
