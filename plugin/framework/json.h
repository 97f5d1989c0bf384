#pragma once

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <string>
#include <string_view>

namespace isohyet {

/// Converts UTF-8 to a QString. Invalid bytes, which a quotation from a user's file may hold, are replaced.
inline QString qt_text(std::string_view text) { return QString::fromUtf8(text.data(), std::ssize(text)); }

/// Builds a JSON array from `items`, using `json_of` to turn each item into a QJsonValue.
template <typename Items, typename Convert>
QJsonArray json_array(const Items& items, const Convert& json_of) {
  QJsonArray array;
  for (const auto& item : items) array.append(json_of(item));
  return array;
}

inline std::string one_line(const QJsonObject& object) {
  return QJsonDocument(object).toJson(QJsonDocument::Compact).toStdString();
}

}  // namespace isohyet
