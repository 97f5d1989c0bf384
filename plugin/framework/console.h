#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <string>

#include "framework/algorithm.h"

namespace isohyet {

/// Where a run's progress, messages and results go.
class Console : public Progress {
 public:
  enum class Severity { kNote, kWarning, kError };

  using Progress::note;
  using Progress::warn;
  void note(const std::string& message) final { say(Level::kNote, message); }
  void warn(const std::string& message) final { say(Level::kWarning, message); }
  void say(Level level, const Message& message) final {
    write(level == Level::kNote ? Severity::kNote : Severity::kWarning, message);
  }
  void fail(const Message& message) { write(Severity::kError, message); }
  virtual void finish(const Algorithm& algorithm, const Results& results) = 0;

 protected:
  /// write_message and write_progress are never called concurrently. write_progress is called only when the
  /// whole-number percentage rises.
  virtual void write_message(Severity level, const Message& message) = 0;
  virtual void write_progress(int percent) = 0;

 private:
  void write(Severity level, const Message& message);
  void show(double fraction) final;
  bool cancelled() const final;

  std::mutex mutex_;
  std::atomic<int> percent_{-1};
};

/// A console for people. It writes messages on standard error, with a progress bar if that is a terminal, and results
/// on standard output.
std::unique_ptr<Console> text_console();
/// A console for programs. It writes one JSON object a line on standard output, with one of the keys progress, note,
/// warning, error and results. A message that mentions flags also has "parts", a list of its pieces of text and its
/// mentions, so that QGIS can show each flag by its label in the dialog.
std::unique_ptr<Console> json_console();

}  // namespace isohyet
