#include "isohyet/io/table/decoding.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <map>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/table.h"

namespace isohyet {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::size_t unit_bytes = 1;
  bool big_endian = false;
};

WideEncoding find_wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  // Without a byte-order mark, UTF-16 is recognised by the zero in every second byte of its ASCII characters.
  const std::size_t size = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < size; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (4 * zeros[1] > size && 10 * zeros[0] < zeros[1]) return {2, false};
  if (4 * zeros[0] > size && 10 * zeros[1] < zeros[0]) return {2, true};
  return {};
}

void append_utf8(std::string& text, std::uint32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
  constexpr std::array<std::uint32_t, 4> kFirstCode{0, 0x80, 0x800, 0x10000};
  constexpr std::array<std::uint32_t, 4> kLead{0, 0xC0, 0xE0, 0xF0};
  auto tail = static_cast<unsigned>(std::ranges::upper_bound(kFirstCode, code) - kFirstCode.begin() - 1);
  text += static_cast<char>(kLead[tail] | (code >> (6 * tail)));
  while (tail-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * tail)) & 0x3FU));
}

std::string from_wide(std::string_view bytes, WideEncoding encoding) {
  const std::size_t units = bytes.size() / encoding.unit_bytes;
  const auto unit = [&](std::size_t index) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
      const std::size_t byte = encoding.big_endian ? i : encoding.unit_bytes - 1 - i;
      code = code << 8U | static_cast<unsigned char>(bytes[index * encoding.unit_bytes + byte]);
    }
    return code;
  };
  std::string text;
  text.reserve(units + 1);
  for (std::size_t i = 0; i < units; ++i) {
    std::uint32_t code = unit(i);
    if (code >> 10U == 0x36 && i + 1 < units && unit(i + 1) >> 10U == 0x37) {
      code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(++i) & 0x3FFU));
    }
    append_utf8(text, code);
  }
  return text;
}

bool is_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  std::size_t i = 0;
  for (std::uint64_t word = 0; i + sizeof word <= text.size(); i += sizeof word) {
    std::memcpy(&word, text.data() + i, sizeof word);
    bits |= word;
  }
  for (; i < text.size(); ++i) bits |= static_cast<unsigned char>(text[i]);
  return (bits & 0x8080'8080'8080'8080U) == 0;
}

std::string from_code_page(const std::string& bytes, const std::string& name, const std::string& encoding) {
  const GdalErrors errors;
  char* converted = CPLRecode(bytes.c_str(), encoding.c_str(), CPL_ENC_UTF8);
  std::string text = converted;
  CPLFree(converted);
  if (CPLIsUTF8(text.c_str(), -1) == 0) {
    throw InputError("{} cannot be read as {}. Give {} a code page such as CP1250.", name, encoding,
                     setting("encoding"));
  }
  return text;
}

/// Converts text that may mix UTF-8 with Windows-1252, as files concatenated from several sources do. Each run of
/// non-ASCII bytes is kept if it is valid UTF-8, and is otherwise converted from Windows-1252.
std::string decode_mixed_encodings(const std::string& bytes, const std::string& name) {
  std::string text;
  std::map<std::string, std::string> converted;  // a cache, because setting up a conversion is slow
  for (std::size_t start = 0, end = 0; start < bytes.size(); start = end) {
    const auto is_high = [&bytes](std::size_t at) { return static_cast<unsigned char>(bytes[at]) >= 0x80; };
    while (end < bytes.size() && is_high(end) == is_high(start)) ++end;
    const std::string run = bytes.substr(start, end - start);
    const bool valid = !is_high(start) || CPLIsUTF8(run.c_str(), -1) != 0;
    if (!valid && !converted.contains(run)) converted[run] = from_code_page(run, name, "CP1252");
    text += valid ? run : converted[run];
  }
  return text;
}

/// Guesses a non-Latin code page, by finding one in which the first lines decode to a word for rain. Returns an empty
/// string if none does.
std::string code_page_by_headings(const std::string& bytes) {
  constexpr std::size_t kStartBytes = 3000;
  // Take the first bytes of the file, cutting at the end of a line so that no multi-byte character is split.
  const std::string start =
      bytes.substr(0, bytes.size() < kStartBytes ? kStartBytes : std::min(bytes.rfind('\n', kStartBytes), kStartBytes));
  const GdalErrors ignored;
  for (const char* encoding : {"CP932", "CP949", "CP936", "CP950", "CP1251", "CP874"}) {
    char* converted = CPLRecode(start.c_str(), encoding, CPL_ENC_UTF8);
    std::string text = converted;
    CPLFree(converted);
    if (CPLIsUTF8(text.c_str(), -1) == 0) continue;
    std::erase_if(text, [](unsigned char letter) { return letter < 0x80; });
    if (has_non_latin_rain_word(text)) return encoding;
  }
  return {};
}

