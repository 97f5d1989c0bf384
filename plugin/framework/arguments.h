#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "framework/parameter.h"

namespace isohyet {

/// A layer as given on the command line: `PATH` or `PATH|layername=NAME`.
struct LayerArgument {
  std::filesystem::path path;
  std::string layer;  ///< the layer's name within the file; empty if the user named none
};

struct ExtentArgument {
  double x_min = 0;
  double x_max = 0;
  double y_min = 0;
  double y_max = 0;
  std::string crs;  ///< the CRS typed in brackets after the extent, as in "[EPSG:4326]"; else empty
};

/// The values of a command's flags in one run, already checked against the declared types, ranges and choices. A getter
/// returns the given value, or else the default. With neither it throws std::logic_error, so ask has() first, or use an
/// optional_ getter.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  /// `given` holds what was typed after each flag. `known_flags` are those of all commands. Throws InputError if a
  /// required flag is absent or a value is invalid.
  Arguments(ParameterList parameters, Values given, std::set<std::string> known_flags);

  /// Whether the user set the flag explicitly. QGIS does not pass a value that equals the default. Both this and has()
  /// are false for a flag that only other commands declare, and throw std::logic_error for one that no command
  /// declares.
  bool given(const std::string& flag) const;
  /// Whether the flag was given or has a default.
  bool has(const std::string& flag) const;

  std::string text(const std::string& flag) const;
  double number(const std::string& flag) const;
  std::int64_t integer(const std::string& flag) const;
  /// The value of a kChoice flag as an enum. The flag's choices must be declared in the order of the enum.
  template <typename Enum>
  Enum choice(const std::string& flag) const {
    return static_cast<Enum>(choice_index(flag));
  }
  /// The value of an on/off flag, or false if it was not given and has no default.
  bool boolean(const std::string& flag) const;
  /// All the values of a repeated or multiple-choice flag. Empty if the flag has no value.
  std::vector<std::string> list(const std::string& flag) const;
  /// The numbers of a comma-separated value such as "10,25,50". Empty if the flag has no value.
  std::vector<double> numbers(const std::string& flag) const;
  /// The file path that the flag gives, without any `|layername=` suffix.
  std::filesystem::path path(const std::string& flag) const { return layer(flag).path; }
  LayerArgument layer(const std::string& flag) const;
  ExtentArgument extent(const std::string& flag) const;

  /// The flag's text, or an empty string if the flag has no value.
  std::string optional_text(const std::string& flag) const { return has(flag) ? text(flag) : std::string(); }
  std::optional<double> optional_number(const std::string& flag) const;
  std::optional<std::int64_t> optional_integer(const std::string& flag) const;

  const ParameterList& parameters() const { return parameters_; }

 private:
  const Parameter* find(const std::string& flag) const;
  std::size_t choice_index(const std::string& flag) const;
  void check(const Parameter& parameter) const;

  ParameterList parameters_;
  Values given_;
  std::set<std::string> known_flags_;
};

/// The trimmed items of a comma-separated list, including any empty ones.
std::vector<std::string> split_at_commas(std::string_view text);

}  // namespace isohyet
