#include "framework/network_guard.h"

#include <algorithm>
#include <array>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

bool is_network_address(const std::string& value) {
  // These marks of a network address are sought anywhere in the path, because GDAL paths nest, as in
  // /vsizip//vsicurl/... or NETCDF:"https://...":rain.
  constexpr std::array kAnywhere{"http://",  "https://", "ftp://",    "s3://",    "gs://",
                                 "/vsicurl", "/vsis3",   "/vsigs/",   "/vsigs_",  "/vsiaz",
                                 "/vsiadls", "/vsioss",  "/vsiswift", "/vsihdfs", "/vsiwebhdfs"};
  constexpr std::array kAtStart{"pg:", "postgresql:", "mysql:", "mssql:", "oci:", "odbc:", "wfs:", "wcs:", "wms:"};
  const std::string path = value.substr(0, value.find('|'));
  std::error_code absent;
  if (std::filesystem::exists(path_from_utf8(path), absent)) return false;
  const std::string text = lowered(path);
  return std::ranges::any_of(kAnywhere, [&](const char* mark) { return text.find(mark) != std::string::npos; }) ||
         std::ranges::any_of(kAtStart, [&](const char* mark) { return text.starts_with(mark); });
}

}  // namespace

void refuse_network_addresses(const Arguments& arguments) {
  for (const Parameter& parameter : arguments.parameters()) {
    if (!is_input(parameter.kind) && !is_output(parameter.kind)) continue;
    if (std::ranges::none_of(arguments.list(parameter.flag), is_network_address)) continue;
    // The error message does not quote the network address, which may hold a password.
    throw InputError("{} is a network address, but Isohyet does not use the network. {}", setting(parameter.flag),
                     is_input(parameter.kind) ? "Download the file, or add it to QGIS as a layer and choose that."
                                              : "Give the name of a file.");
  }
}

}  // namespace isohyet
