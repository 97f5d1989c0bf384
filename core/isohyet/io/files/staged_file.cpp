#include "isohyet/io/files/staged_file.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <random>
#include <vector>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/vector/geopackage.h"

namespace isohyet {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kStagingPrefix = ".isohyet-partial-";

fs::path resolved_path(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : resolved;
}

fs::path make_staging_folder(const fs::path& target) {
  std::random_device entropy;
  std::error_code error;
  fs::path folder;
  do {
    folder = target.parent_path() / concat(kStagingPrefix, entropy());
  } while (!fs::create_directory(folder, error) && !error);
  if (!error) return folder;
  const std::string message = concat(to_utf8(target), " cannot be written: ", error.message(), ".");
  if (error == std::errc::no_space_on_device) throw std::runtime_error(message);
  throw InputError(message + " Choose another folder.");
}

/// A killed run leaves its folder. One that has not touched this output for a day is no longer at work.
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

/// Statistics, overviews and indexes of the earlier file would be taken for the new one's.
void remove_stale_sidecars(const fs::path& target, const std::vector<fs::path>& fresh) {
  std::vector<fs::path> sidecars;
  for (const char* suffix : {".aux.xml", ".ovr", ".msk"}) sidecars.push_back(fs::path(target) += suffix);
  // SQLite would replay the log of a GeoPackage that was deleted into the new one.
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

void move_into_place(const fs::path& from, const fs::path& to) {
  std::error_code error;
  const fs::file_status earlier = fs::status(to, error);
  if (fs::is_regular_file(earlier)) fs::permissions(from, earlier.permissions(), error);
  fs::rename(from, to, error);
  if (error) {
    throw InputError(concat(to_utf8(to), " cannot be replaced: ", error.message(),
                            ". Close any program that has it open, or choose another name."));
  }
}

}  // namespace

StagedFile::StagedFile(const fs::path& target) : target_(target), path_(target) {
  std::error_code error;
  const fs::file_status status = fs::status(target, error);
  if (fs::is_directory(status) || !target.has_filename()) {
    throw InputError(concat("\"", to_utf8(target), "\" is a folder. Give the name of a file to write."));
  }
  if (fs::exists(status) && !fs::is_regular_file(status)) return;
  target_ = resolved_path(target);
  if (!fs::is_directory(target_.parent_path(), error)) {
    throw InputError(
        concat(to_utf8(target), " cannot be written: the folder ", to_utf8(target_.parent_path()), " does not exist."));
  }
  if (is_existing_geopackage(target_)) check_geopackage(target_);
  remove_abandoned_folders(target_);
  folder_ = make_staging_folder(target_);
  path_ = folder_ / target_.filename();
}

StagedFile::~StagedFile() {
  std::error_code ignored;
  if (!folder_.empty()) fs::remove_all(folder_, ignored);
}

void StagedFile::commit() {
  if (folder_.empty()) return;
  if (fs::exists(path_) && is_existing_geopackage(target_)) return merge_geopackage(path_, target_);
  std::vector<fs::path> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) names.push_back(entry.path().filename());
  // The main file goes last, so that whoever finds it finds its sidecars.
  std::partition(names.begin(), names.end(), [this](const fs::path& name) { return name != target_.filename(); });
  for (const fs::path& name : names) move_into_place(folder_ / name, target_.parent_path() / name);
  if (!names.empty()) remove_stale_sidecars(target_, names);
}

StagedFile& StagedOutputs::add(const fs::path& target) {
  for (StagedFile& file : files_) {
    if (same_file(file.target(), target)) return file;
  }
  return files_.emplace_back(target);
}

void StagedOutputs::commit() {
  // Adding to a GeoPackage takes room and may fail, so it comes before anything is replaced.
  files_.sort([](const StagedFile& a, const StagedFile& b) {
    return is_existing_geopackage(a.target()) && !is_existing_geopackage(b.target());
  });
  for (StagedFile& file : files_) file.commit();
  files_.clear();
}

NewFolder::NewFolder(const fs::path& path) {
  std::error_code error;
  if (fs::create_directories(path, error)) made_ = path;
  if (!fs::is_directory(path, error))
    throw InputError(concat(to_utf8(path), " cannot be made a folder. Choose another name."));
}

NewFolder::~NewFolder() {
  std::error_code not_empty;
  if (!made_.empty()) fs::remove(made_, not_empty);
}

fs::path final_path(const fs::path& path) {
  const bool staged = to_utf8(path.parent_path().filename()).starts_with(kStagingPrefix);
  return staged ? path.parent_path().parent_path() / path.filename() : path;
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code absent;
  return fs::equivalent(a, b, absent) || resolved_path(a) == resolved_path(b);
}

void write_text_file(const fs::path& path, std::string_view text) {
  std::ofstream file(path, std::ios::binary);
  file.write(text.data(), static_cast<std::streamsize>(text.size()));
  file.close();
  if (!file) throw_write_failure(path);
}

void throw_write_failure(const fs::path& path) {
  const std::string reason = std::generic_category().message(errno);
  throw std::runtime_error(concat(to_utf8(final_path(path)), " could not be written: ", reason, "."));
}

}  // namespace isohyet
