#pragma once

#include <string>
#include <vector>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Holds messages back, so that the log starts with what was understood.
class HeldMessages : public ProgressStage {
 public:
  explicit HeldMessages(Progress& parent) : ProgressStage(parent, 0, 1) {}

  void note(const std::string& message) override { hold(notes_, message); }
  void warn(const std::string& message) override { hold(warnings_, message); }
  void release() {
    for (const std::string& message : notes_) ProgressStage::note(message);
    for (const std::string& message : warnings_) ProgressStage::warn(message);
  }

 private:
  static void hold(std::vector<std::string>& messages, const std::string& message) {
    if (messages.empty() || messages.back() != message) messages.push_back(message);
  }

  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

}  // namespace isohyet
