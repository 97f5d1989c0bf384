#pragma once

#include <span>
#include <string>

#include "isohyet/base/matrix.h"
#include "isohyet/records/timing/tracks.h"

/// Tells depths from logs of tips and from running totals, where neither the user nor the format has said.
namespace isohyet {

/// Gives every track its kind, and says which were not taken as depths. Throws InputError if all may be running totals
/// but are too short to tell. `series` has the names of the series, and `name` is the record's.
void recognise_kinds(std::span<Track> tracks, std::span<const std::string> series, const std::string& name,
                     Progress& progress);

/// Whether every series on these steps holds depths of just that step, so that nothing need be summed or split.
/// `outside` has their readings before and after the steps.
bool holds_plain_depths(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside,
                        const Convention& convention);

}  // namespace isohyet
