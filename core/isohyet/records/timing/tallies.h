#pragma once

#include <string>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Counts the occurrences of a problem, and keeps a description of the first one for a message.
struct Tally {
  std::size_t count = 0;
  std::string first;

  template <typename Describe>
  void add(Describe describe) {
    if (count++ == 0) first = describe();
  }
};

/// Counts of the readings that were changed, dropped or found doubtful while a record's tables were read. report()
/// turns them into notes and warnings.
struct ReadingTallies {
  Tally negative;
  Tally improbable;
  std::size_t traces = 0;
  std::size_t suspect = 0;
  std::size_t accumulated = 0;
  std::size_t merged = 0;
  Tally marked;
  Tally codes;
  Tally disputed;  ///< conflicting duplicate readings, resolved by --repeats or by the format's rule

  void report(Progress& progress) const;
};

}  // namespace isohyet
