#pragma once

#include <functional>

#include "isohyet/base/missing.h"
#include "isohyet/io/grid/grid_files.h"
#include "isohyet/io/grid/read_rain_grid.h"

/// Conventions of well-known gridded rain products, which their documentation states but their files do not. They apply
/// only where neither the user nor the file's metadata says otherwise.
namespace isohyet {

/// How to turn a gridded rain product's timestamp into the interval that the map covers, when the file gives no time
/// bounds.
struct TimeConvention {
  Stamps stamps = Stamps::kAuto;
  std::optional<StepLength> step;
  /// If not 0, each of the grid's values is the rain over only this many seconds of a longer step, and must be scaled
  /// up to the step.
  int value_seconds = 0;
  /// A warning to show if the meaning of the grid's timestamps or values was only guessed. Empty if it is certain.
  Message guess_warning;
};

struct Product {
  std::string name;  ///< the gridded rain product's name, such as "CHIRPS"; empty if it was not recognised
  std::string unit;
  bool needs_unit = false;
  double no_data = kMissing;
  TimeConvention times;
  /// Parses the start and end of the interval that a map of rain covers from its file name, for rain products whose
  /// names give both.
  std::function<std::optional<TimeSpan>(const std::string& name)> span_in_name;
  /// Infers what a gridded rain product's timestamps mean from the sorted timestamps and their usual spacing. If set,
  /// it replaces the fixed convention in `times`.
  std::function<TimeConvention(std::span<const Time> stamps, std::optional<StepLength> spacing)> times_of;
  /// Whether some files of this gridded rain product hold running totals that reset at midnight. Only a file's values
  /// can show whether it is one of them.
  bool may_accumulate_from_midnight = false;
  bool usually_accumulates_from_midnight = false;
};

/// The information from which a gridded rain product is identified.
struct GridEvidence {
  std::string name;  ///< the first file's name, in lower case and without its folder
  const GridFiles& files;
  const GridSource& source;
};

Product identify_product(const GridFiles& files, const GridSource& source);

/// The file name in `path`, in lower case and without its folder.
std::string bare_name(const std::string& path);
bool name_matches(const std::string& name, const char* pattern);
/// The accumulation period in a file name, written as in "_01h_", "_15m_", ".24h", ".3hr", ".1day" or ".30min". Empty
/// if the name has none.
std::optional<StepLength> duration_in_name(const std::string& name);

}  // namespace isohyet
