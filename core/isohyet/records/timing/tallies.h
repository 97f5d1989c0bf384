#pragma once

#include <string>

#include "isohyet/base/progress.h"

namespace isohyet {

/// How often something happened, and where first.
struct Tally {
  std::size_t count = 0;
  std::string first;

  template <typename Describe>
  void add(Describe describe) {
    if (count++ == 0) first = describe();
  }
};

/// What was changed or left out on the way, over all of a source's tables.
struct ReadingTallies {
  Tally negative;
  Tally improbable;
  std::size_t traces = 0;
  std::size_t suspect = 0;
  std::size_t accumulated = 0;
  std::size_t merged = 0;
  Tally marked;
  Tally codes;
  Tally disputed;  ///< repeats that differ, which --repeats or the format settled

  void report(Progress& progress) const;
};

}  // namespace isohyet
