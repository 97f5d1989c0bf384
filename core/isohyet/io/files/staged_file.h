#pragma once

#include <filesystem>
#include <list>
#include <string_view>

namespace isohyet {

/// An output file that is written atomically. It is written under its final name in a hidden staging folder beside the
/// target, so that sidecar files and layer names come out right, and commit() moves it into place. An existing
/// GeoPackage is not replaced: the new layers are merged into it. If this object is destroyed without a commit, the
/// staged files are deleted and any earlier output is untouched.
class StagedFile {
 public:
  /// Throws InputError if `target` is a folder, or its folder is absent or read-only.
  explicit StagedFile(const std::filesystem::path& target);
  ~StagedFile();
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  /// The temporary path to write to. commit() moves this file, and any others written in the same folder, to the final
  /// location.
  const std::filesystem::path& path() const { return path_; }
  const std::filesystem::path& target() const { return target_; }
  /// Moves the written files into place. The caller must have closed them. Does nothing if nothing was written.
  void commit();

 private:
  std::filesystem::path target_;
  /// The temporary folder in which the output is written before it is moved into place. Empty if the target is a device
  /// or pipe, which is written directly.
  std::filesystem::path folder_;
  std::filesystem::path path_;
};

/// The output files of one command, which are written to temporary folders and moved into place together at its end. If
/// one cannot replace an existing file, none does.
class StagedOutputs {
 public:
  /// Prepares a temporary location for the output file `target`. Adding the same target again returns the same
  /// StagedFile, so that two layers can go into one GeoPackage.
  StagedFile& add(const std::filesystem::path& target);
  void commit();

 private:
  std::list<StagedFile> files_;
};

/// Creates an output folder if it does not exist. On destruction, a folder that it created is removed if still empty.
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
/// The final path of an output that is still being written in its temporary folder, for messages. Any other path is
/// returned unchanged.
std::filesystem::path final_path(const std::filesystem::path& path);
/// Whether two names lead to one file, through links or not. The file need not exist.
bool same_file(const std::filesystem::path& a, const std::filesystem::path& b);
/// Writes a whole file. Throws std::runtime_error if the disk is full.
void write_text_file(const std::filesystem::path& path, std::string_view text);
/// Throws the std::runtime_error for a write that failed, with the system's reason.
[[noreturn]] void throw_write_failure(const std::filesystem::path& path);

}  // namespace isohyet
