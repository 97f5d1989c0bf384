#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "isohyet/methods/model.h"

namespace isohyet {

/// The newest version that this build reads. Version 2 adds "grid", and a model without one is written as version 1.
inline constexpr int kModelFileVersion = 2;

/// What a calibration minimised, and the value that it reached.
struct ObjectiveValue {
  std::string name;
  double value = 0;

  bool operator==(const ObjectiveValue&) const = default;
};

/// The contents of a model file. Numbers come back from the file exactly as they went in.
struct ModelFile {
  Model model;
  std::optional<ObjectiveValue> objective;
  /// How the model was made (optimiser, seed, period), for people. It never changes a result.
  Parameters origin;
  /// How a rain grid is merged in; empty for a model of the gauges alone.
  Parameters grid;

  bool operator==(const ModelFile&) const = default;
};

/// The file's text, as JSON.
std::string format_model_file(const ModelFile& file);

/// Throws InputError, naming `source`, for text that is damaged, newer or not a model. It checks the file's form;
/// each method checks its own parameters.
ModelFile parse_model_file(std::string_view text, const std::string& source);
ModelFile read_model_file(const std::filesystem::path& path);

}  // namespace isohyet
