#pragma once

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Passes a run's messages on, and keeps one of each for its report.
class RunLog : public ProgressStage {
 public:
  explicit RunLog(Progress& parent) : ProgressStage(parent, 0, 1) {}

  void note(const std::string& message) override {
    keep(notes_, message);
    ProgressStage::note(message);
  }
  void warn(const std::string& message) override {
    keep(warnings_, message);
    ProgressStage::warn(message);
  }

  /// Only once the work is done.
  const std::vector<std::string>& notes() const { return notes_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void keep(std::vector<std::string>& messages, const std::string& message) {
    const std::scoped_lock lock(mutex_);
    if (std::ranges::find(messages, message) == messages.end()) messages.push_back(message);
  }

  std::mutex mutex_;
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

}  // namespace isohyet
