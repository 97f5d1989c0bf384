#include "isohyet/io/files/staged_file.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <map>
#include <random>
#include <vector>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/file_moves.h"
#include "isohyet/io/files/file_system.h"
#include "isohyet/io/files/stated_unit.h"
#include "isohyet/io/vector/geopackage.h"

namespace isohyet {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kStagingPrefix = ".isohyet-partial-";

fs::path make_staging_folder(const fs::path& target) {
  std::random_device entropy;
  std::error_code error;
  fs::path folder;
  do {
    folder = target.parent_path() / formatted("{}{}", kStagingPrefix, entropy());
  } while (!fs::create_directory(folder, error) && !error);
  if (!error) return folder;
  const std::string message = formatted("{} cannot be written: {}.", to_utf8(target), error.message());
  if (error == std::errc::no_space_on_device) throw std::runtime_error(message);
  throw InputError(message + " Choose another folder.");
}

/// Deletes the temporary (staging) folders that killed runs left beside `target`. A folder counts as abandoned if the
/// file in it with the name of `target` has not been modified for a day.
void remove_abandoned_folders(const fs::path& target) {
  std::error_code error;
  const auto day_ago = fs::file_time_type::clock::now() - std::chrono::hours(24);
  for (fs::directory_iterator entry(target.parent_path(), error), end; !error && entry != end; entry.increment(error)) {
    if (!to_utf8(entry->path().filename()).starts_with(kStagingPrefix)) continue;
    std::error_code absent;
    if (fs::last_write_time(entry->path() / target.filename(), absent) < day_ago && !absent)
      fs::remove_all(entry->path(), absent);
  }
}

/// Deletes the sidecar files (statistics, overviews, indexes) of the replaced output, which readers would wrongly apply
/// to the new file. Those named in `fresh` were just written, and are kept.
void remove_stale_sidecars(const fs::path& target, const std::vector<fs::path>& fresh) {
  std::vector<fs::path> sidecars;
  for (const char* suffix : {".aux.xml", ".ovr", ".msk", kUnitSidecarSuffix})
    sidecars.push_back(fs::path(target) += suffix);
  // Delete an old GeoPackage's write-ahead log and journal too, or SQLite would apply them to the new file.
  if (lowered(to_utf8(target.extension())) == ".gpkg") {
    for (const char* suffix : {"-wal", "-shm", "-journal"}) sidecars.push_back(fs::path(target) += suffix);
  }
  if (lowered(to_utf8(target.extension())) == ".shp") {
    for (const char* extension : {".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx"}) {
      sidecars.push_back(fs::path(target).replace_extension(extension));
    }
  }
  for (const fs::path& sidecar : sidecars) {
    std::error_code ignored;
    if (std::ranges::find(fresh, sidecar.filename()) == fresh.end()) fs::remove(sidecar, ignored);
  }
}

bool is_staged(const StagedFile& file) { return file.path() != file.target(); }

/// The names of the files in the staging folder. The main file is last, so that its sidecars are already in place when
/// it appears.
std::vector<fs::path> written_names(const StagedFile& file) {
  std::vector<fs::path> names;
  for (const auto& entry : fs::directory_iterator(file.path().parent_path())) names.push_back(entry.path().filename());
  std::partition(names.begin(), names.end(), [&](const fs::path& name) { return name != file.path().filename(); });
  return names;
}

void commit_together(const std::vector<const StagedFile*>& files) {
  std::vector<const StagedFile*> merged;
  std::map<fs::path, std::vector<fs::path>> fresh_names;
  std::vector<FileMove> moves;
  for (const StagedFile* file : files) {
    if (!is_staged(*file)) continue;
    if (fs::exists(file->path()) && is_existing_geopackage(file->target())) {
      merged.push_back(file);
      continue;
    }
    for (const fs::path& name : written_names(*file)) {
      moves.push_back({file->path().parent_path() / name, file->target().parent_path() / name});
      fresh_names[file->target()].push_back(name);
    }
  }
  for (const FileMove& move : moves) check_replaceable(move.to);
  // Merging into a GeoPackage needs disk space and may fail, so it is done before any file is replaced.
  for (const StagedFile* file : merged) merge_geopackage(file->path(), file->target());
  move_all_or_none(moves);
  for (const auto& [target, names] : fresh_names) remove_stale_sidecars(target, names);
}

}  // namespace

StagedFile::StagedFile(const fs::path& target) : target_(target), path_(target) {
  std::error_code error;
  const fs::file_status status = fs::status(target, error);
  if (fs::is_directory(status) || !target.has_filename()) {
    throw InputError("\"{}\" is a folder. Give the name of a file to write.", to_utf8(target));
  }
  if (fs::exists(status) && !fs::is_regular_file(status)) return;
  target_ = resolved_path(target);
  if (!fs::is_directory(target_.parent_path(), error)) {
    throw InputError("{} cannot be written: the folder {} does not exist.", to_utf8(target),
                     to_utf8(target_.parent_path()));
  }
  if (is_existing_geopackage(target_)) check_geopackage(target_);
  check_output_is_free(target_);
  remove_abandoned_folders(target_);
  folder_ = make_staging_folder(target_);
  path_ = folder_ / target_.filename();
}

StagedFile::~StagedFile() {
  if (!folder_.empty()) remove_own_folder(folder_);
}

void StagedFile::commit() { commit_together({this}); }

StagedFile& StagedOutputs::add(const fs::path& target) {
  for (StagedFile& file : files_) {
    if (same_file(file.target(), target)) return file;
  }
  return files_.emplace_back(target);
}

void StagedOutputs::commit() {
  std::vector<const StagedFile*> files;
  for (const StagedFile& file : files_) files.push_back(&file);
  commit_together(files);
  files_.clear();
}

NewFolder::NewFolder(const fs::path& path) {
  std::error_code error;
  if (fs::create_directories(path, error)) made_ = path;
  if (!fs::is_directory(path, error))
    throw InputError("The folder {} cannot be created. Choose another name.", to_utf8(path));
}

NewFolder::~NewFolder() {
  std::error_code not_empty;
  if (!made_.empty()) fs::remove(made_, not_empty);
}

void check_output_is_free(const fs::path& target) {
  // An existing GeoPackage needs no check, because SQLite can update a file that other programs have open.
  if (is_existing_geopackage(target)) return;
  check_replaceable(target);
  if (lowered(to_utf8(target.extension())) != ".shp") return;
  for (const char* extension : {".dbf", ".shx"}) check_replaceable(fs::path(target).replace_extension(extension));
}

fs::path final_path(const fs::path& path) {
  const bool staged = to_utf8(path.parent_path().filename()).starts_with(kStagingPrefix);
  return staged ? path.parent_path().parent_path() / path.filename() : path;
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code absent;
  return fs::equivalent(a, b, absent) || same_name(resolved_path(a), resolved_path(b));
}

void write_text_file(const fs::path& path, std::string_view text) {
  std::ofstream file(path, std::ios::binary);
  file.write(text.data(), static_cast<std::streamsize>(text.size()));
  file.close();
  if (!file) throw_write_failure(path);
}

void throw_write_failure(const fs::path& path) {
  const std::string reason = std::generic_category().message(errno);
  throw std::runtime_error(formatted("{} could not be written: {}.", to_utf8(final_path(path)), reason));
}

}  // namespace isohyet
