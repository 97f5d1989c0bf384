#include "isohyet/io/table/open_tables.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>

#include <algorithm>
#include <iterator>
#include <memory>

#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/damage.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/files/stated_unit.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/gdal_table.h"
#include "isohyet/io/table/netcdf_stations.h"
#include "isohyet/io/table/text_table.h"

namespace isohyet {
namespace {

bool has_extension(const std::string& path, std::initializer_list<std::string_view> extensions) {
  const std::string name = lowered(path);
  return std::ranges::any_of(extensions, [&](std::string_view extension) { return name.ends_with(extension); });
}

bool is_workbook_name(const std::string& path) { return has_extension(path, {".xlsx", ".xlsm", ".ods", ".xls"}); }

bool is_text_name(const std::string& path) {
  return has_extension(path, {".csv", ".tsv", ".txt", ".tab", ".dat", ".prn", ".psv", ".gz"}) ||
         std::ranges::any_of(table_formats(), [&](const TableFormat& own) {
           return !own.extension.empty() && has_extension(path, {own.extension});
         });
}

bool is_netcdf_name(const std::string& path) { return has_extension(path, {".nc", ".nc4", ".cdf"}); }

/// Whether the file is documentation or metadata that a weather service ships with its data, and so is not to be read.
bool is_companion_name(const std::string& file_name) {
  const std::string name = lowered(file_name);
  return name.starts_with("readme") || name.starts_with("licen") || name == "metadata.txt" ||
         std::ranges::any_of(table_formats(), [&](const TableFormat& own) {
           return own.is_companion != nullptr && own.is_companion(name);
         });
}

std::string read_bytes(const std::string& path, std::size_t expected_size, Progress& progress) {
  const GdalErrors errors;
  const std::string address = has_extension(path, {".gz"}) ? "/vsigzip/" + path : path;
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(VSIFOpenL(address.c_str(), "rb"), VSIFCloseL);
  if (!file) throw InputError("{} cannot be opened. Check that you may read it.", path);
  constexpr std::size_t kBlockBytes = 1U << 18U;
  std::string bytes;
  std::size_t line_start = 0;
  for (std::size_t got = kBlockBytes; got == kBlockBytes; progress.advance(0)) {
    const std::size_t size = bytes.size();
    if (std::max(size, expected_size) > limits::kTableBytes) {
      throw InputError("{} is larger than {} GB, which is the limit. Split it by period.", path,
                       limits::kTableBytes / 1'000'000'000);
    }
    if (size - line_start > limits::kLineBytes) {
      throw InputError("{} has a line longer than {} MB, which is the limit. Is it a table?", path,
                       limits::kLineBytes / 1'000'000);
    }
    if (size == 0) bytes.reserve(expected_size + kBlockBytes);
    bytes.resize(size + kBlockBytes);
    got = VSIFReadL(bytes.data() + size, 1, kBlockBytes, file.get());
    bytes.resize(size + got);
    const auto block_end = bytes.rbegin() + static_cast<std::ptrdiff_t>(got);
    const auto last_break =
        std::find_if(bytes.rbegin(), block_end, [](char byte) { return byte == '\n' || byte == '\r'; });
    if (last_break != block_end) line_start = static_cast<std::size_t>(bytes.rend() - last_break);
  }
  if (errors.failed()) throw InputError("{} cannot be read to its end{}.", path, errors.detail());
  // Free the spare capacity, as a folder may hold thousands of files.
  if (bytes.size() < kBlockBytes) bytes.shrink_to_fit();
  return bytes;
}

/// Reads the CRS from the .prj file that QGIS and GDAL save beside a CSV file. The CRS is unknown if there is no such
/// file.
Crs sidecar_crs(const std::string& path, Progress& progress) {
  const std::string sidecar = to_utf8(path_from_utf8(path).replace_extension(".prj"));
  VSIStatBufL status;
  if (VSIStatL(sidecar.c_str(), &status) != 0 || status.st_size == 0) return {};
  return Crs::parse(std::string(trimmed(read_bytes(sidecar, 0, progress))));
}

bool gdal_knows(const std::string& path) {
  register_gdal_drivers();
  return GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr) != nullptr;
}

/// Opens one file as a table, or a workbook of time series as one table per sheet.
std::vector<Table> open_file(const std::string& address, const TableRequest& request, Progress& progress) {
  const LayerAddress parts = LayerAddress::parse(address);
  VSIStatBufL status;
  const bool exists = VSIStatL(parts.path.c_str(), &status) == 0;
  const bool stream = exists && !VSI_ISREG(status.st_mode) && !VSI_ISDIR(status.st_mode);
  const std::string sheet = request.source.sheet.empty() ? parts.layer_name : request.source.sheet;
  const std::string sheet_flag = request.flag + "-sheet";
  std::vector<Table> tables;
  if (is_workbook_name(parts.path) && request.holds_series) {
    tables = read_sheets(parts.path, sheet, sheet_flag, progress);
  } else if (is_workbook_name(parts.path)) {
    tables.push_back(read_workbook(parts.path, sheet, sheet_flag, progress));
  } else if (exists && is_netcdf_name(parts.path) && request.holds_series) {
    tables.push_back(read_netcdf_stations(parts.path, request.variable, progress));
  } else if (exists && parts.subset.empty() &&
             (stream || is_text_name(parts.path) ||
              (!has_extension(parts.path, {".gpkg", ".shp"}) && !gdal_knows(parts.path)))) {
    tables.push_back(make_text_table(read_bytes(parts.path, static_cast<std::size_t>(status.st_size), progress),
                                     parts.path, request.source.encoding, progress));
    if (request.kind == LayerKind::kPoints) tables.back().crs = sidecar_crs(parts.path, progress);
  } else {
    tables.push_back(read_layer(address, request.kind, progress));
  }
  const std::filesystem::path stem = path_from_utf8(parts.path).stem();
  for (Table& table : tables) {
    table.stem = to_utf8(has_extension(parts.path, {".gz"}) ? stem.stem() : stem);
    if (exists && request.holds_series && table.unit.empty()) table.unit = read_unit_sidecar(parts.path);
    table.columns = request.source.columns;
    table.columns_flag = request.holds_series ? "columns" : request.flag + "-columns";
  }
  return tables;
}

std::vector<Table> open_listed_files(const std::string& list, const std::string& extension, const TableRequest& request,
                                     Progress& progress) {
  std::vector<Table> tables;
  const std::string text = read_bytes(list, 0, progress);
  for (const std::string_view line : split_at(text, "\r\n")) {
    const std::string name(line);
    if (!has_extension(name, {extension}) || name.find(':') != std::string::npos) continue;
    const std::filesystem::path file = path_from_utf8(list).parent_path() / path_from_utf8(name).filename();
    std::ranges::move(open_file(to_utf8(file), request, progress), std::back_inserter(tables));
  }
  if (tables.empty()) throw InputError("{} lists no {} file.", list, extension);
  return tables;
}

/// Lists the files under `folder` recursively, including the members of zip files, in sorted order.
std::vector<std::string> list_files(const std::string& folder) {
  std::vector<std::string> files;
  const auto add_all = [&files](const std::string& root) {
    const CPLStringList names(VSIReadDirRecursive(root.c_str()));
    for (int i = 0; i < names.size(); ++i) {
      const std::string name = formatted("/{}", names[i]);
      const bool hidden = name.find("/.") != std::string::npos || name.find("/~$") != std::string::npos;
      if (!hidden && !name.ends_with('/')) files.push_back(root + name);
    }
    return names.size();
  };
  if (has_extension(folder, {".zip"})) {
    files.push_back(folder);
  } else {
    add_all(folder.substr(0, folder.find_last_not_of('/') + 1));
  }
  for (const std::string& file : std::vector(files)) {
    if (!has_extension(file, {".zip"})) continue;
    if (add_all("/vsizip/" + file) == 0) throw InputError("{} is empty or damaged.", file);
    check_stored_members(file, file);
  }
  std::erase_if(files, [](const std::string& file) { return has_extension(file, {".zip"}); });
  std::ranges::sort(files);
  return files;
}

}  // namespace

bool is_table_name(const std::string& path) {
  return is_text_name(path) || is_workbook_name(path) || is_netcdf_name(path) || has_extension(path, {".zip"});
}

std::vector<Table> open_tables(const TableRequest& request, Progress& progress) {
  const std::string& path = request.source.path;
  VSIStatBufL status;
  const bool exists = VSIStatL(path.c_str(), &status) == 0;
  if (!exists || has_extension(path, {".gdb"}) || !(VSI_ISDIR(status.st_mode) || has_extension(path, {".zip"}))) {
    for (const TableFormat& format : table_formats()) {
      if (exists && !format.list_extension.empty() && has_extension(path, {format.list_extension}))
        return open_listed_files(path, format.extension, request, progress);
    }
    return open_file(path, request, progress);
  }
  std::vector<Table> tables;
  const GdalErrors quiet;
  std::vector<std::string> skipped;
  for (const std::string& file : list_files(path)) {
    const std::string name = to_utf8(path_from_utf8(file).filename());
    const bool wanted = is_table_name(file) || (request.kind == LayerKind::kPoints && has_extension(file, {".shp"}));
    if (wanted && !is_companion_name(name) &&
        (request.skipped_path.empty() || !same_file(path_from_utf8(file), path_from_utf8(request.skipped_path)))) {
      try {
        std::ranges::move(open_file(file, request, progress), std::back_inserter(tables));
      } catch (const StrayTable& stray) {
        progress.warn("Skipped a file: {}", stray.message());
      }
    } else {
      skipped.push_back(name);
    }
  }
  if (tables.empty()) throw InputError("{} holds no table (.csv, .tsv, .txt, .dat, .xlsx or .ods).", path);
  if (!skipped.empty()) progress.note("{}: these files were not read as {}: {}.", path, request.flag, listed(skipped));
  return tables;
}

}  // namespace isohyet
