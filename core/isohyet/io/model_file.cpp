#include "isohyet/io/model_file.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <iterator>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <utility>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/registry.h"

namespace isohyet {
namespace {

using ModelJson = nlohmann::json;
using OrderedJson = nlohmann::ordered_json;

constexpr std::string_view kModelFormatPrefix = "isohyet-model/";
constexpr std::uintmax_t kLargestModelBytes = 500'000'000;
constexpr int kDeepestModelNesting = 16;
constexpr std::array<const char*, 3> kPeriodSplitNames = {"record", "year", "month"};

double finite_for_json(double value, const std::string& name) {
  // Refuse NaN and infinity, because JSON would store them as null and the file could not be read back.
  if (!std::isfinite(value)) throw std::invalid_argument(formatted("The model's \"{}\" is not a finite number.", name));
  return value;
}

OrderedJson parameters_json(const Parameters& parameters) {
  OrderedJson json = OrderedJson::object();
  for (const auto& [name, value] : parameters) {
    const double* number = std::get_if<double>(&value);
    if (number == nullptr) {
      json[name] = std::get<std::string>(value);
    } else if (*number == std::floor(*number) && std::abs(*number) < 1e15) {
      json[name] = static_cast<std::int64_t>(*number);
    } else {
      json[name] = finite_for_json(*number, name);
    }
  }
  return json;
}

OrderedJson local_json(const LocalParameters& local) {
  OrderedJson json;
  if (!local.gauge.empty()) json["gauge"] = local.gauge;
  if (local.period) json["period"] = *local.period;
  json["parameters"] = parameters_json(local.parameters);
  return json;
}

/// A strict parser for model files, which store a calibrated interpolation method as JSON. It refuses unknown keys,
/// since a mistyped key would otherwise silently change results.
class ModelParser {
 public:
  explicit ModelParser(std::string source) : source_(std::move(source)) {}

  ModelFile parse(std::string_view text) const {
    const ModelJson json = to_json(text);
    check_format(json);
    check_keys(json, "the model",
               {"format", "method", "parameters", "objective", "neighbourhood", "periods", "local", "origin", "grid"});
    ModelFile file;
    file.model.method = text_at(json, "method");
    file.model.parameters = parameters_at(json, "parameters");
    if (json.contains("neighbourhood")) file.model.neighbourhood = neighbourhood(json["neighbourhood"]);
    if (json.contains("periods")) file.model.split = split(text_at(json, "periods"));
    if (json.contains("local")) file.model.local = local_sets(json["local"], file.model.split);
    if (json.contains("objective")) {
      check_keys(json["objective"], "\"objective\"", {"name", "value"});
      file.objective = {text_at(json["objective"], "name"), number_at(json["objective"], "value")};
    }
    if (json.contains("origin")) file.origin = parameters_at(json, "origin");
    // Read the "grid" key (the parameters for merging a rain grid) if it is there, and require it in a version 2 file:
    // only files with that key are written as version 2.
    if (json.contains("grid") || json["format"] != formatted("{}{}", kModelFormatPrefix, 1))
      file.grid = parameters_at(json, "grid");
    check_parameter_names(file.model.method, file.model.parameters);
    for (const LocalParameters& local : file.model.local) check_parameter_names(file.model.method, local.parameters);
    return file;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError("{}: the model file is damaged: {}. Mend it, or calibrate again.", source_, cause);
  }

  ModelJson to_json(std::string_view text) const {
    std::vector<std::set<std::string>> open_objects;
    const auto watch = [&](int depth, ModelJson::parse_event_t event, const ModelJson& parsed) {
      if (depth > kDeepestModelNesting) refuse("the JSON is nested too deeply");
      if (event == ModelJson::parse_event_t::object_start) open_objects.emplace_back();
      if (event == ModelJson::parse_event_t::object_end) open_objects.pop_back();
      if (event == ModelJson::parse_event_t::key && !open_objects.back().insert(parsed.get<std::string>()).second) {
        refuse(formatted("{} is given twice", parsed.dump()));
      }
      return true;
    };
    try {
      return ModelJson::parse(text, watch);
    } catch (const ModelJson::parse_error& error) {
      if (error.byte > text.size()) refuse("the JSON ends too soon");
      const std::string_view read = text.substr(0, error.byte);
      refuse(formatted("line {} is not valid JSON", 1 + std::count(read.begin(), read.end(), '\n')));
    } catch (const ModelJson::out_of_range&) {
      refuse("a number is too large");
    }
  }

