#pragma once

#include <string>
#include <vector>

namespace isohyet {

struct GridListing {
  /// As GDAL opens them, in the order of their names.
  std::vector<std::string> paths;
  /// Each path below the folder, or else the file's name.
  std::vector<std::string> names;
  std::string variable;
};

/// The file at `address`, or the grids in a folder or archive and in those within it. If only some of their names
/// hold `variable`, it picks those. Throws InputError if there are none.
GridListing list_grid_files(std::string address, std::string variable);

}  // namespace isohyet
