#include "isohyet/io/table/xlsx_dates.h"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <atomic>
#include <map>
#include <optional>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

constexpr const char* kStylesPart = "xl/styles.xml";

std::optional<std::string> read_part(const std::string& root, const std::string& name) {
  constexpr GIntBig kLargestPartBytes = 2'000'000'000;
  GByte* bytes = nullptr;
  vsi_l_offset size = 0;
  if (VSIIngestFile(nullptr, formatted("{}/{}", root, name).c_str(), &bytes, &size, kLargestPartBytes) == 0)
    return std::nullopt;
  std::string text(bytes, bytes + size);
  VSIFree(bytes);
  return text;
}

CPLXMLTreeCloser parse_part(const std::string& root, const std::string& name) {
  CPLXMLTreeCloser tree(CPLParseXMLString(read_part(root, name).value_or("").c_str()));
  if (tree) CPLStripXMLNamespace(tree.get(), nullptr, TRUE);
  return tree;
}

template <typename Visit>
void for_each_element(const CPLXMLNode* parent, Visit visit) {
  for (const CPLXMLNode* node = parent != nullptr ? parent->psChild : nullptr; node != nullptr; node = node->psNext) {
    if (node->eType == CXT_Element) visit(node, parse_count(CPLGetXMLValue(node, "numFmtId", "0")).value_or(0));
  }
}

/// Whether a built-in Excel number format id is a date or time (ECMA-376, 18.8.30), including the East Asian and Thai
/// formats.
bool is_built_in_date(int id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58) ||
         (id >= 71 && id <= 81);
}

/// Builds a replacement styles.xml in which every cell style is either date-and-time or a plain number. Returns an
/// empty string if the workbook needs no change.
std::string plain_styles(const std::string& root) {
  constexpr int kDateAndTime = 22;
  const CPLXMLTreeCloser tree = parse_part(root, kStylesPart);
  if (!tree) return {};
  std::map<int, bool> own_formats;
  for_each_element(CPLGetXMLNode(tree.get(), "=styleSheet.numFmts"), [&](const CPLXMLNode* format, int id) {
    own_formats[id] = is_date_format(CPLGetXMLValue(format, "formatCode", ""));
  });
  std::string styles;
  bool changed = false;
  for_each_element(CPLGetXMLNode(tree.get(), "=styleSheet.cellXfs"), [&](const CPLXMLNode*, int id) {
    const bool own = own_formats.contains(id);
    const bool date = own ? own_formats[id] : is_built_in_date(id);
    changed = changed || own || (date && id != kDateAndTime);
    styles += formatted("<xf numFmtId=\"{}\"/>", date ? kDateAndTime : 0);
  });
  return changed ? formatted("<styleSheet><cellXfs>{}</cellXfs></styleSheet>", styles) : "";
}

bool copy_with_styles(const std::string& root, const std::string& styles, const std::string& target) {
  void* zip = CPLCreateZip(target.c_str(), nullptr);
  if (zip == nullptr) return false;
  CPLStringList stored;
  stored.SetNameValue("COMPRESSED", "NO");
  const CPLStringList names(VSIReadDirRecursive(root.c_str()));
  bool whole = true;
  for (int i = 0; whole && i < names.size(); ++i) {
    const std::string name = names[i];
    if (!name.ends_with(".xml") && !name.ends_with(".rels")) continue;
    const std::optional<std::string> part = name == kStylesPart ? styles : read_part(root, name);
    whole = part && CPLCreateFileInZip(zip, name.c_str(), stored.List()) == CE_None &&
            CPLWriteFileInZip(zip, part->data(), static_cast<int>(part->size())) == CE_None &&
            CPLCloseFileInZip(zip) == CE_None;
  }
  return CPLCloseZip(zip) == CE_None && whole;
}

}  // namespace

bool is_date_format(std::string_view code) {
  const std::string small = lowered(code.substr(0, code.find(';')));
  bool dated = false;
  for (std::size_t i = 0; i < small.size(); ++i) {
    const char letter = small[i];
    if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(small.find(letter == '[' ? ']' : '"', i + 1), small.size());
      dated = dated || (letter == '[' && has_word("h hh", small.substr(i + 1, end - i - 1)));
      i = end;
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      ++i;
    } else if (!dated && (letter == '0' || letter == '#' || letter == '?')) {
      return false;
    } else {
      dated = dated || std::string_view("ymdhs").find(letter) != std::string_view::npos;
    }
  }
  return dated && small != "standard";
}

XlsxWithPlainDates::XlsxWithPlainDates(const std::string& path) : path_(path) {
  const GdalErrors ignored;
  const std::string root = formatted("/vsizip/{{{}}}", path);
  const CPLXMLTreeCloser book = parse_part(root, "xl/workbook.xml");
  if (!book) return;
  counts_from_1904_ = has_word("1 true", CPLGetXMLValue(book.get(), "=workbook.workbookPr.date1904", ""));
  const std::string styles = plain_styles(root);
  if (styles.empty()) return;
  // Give each copy a unique name, because GDAL caches the contents of a zip file by its name.
  static std::atomic<unsigned> copies{0};
  const std::string copy = formatted("/vsimem/isohyet-workbook-{}.xlsx", ++copies);
  if (!copy_with_styles(root, styles, copy)) {
    VSIUnlink(copy.c_str());
    throw InputError("{} cannot be read whole. Save the sheet as CSV.", path);
  }
  path_ = copy;
  is_copy_ = true;
}

XlsxWithPlainDates::~XlsxWithPlainDates() {
  if (is_copy_) VSIUnlink(path_.c_str());
}

}  // namespace isohyet