  void check_format(const ModelJson& json) const {
    const bool named = json.is_object() && json.contains("format") && json["format"].is_string();
    const std::string format = named ? json["format"].get<std::string>() : "";
    if (!format.starts_with(kModelFormatPrefix)) {
      throw InputError(
          "{} is not an Isohyet model file: it has no \"format\": \"{}1\". Pass the output of calibrate or variogram.",
          source_, kModelFormatPrefix);
    }
    const std::string version = format.substr(kModelFormatPrefix.size());
    for (int known = 1; known <= kModelFileVersion; ++known) {
      if (version == std::to_string(known)) return;
    }
    if (version.empty() || version[0] == '0' || version.find_first_not_of("0123456789") != std::string::npos) {
      refuse(formatted("the format \"{}\" does not end in a version number", format));
    }
    throw InputError(
        "{} was written by a newer Isohyet: its format is version {}, and this program reads up to version {}. Upgrade "
        "Isohyet, or calibrate again.",
        source_, version, kModelFileVersion);
  }

  void check_keys(const ModelJson& json, const std::string& what, std::initializer_list<std::string_view> known) const {
    if (!json.is_object()) refuse(what + " must be an object");
    for (const auto& item : json.items()) {
      if (std::find(known.begin(), known.end(), item.key()) == known.end()) {
        refuse(formatted("{} has an unknown key, \"{}\"", what, item.key()));
      }
    }
  }

  void check_parameter_names(const std::string& method, const Parameters& parameters) const {
    for (const auto& [name, value] : parameters) {
      if (is_foreign_parameter(method, name)) refuse(formatted("{} has no parameter \"{}\"", method, name));
    }
  }

  const ModelJson& member(const ModelJson& json, const std::string& key) const {
    if (!json.contains(key)) refuse(formatted("\"{}\" is missing", key));
    return json[key];
  }

  std::string text_at(const ModelJson& json, const std::string& key) const {
    const ModelJson& value = member(json, key);
    if (!value.is_string() || value.get<std::string>().empty()) refuse(formatted("\"{}\" must be text in quotes", key));
    return value.get<std::string>();
  }

  double number_at(const ModelJson& json, const std::string& key) const {
    const ModelJson& value = member(json, key);
    if (!value.is_number()) refuse(formatted("\"{}\" must be a number", key));
    return value.get<double>();
  }

  int whole_at(const ModelJson& json, const std::string& key, int low, int high) const {
    const double value = number_at(json, key);
    if (value != std::floor(value) || value < low || value > high) {
      refuse(formatted("\"{}\" is {}, but must be a whole number from {} to {}", key, value, low, high));
    }
    return static_cast<int>(value);
  }

  Parameters parameters_at(const ModelJson& json, const std::string& key) const {
    const ModelJson& values = member(json, key);
    if (!values.is_object()) refuse(formatted("\"{}\" must be an object", key));
    Parameters parameters;
    for (const auto& item : values.items()) {
      if (item.value().is_string()) {
        parameters[item.key()] = item.value().get<std::string>();
      } else if (item.value().is_number()) {
        parameters[item.key()] = item.value().get<double>();
      } else {
        refuse(formatted("\"{}\" must be a number or text", item.key()));
      }
    }
    return parameters;
  }

  Neighbourhood neighbourhood(const ModelJson& json) const {
    check_keys(json, "\"neighbourhood\"", {"max_gauges", "radius_m"});
    Neighbourhood result;
    if (json.contains("max_gauges")) {
      result.max_gauges = static_cast<std::size_t>(whole_at(json, "max_gauges", 0, std::numeric_limits<int>::max()));
    }
    if (json.contains("radius_m")) result.radius_m = number_at(json, "radius_m");
    if (result.radius_m <= 0) refuse("\"radius_m\" must be above 0");
    return result;
  }

