#pragma once

#include <string>
#include <vector>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Buffers notes and warnings until release() is called, so that a summary of what was read can be logged first.
class HeldMessages : public MessageStage {
 public:
  using MessageStage::MessageStage;

  void say(Level level, const Message& message) override {
    std::vector<Message>& held = level == Level::kNote ? notes_ : warnings_;
    if (held.empty() || held.back() != message) held.push_back(message);
  }
  void release() {
    for (const Message& message : notes_) parent().note(message);
    for (const Message& message : warnings_) parent().warn(message);
  }

 private:
  std::vector<Message> notes_;
  std::vector<Message> warnings_;
};

}  // namespace isohyet
