#include "isohyet/io/grid/grid_file.h"

#include <cpl_vsi.h>

#include <algorithm>
#include <regex>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/byte_reader.h"

namespace isohyet {
namespace {

/// Whether a file's first bytes are a RADOLAN binary header: a two-letter product code, 15 digits (the time, site,
/// month and year), and then "BY".
bool is_radolan_binary(const std::string& bytes) {
  constexpr std::size_t kLengthField = 17;
  return bytes.find("BY") == kLengthField && bytes.find_first_not_of("0123456789", 2) == kLengthField;
}

}  // namespace

std::string GridFile::attribute(const std::string& name) const {
  const auto found = attributes.find(name);
  return found == attributes.end() ? "" : found->second;
}

std::string GridFile::time_method() const {
  // Several dimensions may share one method, as in "area: time: mean". If time has several methods, the first is the
  // one that was applied to the original values.
  static const std::regex form(R"(\b(?:valid_)?time: *(?:\w+: *)*(\w+))");
  const std::string methods = lowered(attribute("cell_methods").substr(0, 300));
  std::smatch parts;
  return std::regex_search(methods, parts, form) ? parts.str(1) : "";
}

std::unique_ptr<GridFile> open_grid_file(const std::string& path, const std::string& variable, bool has_given_crs) {
  const std::string bytes = ByteReader(path).next(64);
  if (is_radolan_binary(bytes)) {
    throw InputError(
        "{} is in RADOLAN's binary format, which GDAL cannot read. Download DWD's ASCII version of it "
        "(RW_YYYYMMDD-hh50.asc), or convert it to NetCDF with wradlib.",
        shown_path(path));
  }
  const bool is_hdf5 = bytes.starts_with("\x89HDF");
  if (!is_hdf5 && !bytes.starts_with("CDF")) return open_band_file(path, variable);
  const std::string name = lowered(path);
  if (!is_hdf5 || name.ends_with(".nc") || name.ends_with(".nc4") || name.ends_with(".nc.gz"))
    return open_array_file(path, variable, false, has_given_crs);
  std::unique_ptr<GridFile> composite = open_odim_file(path, variable);
  return composite ? std::move(composite) : open_array_file(path, variable, true, has_given_crs);
}

std::size_t choose_variable(std::span<const std::string> names, const std::vector<bool>& is_rain,
                            const std::string& wanted, const std::string& path) {
  if (names.empty()) throw InputError("{} holds no grid. Pass a file with rain on rows and columns.", shown_path(path));
  const auto last_part = [](const std::string& name) { return lowered(name.substr(name.rfind('/') + 1)); };
  if (!wanted.empty()) {
    auto found = std::ranges::find(names, wanted);
    if (found == names.end()) found = std::ranges::find(names, last_part(wanted), last_part);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    throw InputError("{} has no variable \"{}\". {} with one of: {}.", shown_path(path), wanted, pass("grid-variable"),
                     listed(names, 20));
  }
  if (names.size() == 1) return 0;
  if (std::ranges::count(is_rain, true) == 1)
    return static_cast<std::size_t>(std::ranges::find(is_rain, true) - is_rain.begin());
  throw InputError("{} has several variables: {}. Name the rain variable with {}.", shown_path(path), listed(names, 20),
                   setting("grid-variable"));
}

std::string shown_path(std::string path) {
  std::erase_if(path, [](char letter) { return letter == '{' || letter == '}'; });
  while (path.starts_with("/vsi")) path.erase(0, path.find('/', 1) + 1);
  return path;
}

}  // namespace isohyet
