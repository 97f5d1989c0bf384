#pragma once

#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Forwards each distinct note or warning to the parent Progress only once, even if a table is read twice, and stores
/// the messages for a report.
class RunLog : public MessageStage {
 public:
  using MessageStage::MessageStage;

  void say(Level level, const Message& message) override {
    if (keep(level == Level::kNote ? notes_ : warnings_, message)) MessageStage::say(level, message);
  }

  /// The stored notes and warnings. These accessors take no lock, so call them only after the work has finished.
  const std::vector<Message>& notes() const { return notes_; }
  const std::vector<Message>& warnings() const { return warnings_; }

 private:
  /// Stores the message and returns true, unless the same text has been seen before.
  bool keep(std::vector<Message>& messages, const Message& message) {
    const std::scoped_lock lock(mutex_);
    const bool is_new = seen_.insert(message.text()).second;
    if (is_new) messages.push_back(message);
    return is_new;
  }

  std::mutex mutex_;
  std::set<std::string> seen_;
  std::vector<Message> notes_;
  std::vector<Message> warnings_;
};

}  // namespace isohyet
