#include "framework/catalogue_json.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "framework/names.h"

namespace isohyet {
namespace {

QJsonValue to_json(const std::string& text) { return QString::fromStdString(text); }

QJsonValue to_json(const std::optional<double>& number) { return number ? QJsonValue(*number) : QJsonValue(); }

QJsonValue to_json(const Choice& choice) {
  return QJsonObject{{"name", to_json(choice.name)}, {"label", to_json(choice.label)}};
}

QJsonValue to_json(const ResultDeclaration& result) {
  return QJsonObject{
      {"name", to_json(result.name)}, {"label", to_json(result.label)}, {"kind", names_of(result.kind).name}};
}

QJsonValue to_json(const Parameter& parameter);

template <typename Item>
QJsonValue to_json(const std::vector<Item>& items) {
  QJsonArray array;
  for (const Item& item : items) array.append(to_json(item));
  return array;
}

QJsonValue to_json(const Parameter& parameter) {
  return QJsonObject{{"flag", to_json(parameter.flag)},       {"kind", names_of(parameter.kind).name},
                     {"label", to_json(parameter.label)},     {"help", to_json(parameter.help)},
                     {"need", name_of(parameter.need)},       {"default", to_json(parameter.default_value)},
                     {"minimum", to_json(parameter.minimum)}, {"maximum", to_json(parameter.maximum)},
                     {"positive", parameter.positive},        {"choices", to_json(parameter.choices)},
                     {"parent", to_json(parameter.parent)},   {"extensions", to_json(parameter.extensions)},
                     {"look", name_of(parameter.style.look)}, {"look_field", to_json(parameter.style.field)},
                     {"advanced", parameter.advanced}};
}

}  // namespace

std::string catalogue_json(const Catalogue& catalogue) {
  QJsonArray algorithms;
  for (const auto& [name, algorithm] : catalogue) {
    algorithms.append(QJsonObject{{"name", to_json(name)},
                                  {"title", to_json(algorithm.title)},
                                  {"group", name_of(algorithm.group)},
                                  {"group_number", static_cast<int>(algorithm.group) + 1},
                                  {"tags", to_json(algorithm.tags)},
                                  {"description", to_json(algorithm.description)},
                                  {"paper", to_json(algorithm.paper)},
                                  {"example", to_json(algorithm.example)},
                                  {"parameters", to_json(algorithm.parameters)},
                                  {"results", to_json(algorithm.results)}});
  }
  return QJsonDocument(QJsonObject{{"version", ISOHYET_VERSION}, {"algorithms", algorithms}}).toJson().toStdString();
}

}  // namespace isohyet
