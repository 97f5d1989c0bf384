#pragma once

#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Passes each message on once, though a table may be read twice, and keeps it for a report.
class RunLog : public ProgressStage {
 public:
  explicit RunLog(Progress& parent) : ProgressStage(parent, 0, 1) {}

  void note(const std::string& message) override {
    if (keep(notes_, message)) ProgressStage::note(message);
  }
  void warn(const std::string& message) override {
    if (keep(warnings_, message)) ProgressStage::warn(message);
  }

  /// Only once the work is done.
  const std::vector<std::string>& notes() const { return notes_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  /// False if it has been given before.
  bool keep(std::vector<std::string>& messages, const std::string& message) {
    const std::scoped_lock lock(mutex_);
    const bool is_new = seen_.insert(message).second;
    if (is_new) messages.push_back(message);
    return is_new;
  }

  std::mutex mutex_;
  std::set<std::string> seen_;
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

}  // namespace isohyet
