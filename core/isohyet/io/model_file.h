#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "isohyet/methods/model.h"

namespace isohyet {

/// The newest version of the model file format that this build can read. Version 2 adds the "grid" key; a model that
/// uses no rain grid is still written as version 1.
inline constexpr int kModelFileVersion = 2;

/// The name of the error measure that calibrating an interpolation method minimised, and the minimum that it reached.
struct ObjectiveValue {
  std::string name;
  double value = 0;

  bool operator==(const ObjectiveValue&) const = default;
};

/// The contents of a model file, which stores an interpolation method and its fitted parameters as JSON. Numbers
/// survive writing and reading exactly.
struct ModelFile {
  Model model;
  std::optional<ObjectiveValue> objective;
  /// A record of how the model was calibrated (optimiser, seed, period). It is for information, and never affects
  /// results.
  Parameters origin;
  /// The parameters for merging a rain grid with the gauges; empty for a model that uses only gauges.
  Parameters grid;

  bool operator==(const ModelFile&) const = default;
};

/// Serialises an interpolation method and its fitted parameters to the JSON text of a model file.
std::string format_model_file(const ModelFile& file);

/// Parses the JSON text of a model file. Throws InputError, naming `source`, if the text is damaged, is of a newer
/// version or is not a model. Parameter values are not checked here, but later by the interpolation method that uses
/// them.
ModelFile parse_model_file(std::string_view text, const std::string& source);
ModelFile read_model_file(const std::filesystem::path& path);

}  // namespace isohyet
