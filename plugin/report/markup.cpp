#include "report/markup.h"

#include <QXmlStreamWriter>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet::report {
namespace {

/// Converts text for the XML writer, replacing with spaces the control characters that XML cannot represent.
QString writable(std::string_view utf8) {
  QString text = QString::fromUtf8(utf8.data(), std::ssize(utf8));
  for (QChar& letter : text) {
    if ((letter < u' ' && letter != u'\n') || letter.unicode() >= 0xFFFE) letter = u' ';
  }
  return text;
}

void write_attributes(QXmlStreamWriter& writer, Attributes attributes) {
  for (const Attribute& item : attributes) writer.writeAttribute(item.name, writable(item.value));
}

}  // namespace

struct Markup::State {
  QString page;
  QXmlStreamWriter writer{&page};
};

Attribute::Attribute(const char* key, double pixels) : name(key), value(significant(std::round(pixels * 10) / 10, 8)) {}

Markup::Markup() : state_(std::make_unique<State>()) {}
Markup::Markup(Markup&&) noexcept = default;
Markup::~Markup() = default;

void Markup::open(const char* tag, Attributes attributes) {
  state_->writer.writeStartElement(tag);
  write_attributes(state_->writer, attributes);
  // Writing empty text forces a separate end tag. Qt would otherwise write <td/>, which HTML reads as an unclosed tag.
  state_->writer.writeCharacters({});
}

void Markup::close() { state_->writer.writeEndElement(); }

void Markup::element(const char* tag, Attributes attributes, std::string_view text) {
  open(tag, attributes);
  state_->writer.writeCharacters(writable(text));
  close();
}

void Markup::void_element(const char* tag, Attributes attributes) {
  state_->writer.writeStartElement(tag);
  write_attributes(state_->writer, attributes);
  close();
}

void Markup::append(const Markup& inner) { state_->page += inner.state_->page + u'\n'; }

std::string Markup::finish() {
  state_->writer.writeEndDocument();
  return state_->page.toStdString();
}

}  // namespace isohyet::report
