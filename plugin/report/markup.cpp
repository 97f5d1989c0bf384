#include "report/markup.h"

#include <QByteArray>
#include <QString>
#include <QXmlStreamWriter>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet::report {
namespace {

/// XML has no way to write most control characters.
QString printable(std::string_view text) {
  QString result = QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
  for (QChar& letter : result) {
    if ((letter.unicode() < 0x20 && letter != u'\n') || letter.unicode() >= 0xFFFE) letter = u' ';
  }
  return result;
}

}  // namespace

Attribute::Attribute(const char* key, double pixels) : name(key), value(significant(std::round(pixels * 10) / 10, 8)) {}

struct Markup::State {
  QByteArray bytes;
  QXmlStreamWriter writer{&bytes};
};

Markup::Markup() : state_(std::make_unique<State>()) { state_->writer.writeDTD(QStringLiteral("<!DOCTYPE html>")); }

Markup::~Markup() = default;

void Markup::open(const char* tag, Attributes attributes) {
  state_->writer.writeStartElement(printable(tag));
  for (const Attribute& item : attributes) state_->writer.writeAttribute(printable(item.name), printable(item.value));
}

void Markup::close() {
  // Without any content Qt writes <td/>, which HTML reads as a start tag.
  state_->writer.writeCharacters(QString());
  state_->writer.writeEndElement();
}

void Markup::element(const char* tag, Attributes attributes, std::string_view text) {
  open(tag, attributes);
  state_->writer.writeCharacters(printable(text));
  close();
}

void Markup::void_element(const char* tag, Attributes attributes) {
  open(tag, attributes);
  state_->writer.writeEndElement();
}

std::string Markup::finish() {
  state_->writer.writeEndDocument();
  return state_->bytes.toStdString();
}

}  // namespace isohyet::report
