#include "framework/catalogue_json.h"

#include "framework/formats.h"
#include "framework/json.h"
#include "framework/names.h"

namespace isohyet {
namespace {

QJsonValue optional_json(const std::optional<double>& number) { return number ? QJsonValue(*number) : QJsonValue(); }

QJsonObject choice_json(const Choice& choice) {
  return {{"name", qt_text(choice.name)}, {"label", qt_text(choice.label)}};
}

QJsonObject condition_json(const Condition& condition) {
  return {{"flag", qt_text(condition.flag)}, {"values", json_array(condition.values, qt_text)}};
}

QJsonObject result_json(const ResultDeclaration& result) {
  return {{"name", qt_text(result.name)}, {"label", qt_text(result.label)}, {"kind", names_of(result.kind).name}};
}

QJsonObject parameter_json(const Parameter& parameter) {
  return {{"flag", qt_text(parameter.flag)},
          {"kind", names_of(parameter.kind).name},
          {"label", qt_text(parameter.label)},
          {"help", qt_text(parameter.help)},
          {"need", name_of(parameter.need)},
          {"default", qt_text(parameter.default_value)},
          {"minimum", optional_json(parameter.minimum)},
          {"maximum", optional_json(parameter.maximum)},
          {"positive", parameter.positive},
          {"choices", json_array(parameter.choices, choice_json)},
          {"parent", qt_text(parameter.parent)},
          {"extensions", json_array(parameter.extensions, qt_text)},
          {"look", name_of(parameter.style.look)},
          {"look_field", qt_text(parameter.style.field)},
          {"advanced", parameter.advanced},
          {"repeats", parameter.repeats},
          {"per_period", parameter.per_period},
          {"section", name_of(dialog_section(parameter))},
          {"section_number", static_cast<int>(dialog_section(parameter))},
          {"role", name_of(parameter.role)},
          {"applies_if", json_array(parameter.applies_if, condition_json)}};
}

QJsonObject algorithm_json(const Catalogue::value_type& entry) {
  const auto& [name, algorithm] = entry;
  return {{"name", qt_text(name)},
          {"title", qt_text(algorithm.title)},
          {"group", name_of(algorithm.group)},
          {"group_number", static_cast<int>(algorithm.group) + 1},
          {"tags", json_array(algorithm.tags, qt_text)},
          {"description", qt_text(algorithm.description)},
          {"paper", qt_text(algorithm.paper)},
          {"example", qt_text(algorithm.example)},
          {"manual", qt_text(algorithm.manual)},
          {"parameters", json_array(algorithm.parameters, parameter_json)},
          {"results", json_array(algorithm.results, result_json)}};
}

}  // namespace

std::string catalogue_json(const Catalogue& catalogue) {
  const Formats known = known_formats();
  const QJsonObject formats{{"drivers", json_array(known.drivers, qt_text)},
                            {"tiff_compressions", json_array(known.tiff_compressions, qt_text)},
                            {"vector_outputs", json_array(known.vector_outputs, qt_text)}};
  const QJsonObject whole{
      {"version", ISOHYET_VERSION}, {"algorithms", json_array(catalogue, algorithm_json)}, {"formats", formats}};
  return QJsonDocument(whole).toJson().toStdString();
}

}  // namespace isohyet
