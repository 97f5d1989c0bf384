#include "isohyet/io/grid/grid_listing.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/damage.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/grid/grid_file.h"
#include "isohyet/io/grid/name_dates.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

struct ListedFile {
  std::string name;
  std::string path;
};

/// GDAL's virtual path to the contents of a zip or tar archive. Empty if the file is not an archive.
std::string archive_contents_path(const std::string& path) {
  const std::string name = lowered(path);
  if (name.ends_with(".zip")) {
    check_stored_members(path, shown_path(path));
    return formatted("/vsizip/{{{}}}", path);
  }
  const bool is_tar = name.ends_with(".tar") || name.ends_with(".tar.gz") || name.ends_with(".tgz");
  return is_tar ? formatted("/vsitar/{}", path.starts_with("/vsi") ? formatted("{{{}}}", path) : path) : "";
}

std::string unpacked(const std::string& path) {
  return lowered(path).ends_with(".gz") && !path.starts_with("/vsigzip/") ? "/vsigzip/" + path : path;
}

bool is_grid_name(std::string name) {
  name = lowered(name);
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  return name.ends_with("-bin") ||
         has_word(
             "tif tiff nc nc4 cdf h5 hdf hdf5 he5 rt-h5 grb grb2 grib grib2 gb2 asc bil img flt rst vrt 01h 06h 24h",
             name.substr(name.rfind('.') + 1));
}

void add_folder(const std::string& folder, const std::string& prefix, int depth, std::vector<ListedFile>& files) {
  constexpr int kDeepestArchive = 3;
  const CPLStringList entries(VSIReadDirRecursive(folder.c_str()));
  for (int i = 0; i < entries.size(); ++i) {
    const std::string name = entries[i];
    if (std::string_view(CPLGetFilename(name.c_str())).starts_with('.')) continue;
    const std::string path = formatted("{}/{}", folder, name);
    if (const std::string inside = archive_contents_path(path); !inside.empty() && depth < kDeepestArchive) {
      add_folder(inside, formatted("{}{}/", prefix, name), depth + 1, files);
    } else if (is_grid_name(name)) {
      files.push_back({prefix + name, unpacked(path)});
    }
  }
}

/// Splits an address such as `NETCDF:"file.nc":rain`, which is how QGIS names such a layer, into path and variable.
void split_variable(std::string& address, std::string& variable) {
  if (!address.starts_with("NETCDF:") && !address.starts_with("HDF5:")) return;
  address.erase(0, address.find(':') + 1);
  const std::size_t cut = address.rfind(':');
  if (cut != std::string::npos && cut > 2) {
    if (variable.empty()) variable = address.substr(std::min(address.find_first_not_of('/', cut + 1), address.size()));
    address.resize(cut);
  }
  std::erase(address, '"');
}

/// The path at which GDAL finds `address`, which may lead into a zip file, as in "rain.zip/2015". Throws InputError if
/// nothing is there.
std::string existing_path(const std::string& address, VSIStatBufL& status) {
  if (VSIStatL(address.c_str(), &status) == 0) return address;
  std::string within = "/vsizip/" + address;
  if (VSIStatL(within.c_str(), &status) == 0) return within;
  throw InputError("{}: there is no such file or folder.", address);
}

}  // namespace

GridListing list_grid_files(std::string address, std::string variable) {
  // Stop GDAL from writing a .properties file beside each large .gz file.
  CPLSetConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
  split_variable(address, variable);
  VSIStatBufL status;
  const std::string path = existing_path(address, status);
  const std::string folder = VSI_ISDIR(status.st_mode) ? path : archive_contents_path(path);
  if (folder.empty()) return {{unpacked(path)}, {CPLGetFilename(path.c_str())}, variable};

  std::vector<ListedFile> files;
  const GdalErrors errors;
  add_folder(folder, "", 0, files);
  if (errors.failed()) throw InputError("{} is damaged{}. Download it again.", address, errors.detail());
  if (files.empty())
    throw InputError("{} holds no GeoTIFF, NetCDF, GRIB, HDF5, ASCII or BIL file. Check its path.", address);
  const auto lacks_it = [wanted = lowered(variable)](const ListedFile& file) {
    return lowered(file.name).find(wanted) == std::string::npos;
  };
  if (!std::ranges::all_of(files, lacks_it) && std::erase_if(files, lacks_it) > 0) variable.clear();
  std::ranges::sort(files, is_before_by_name, &ListedFile::name);
  GridListing listing{.variable = variable};
  for (const ListedFile& file : files) {
    listing.paths.push_back(file.path);
    listing.names.push_back(file.name);
  }
  return listing;
}

}  // namespace isohyet
