#include "framework/long_wait.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr double kSecondsBetweenChecks = 5;

}  // namespace

std::string rough_duration(double seconds) {
  const double minutes = seconds / 60;
  const bool is_in_hours = minutes >= 90;
  const double amount = is_in_hours ? minutes / 60 : minutes;
  const double step = amount < 10 ? 1 : 5;
  const auto rounded = static_cast<std::size_t>(std::clamp(step * std::round(amount / step), 1.0, 1e9));
  return "about " + counted(rounded, is_in_hours ? "hour" : "minute");
}

RemainingTimeWatch::RemainingTimeWatch(Progress& console, Message remedy, Clock clock)
    : MessageStage(console),
      remedy_(std::move(remedy)),
      clock_(std::move(clock)),
      start_s_(clock_()),
      next_check_s_(start_s_ + kSecondsBetweenChecks),
      last_check_s_(start_s_) {}

double RemainingTimeWatch::steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void RemainingTimeWatch::show(double fraction) {
  MessageStage::show(fraction);
  const double now_s = clock_();
  if (now_s < next_check_s_) return;
  const std::scoped_lock lock(mutex_);
  if (now_s < next_check_s_ || fraction <= last_fraction_) return;
  // Use the faster of the overall and the recent rate of progress, so that one slow stage raises no false alarm.
  const double pace = std::max(fraction / (now_s - start_s_), (fraction - last_fraction_) / (now_s - last_check_s_));
  const double remaining_s = (1 - fraction) / pace;
  last_check_s_ = now_s;
  last_fraction_ = fraction;
  next_check_s_ = now_s + kSecondsBetweenChecks;
  if (remaining_s <= kLongWaitSeconds) return;
  next_check_s_ = std::numeric_limits<double>::infinity();
  const Message estimate("At the pace so far, the rest of this run takes {}.", rough_duration(remaining_s));
  note(remedy_ == Message() ? estimate : estimate + " " + remedy_);
}

}  // namespace isohyet
