#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "isohyet/records/timeline.h"

/// Detects how often a gauge is read, which determines the time interval that each of its readings covers.
namespace isohyet {

/// How regularly one gauge is read, and at what time step.
struct ReadingSchedule {
  enum class Kind {
    kUnknown,        ///< the gauge has too few readings to show how regularly it is read
    kRegular,        ///< the times lie on a regular grid, perhaps with gaps
    kNearlyRegular,  ///< the times lie close to a regular grid, as when an observer is sometimes late
    kIrregular,
  };
  /// A part of the record with a constant step: the readings from index `first` up to the start of the next segment.
  struct Segment {
    std::size_t first;
    StepLength step;
  };

  Kind kind = Kind::kRegular;
  /// The gauge's time step. If it changes, this is the longest step such that steps at least that long cover a tenth of
  /// the record's time.
  StepLength step;
  /// The parts of the record that have different steps, as when a logger replaces an observer. Empty if the step never
  /// changes.
  std::vector<Segment> segments;
};

/// Detects the reading schedule of one gauge. `samples` must be sorted and have distinct times. `table_step` is the
/// step of all the times in the gauge's table, if they are regular; the gauge is assumed to have that step unless its
/// own times show a longer one.
ReadingSchedule find_reading_schedule(std::span<const Sample> samples, std::optional<StepLength> table_step);

/// Moves slightly irregular times to the nearest point of a regular grid. The depths of samples that land on the same
/// point are added together.
void snap_to_grid(std::vector<Sample>& samples, StepLength step);

/// Returns the sequence of steps of length `step` whose boundaries best match the samples' times.
StepSequence steps_of_samples(std::span<const Sample> samples, StepLength step);

/// The interval covered by a reading whose timestamp is `time`. The timestamp marks the interval's end if `at_end` is
/// true, and otherwise its start.
TimeSpan span_of_stamp(Time time, const StepSequence& steps, bool at_end);

/// Builds a gauge's timeline (its depths over time intervals) from samples that each give the rain depth of one step
/// (not tips or running totals).
Timeline timeline_of_depths(std::vector<Sample> samples, const ReadingSchedule& schedule, bool stamped_at_end);

}  // namespace isohyet
