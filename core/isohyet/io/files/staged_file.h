#pragma once

#include <filesystem>
#include <list>
#include <string_view>

namespace isohyet {

/// An output that appears whole or not at all. It is written under its own name inside a hidden folder beside its
/// target, so that sidecar files and layer names come out right, and moved into place by commit().
/// A GeoPackage that exists is not replaced: it gets the layers that were written, and keeps its others.
/// Destroyed without a commit, it vanishes and leaves any earlier output as it was.
class StagedFile {
 public:
  /// Throws InputError if `target` is a folder, or its folder is absent or read-only.
  explicit StagedFile(const std::filesystem::path& target);
  ~StagedFile();
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  /// Where to write. Other files put beside it are committed with it.
  const std::filesystem::path& path() const { return path_; }
  const std::filesystem::path& target() const { return target_; }
  /// Close the file first. Does nothing if nothing was written.
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path folder_;  ///< empty for a device or pipe, which is written directly
  std::filesystem::path path_;
};

/// The outputs of one run, committed together at its end: if one cannot be replaced, none is.
class StagedOutputs {
 public:
  /// The same target gives the same file again, so that two layers can go into one GeoPackage.
  StagedFile& add(const std::filesystem::path& target);
  void commit();

 private:
  std::list<StagedFile> files_;
};

/// Makes a folder for outputs if there is none, and removes it again if it stays empty.
class NewFolder {
 public:
  explicit NewFolder(const std::filesystem::path& path);
  ~NewFolder();
  NewFolder(const NewFolder&) = delete;
  NewFolder& operator=(const NewFolder&) = delete;

 private:
  std::filesystem::path made_;
};

/// Throws InputError if an earlier output cannot be replaced, as on Windows while another program has it open.
void check_output_is_free(const std::filesystem::path& target);
/// The name that a staged file will have, for messages. Any other path comes back as it is.
std::filesystem::path final_path(const std::filesystem::path& path);
/// Whether two names lead to one file, through links or not. The file need not exist.
bool same_file(const std::filesystem::path& a, const std::filesystem::path& b);
/// Writes a whole file. Throws std::runtime_error if the disk is full.
void write_text_file(const std::filesystem::path& path, std::string_view text);
/// Throws the std::runtime_error for a write that failed, with the system's reason.
[[noreturn]] void throw_write_failure(const std::filesystem::path& path);

}  // namespace isohyet
