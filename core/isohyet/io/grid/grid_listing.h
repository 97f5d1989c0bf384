#pragma once

#include <string>
#include <vector>

namespace isohyet {

struct GridListing {
  /// The files' paths in the form that GDAL opens, sorted by name.
  std::vector<std::string> paths;
  /// The name to show for each file: its path relative to the folder or archive, or the file name of a single file.
  std::vector<std::string> names;
  std::string variable;
};

/// Lists the grid files at `address`, which is a single file, or a folder or archive that is searched recursively. If
/// some but not all of the file names contain `variable`, only those files are listed. Throws InputError if there are
/// none.
GridListing list_grid_files(std::string address, std::string variable);

}  // namespace isohyet