  PeriodSplit split(const std::string& name) const {
    for (std::size_t i = 0; i < kPeriodSplitNames.size(); ++i) {
      if (name == kPeriodSplitNames[i]) return static_cast<PeriodSplit>(i);
    }
    refuse(formatted("\"periods\" is \"{}\", but must be record, year or month", name));
  }

  LocalParameters local_set(const ModelJson& json, PeriodSplit periods) const {
    check_keys(json, "an entry of \"local\"", {"gauge", "period", "parameters"});
    LocalParameters local{.parameters = parameters_at(json, "parameters")};
    if (json.contains("gauge")) local.gauge = text_at(json, "gauge");
    if (json.contains("period")) {
      if (periods == PeriodSplit::kNone) refuse(R"(an entry has a "period", but "periods" is not year or month)");
      local.period =
          periods == PeriodSplit::kYear ? whole_at(json, "period", -32767, 32767) : whole_at(json, "period", 1, 12);
    }
    if (local.gauge.empty() && !local.period) refuse("an entry of \"local\" names neither a gauge nor a period");
    return local;
  }

  std::vector<LocalParameters> local_sets(const ModelJson& json, PeriodSplit periods) const {
    if (!json.is_array()) refuse("\"local\" must be a list");
    std::vector<LocalParameters> sets;
    std::set<std::pair<std::string, std::optional<int>>> seen;
    for (const ModelJson& entry : json) {
      sets.push_back(local_set(entry, periods));
      if (!seen.emplace(sets.back().gauge, sets.back().period).second) {
        refuse(formatted("entry {} of \"local\" repeats an earlier gauge and period", sets.size()));
      }
    }
    return sets;
  }

  std::string source_;
};

}  // namespace

std::string format_model_file(const ModelFile& file) {
  const Model& model = file.model;
  OrderedJson json;
  json["format"] = formatted("{}{}", kModelFormatPrefix, file.grid.empty() ? 1 : kModelFileVersion);
  json["method"] = model.method;
  json["parameters"] = parameters_json(model.parameters);
  if (!file.grid.empty()) json["grid"] = parameters_json(file.grid);
  if (file.objective) {
    json["objective"]["name"] = file.objective->name;
    json["objective"]["value"] = finite_for_json(file.objective->value, "objective");
  }
  if (model.neighbourhood.max_gauges > 0) json["neighbourhood"]["max_gauges"] = model.neighbourhood.max_gauges;
  if (std::isfinite(model.neighbourhood.radius_m)) json["neighbourhood"]["radius_m"] = model.neighbourhood.radius_m;
  if (!file.origin.empty()) json["origin"] = parameters_json(file.origin);
  if (model.split != PeriodSplit::kNone) json["periods"] = kPeriodSplitNames.at(static_cast<std::size_t>(model.split));
  for (const LocalParameters& local : model.local) json["local"].push_back(local_json(local));
  try {
    return json.dump(2) + "\n";
  } catch (const OrderedJson::type_error&) {
    throw InputError("A gauge id is not valid UTF-8, so it cannot go in a model file. Save the gauges as UTF-8.");
  }
}

ModelFile parse_model_file(std::string_view text, const std::string& source) { return ModelParser(source).parse(text); }

ModelFile read_model_file(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t bytes = std::filesystem::file_size(path, error);
  std::ifstream stream;
  if (!error) stream.open(path, std::ios::binary);
  if (!stream.is_open()) throw InputError("Cannot open the model file {}. Check its path.", to_utf8(path));
  if (bytes > kLargestModelBytes) {
    throw InputError("{} is too large to be a model file. Pass the output of calibrate.", to_utf8(path));
  }
  return parse_model_file(std::string(std::istreambuf_iterator<char>(stream), {}), to_utf8(path));
}

}  // namespace isohyet
