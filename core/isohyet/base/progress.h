#pragma once

#include <atomic>
#include <cstddef>
#include <string>

#include "isohyet/base/errors.h"

namespace isohyet {

/// How a computation talks to its caller. This base class ignores everything.
/// Any thread may call it, so overrides must be thread-safe.
class Progress {
 public:
  virtual ~Progress() = default;

  virtual void note(const std::string& /*message*/) {}
  virtual void warn(const std::string& /*message*/) {}
  /// Reports the share done, 0 to 1. Throws Cancelled if the caller wants to stop.
  void advance(double fraction) {
    if (cancelled()) throw Cancelled();
    show(fraction);
  }

 protected:
  virtual void show(double /*fraction*/) {}
  virtual bool cancelled() const { return false; }
};

/// One stage of a longer job: its 0 to 1 is the parent's `from` to `to`.
class ProgressStage : public Progress {
 public:
  ProgressStage(Progress& parent, double from, double to) : parent_(parent), from_(from), to_(to) {}

  void note(const std::string& message) override { parent_.note(message); }
  void warn(const std::string& message) override { parent_.warn(message); }

 protected:
  void show(double fraction) override { parent_.advance(from_ + fraction * (to_ - from_)); }

 private:
  Progress& parent_;
  double from_;
  double to_;
};

/// Turns items finished on any thread into progress.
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
