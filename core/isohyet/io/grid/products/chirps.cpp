#include "isohyet/io/grid/product.h"

#include <regex>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

struct PartOfMonth {
  Time month;
  int number;
};

/// Parses the month and the dekad or pentad number from a CHIRPS file name: "chirps-v2.0.2020.02.3.tif" is February's
/// third dekad or pentad. A daily file's name has a two-digit day in place of that number, and gives an empty result.
std::optional<PartOfMonth> part_in_name(const std::string& path) {
  static const std::regex form(R"(\.(\d{4})\.(0[1-9]|1[0-2])\.([1-6])\.[a-z])");
  const std::string name = bare_name(path);
  std::smatch parts;
  if (!std::regex_search(name, parts, form)) return {};
  return PartOfMonth{make_time(std::stoi(parts.str(1)), std::stoi(parts.str(2))), std::stoi(parts.str(3))};
}

StepLength length_of_parts(const GridEvidence& evidence, Time first_month) {
  bool has_other_month = false;
  for (std::size_t file = 0; file < evidence.files.size(); ++file) {
    const std::optional<PartOfMonth> part = part_in_name(evidence.files.name(file));
    if (part && part->number > 3) return kPentad;
    has_other_month = has_other_month || (part && part->month != first_month);
  }
  if (evidence.source.step == kPentad || evidence.source.step == kDekad) return *evidence.source.step;
  const std::string path = lowered(evidence.source.path + "/" + evidence.files.name(0));
  const bool says_pentad = path.find("pentad") != std::string::npos;
  if (says_pentad != (path.find("dekad") != std::string::npos)) return says_pentad ? kPentad : kDekad;
  if (has_other_month) return kDekad;
  throw InputError("{} may be a dekad or a pentad, since CHIRPS names them alike. {} or {}.", evidence.files.name(0),
                   pass("grid-interval", "dekad"), setting("grid-interval", "pentad"));
}

}  // namespace

std::optional<Product> identify_chirps(const GridEvidence& evidence) {
  if (!name_matches(evidence.name, R"(^chirps?-v\d\.\d\.)")) return {};
  Product product{.name = "CHIRPS", .unit = "mm"};
  product.times.stamps = Stamps::kStart;
  if (const std::optional<PartOfMonth> first = part_in_name(evidence.name)) {
    product.span_in_name = [length = length_of_parts(evidence, first->month)](const std::string& name) {
      const std::optional<PartOfMonth> part = part_in_name(name);
      if (!part) return std::optional<TimeSpan>();
      const StepSequence steps{part->month, length};
      return std::optional(TimeSpan{steps.start(part->number - 1), steps.start(part->number)});
    };
  }
  return product;
}

}  // namespace isohyet
