#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "isohyet/records/timeline.h"

/// How often one gauge is read, and so which interval each of its readings stands for.
namespace isohyet {

struct Rhythm {
  enum class Kind {
    kUnknown,  ///< too few readings to tell
    kEven,     ///< on a grid of times, perhaps with gaps
    kRough,    ///< near one, as when an observer comes late
    kUneven,
  };
  /// The readings from `first` to the next spell.
  struct Spell {
    std::size_t first;
    StepLength step;
  };

  Kind kind = Kind::kEven;
  /// With spells, the longest that is kept for a tenth of the time.
  StepLength step;
  /// Set if the gauge changes its step, as when a logger replaces an observer.
  std::vector<Spell> spells;
};

/// `samples` have distinct times, in order. Unless they show a longer step, theirs is `table_step`: that of all the
/// times in their table, if those keep to one.
Rhythm find_rhythm(std::span<const Sample> samples, std::optional<StepLength> table_step);

/// Moves rough times to the grid that they are near. Two samples that meet there add up.
void snap_to_grid(std::vector<Sample>& samples, StepLength step);

/// The steps that most of the samples begin or end.
StepSequence steps_of_samples(std::span<const Sample> samples, StepLength step);

/// The step that a time stands for, as its start or as its end.
TimeSpan span_of_stamp(Time time, const StepSequence& steps, bool at_end);

/// For samples that are each the rain of a step.
Timeline timeline_of_depths(std::vector<Sample> samples, const Rhythm& rhythm, bool stamped_at_end);

}  // namespace isohyet