std::string from_unnamed_code_page(const std::string& bytes, const std::string& name, Progress& progress) {
  const std::string encoding = code_page_by_headings(bytes);
  if (!encoding.empty()) {
    progress.note("{} was read as {}, to judge by its headings. Choose another encoding with {}.", name, encoding,
                  setting("encoding"));
    return from_code_page(bytes, name, encoding);
  }
  progress.warn("{} is not UTF-8, and was read as Windows-1252. If names look wrong, {}.", name, pass("encoding"));
  return decode_mixed_encodings(bytes, name);
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept != std::string::npos) {
    for (std::size_t i = kept; i < text.size(); ++i) {
      if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
  }
  if (!text.ends_with('\n')) text += '\n';
}

using Replacement = std::pair<std::string_view, std::string_view>;

/// If `text` starts with a Unicode look-alike (such as a no-break space) or a zero-width character, returns its bytes
/// and their ASCII replacement. If there is nothing to replace, both are the first byte.
Replacement replacement_at(std::string_view text) {
  constexpr std::array<Replacement, 9> kReplacements{{{"\u00A0", " "},
                                                      {"\u202F", " "},
                                                      {"\u2009", " "},
                                                      {"\u3000", " "},
                                                      {"\u2212", "-"},
                                                      {"\uFEFF", ""},
                                                      {"\u200B", ""},
                                                      {"\u200E", ""},
                                                      {"\u200F", ""}}};
  if (static_cast<unsigned char>(text.front()) >= 0xC2) {
    constexpr std::string_view kNarrow = "-./0123456789:";  // the full-width forms of these are U+FF0D to U+FF1A
    const std::size_t wide = text.size() > 2 && text.starts_with("\xEF\xBC")
                                 ? static_cast<unsigned char>(text[2]) - std::size_t{0x8D}
                                 : kNarrow.size();
    if (wide < kNarrow.size()) return {text.substr(0, 3), kNarrow.substr(wide, 1)};
    for (const Replacement& replacement : kReplacements) {
      if (text.starts_with(replacement.first)) return replacement;
    }
  }
  return {text.substr(0, 1), text.substr(0, 1)};
}

/// Removes the isolated NUL bytes that some loggers leave in headings. NULs beside a digit or in runs are kept, because
/// they may indicate lost readings.
void drop_stray_nuls(std::string& bytes) {
  constexpr int kMostNuls = 4;
  constexpr std::size_t kHeadingBytes = 2000;
  std::size_t at = 0;
  for (int count = 0; count < kMostNuls && (at = bytes.find('\0', at)) < kHeadingBytes; ++count) {
    const auto is_text = [](char letter) { return letter >= ' ' && !is_digit(letter); };
    if (at == 0 || !is_text(bytes[at - 1]) || !is_text(bytes[at + 1])) return;
    bytes.erase(at, 1);
  }
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& name, const std::string& encoding, Progress& progress) {
  const WideEncoding wide = find_wide_encoding(bytes);
  if (wide.unit_bytes > 1) bytes = from_wide(bytes, wide);
  bytes.resize(bytes.find_last_not_of("\0\x1A"sv) + 1);  // strip trailing NUL padding and DOS's Ctrl-Z
  drop_stray_nuls(bytes);
  if (bytes.find('\0') != std::string::npos) {
    throw StrayTable("{} is not a text table: it holds binary data. Save it as CSV, xlsx or ods.", name);
  }
  if (!is_ascii(bytes)) {
    const bool utf8 = CPLIsUTF8(bytes.c_str(), -1) != 0;
    // --encoding applies to every input table, so ignore it for valid UTF-8, which text in a code page almost never is.
    if (!utf8)
      bytes = encoding.empty() ? from_unnamed_code_page(bytes, name, progress) : from_code_page(bytes, name, encoding);
    simplify_typography(bytes);
  }
  unify_line_ends(bytes);
  return bytes;
}

void simplify_typography(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size();) {
    const auto [from, to] = replacement_at(std::string_view(text).substr(i));
    for (const char letter : to) text[kept++] = letter;
    i += from.size();
  }
  text.resize(kept);
}

}  // namespace isohyet
