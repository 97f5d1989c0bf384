#pragma once

#include <span>
#include <string>

#include "isohyet/base/matrix.h"
#include "isohyet/records/timing/tracks.h"

/// Detects whether readings are depths per step, an event log of bucket tips, or running totals, when neither the user
/// nor the file format says which.
namespace isohyet {

/// Detects whether each gauge's raw readings (its track) are depths per step, bucket tips or running totals, unless
/// that is already set, and warns of those not taken as depths. Throws InputError if the tracks look like running
/// totals but are too short to be sure. `series` holds the gauges' names and `name` the record's, for messages.
void recognise_kinds(std::span<Track> tracks, std::span<const std::string> series, const std::string& name,
                     Progress& progress);

/// Whether every series in `rain_mm` holds one rain depth for each time step of `grid` (not bucket tips, running totals
/// or longer steps), so that no reading needs to be summed or split. `outside` holds the series' readings before and
/// after those steps, as further evidence.
bool holds_plain_depths(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside,
                        const Convention& convention);

}  // namespace isohyet
