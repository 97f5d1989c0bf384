#pragma once

#include <atomic>
#include <cstddef>
#include <string>
#include <typeinfo>

#include "isohyet/base/errors.h"

namespace isohyet {

/// The interface through which a computation reports progress, notes and warnings, and is cancelled. This base class
/// ignores all of them. Any thread may call it, so overrides must be thread-safe.
class Progress {
 public:
  enum class Level { kNote, kWarning };

  virtual ~Progress() = default;

  virtual void note(const std::string& /*message*/) {}
  virtual void warn(const std::string& /*message*/) {}
  template <std::same_as<Message> Parts>
  void note(const Parts& message) {
    say(Level::kNote, message);
  }
  template <std::same_as<Message> Parts>
  void warn(const Parts& message) {
    say(Level::kWarning, message);
  }
  template <typename First, typename... Rest>
  void note(FormatString<1 + sizeof...(Rest)> format, const First& first, const Rest&... rest) {
    say(Level::kNote, Message(format, first, rest...));
  }
  template <typename First, typename... Rest>
  void warn(FormatString<1 + sizeof...(Rest)> format, const First& first, const Rest&... rest) {
    say(Level::kWarning, Message(format, first, rest...));
  }
  /// Receives every note or warning that is given as a Message. By default it is turned into text, with any options
  /// that it names written as command-line flags, and passed to note() or warn().
  virtual void say(Level level, const Message& message) {
    level == Level::kNote ? note(message.text()) : warn(message.text());
  }

  /// Reports the fraction of the work done, from 0 to 1. Throws Cancelled if the caller has asked to stop.
  void advance(double fraction) {
    if (cancelled()) throw Cancelled();
    show(fraction);
  }

 protected:
  virtual void show(double /*fraction*/) {}
  virtual bool cancelled() const { return false; }
};

/// Reports one stage of a longer job, by mapping its own progress from 0 to 1 onto the parent's range `from` to `to`.
class ProgressStage : public Progress {
 public:
  ProgressStage(Progress& parent, double from, double to) : parent_(parent), from_(from), to_(to) {}

  using Progress::note;
  using Progress::warn;
  void note(const std::string& message) override { parent_.note(message); }
  void warn(const std::string& message) override { parent_.warn(message); }
  void say(Level level, const Message& message) override {
    // A plain ProgressStage passes the Message straight to its parent. In a subclass the message goes as text through
    // note() or warn(), because the subclass may have overridden only those.
    typeid(*this) == typeid(ProgressStage) ? parent_.say(level, message) : Progress::say(level, message);
  }

 protected:
  Progress& parent() const { return parent_; }
  void show(double fraction) override { parent_.advance(from_ + fraction * (to_ - from_)); }

 private:
  Progress& parent_;
  double from_;
  double to_;
};

/// A ProgressStage that routes every note and warning through say() as a structured Message. Derive from it and
/// override say() to filter or store messages.
class MessageStage : public ProgressStage {
 public:
  explicit MessageStage(Progress& parent) : ProgressStage(parent, 0, 1) {}

  using Progress::note;
  using Progress::warn;
  void note(const std::string& message) final { say(Level::kNote, message); }
  void warn(const std::string& message) final { say(Level::kWarning, message); }
  void say(Level level, const Message& message) override { parent().say(level, message); }
};

/// A thread-safe counter of finished work items, which reports the fraction of `total` done to a Progress.
class ProgressCounter {
 public:
  ProgressCounter(Progress& progress, std::size_t total) : progress_(progress), total_(total) {}

  void add(std::size_t items = 1) {
    const std::size_t done = done_ += items;
    progress_.advance(done >= total_ ? 1.0 : static_cast<double>(done) / static_cast<double>(total_));
  }

 private:
  Progress& progress_;
  std::size_t total_;
  std::atomic<std::size_t> done_{0};
};

}  // namespace isohyet
