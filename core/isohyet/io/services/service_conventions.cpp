#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/services/service_layouts.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// Environment Canada: C fell but is uncertain, L may have fallen, and A and F are the totals of such days.
void add_canadian_flags(const Header& header, Layout& layout) {
  const auto has = [&header](const char* start) { return column_starting(header, start) != kNoColumn; };
  if (!has("climateid") && !has("idclimatologique") && !has("dataquality")) return;
  const std::size_t rain = layout.value_columns.front();
  const std::size_t flag = std::min(column_headed(header, header.keys[rain] + "flag"),
                                    column_headed(header, header.keys[rain] + "indicateur"));
  if (flag == kNoColumn) return;
  if (has_word("precipamount hauteurdeprecip", header.keys[rain])) layout.stamps = Stamps::kEnd;  // of an hour
  layout.description = "Environment Canada";
  layout.readings = ReadingKind::kDepth;
  layout.judge = [flag](const Row& row, std::size_t) {
    if (has_word("A F", row[flag])) return Verdict{Verdict::Kind::kAccumulated};
    if (has_word("C L M", row[flag])) return Verdict{Verdict::Kind::kMissing};
    return Verdict{row[flag] == "^" || row[flag] == "I" ? Verdict::Kind::kSuspect
                                                        : Verdict::Kind::kGood};  // incomplete
  };
}

/// AEMET's rows of P1 to P31 are tenths of mm, with -3 for a trace and -4 for a day that is counted in a later one.
void add_aemet_codes(const Header& header, Layout& layout) {
  const std::size_t first = layout.value_columns.front();
  if (layout.across != Across::kDaysOfMonth || header.keys[first] != "p1" ||
      column_starting(header, "indicativo") == kNoColumn)
    return;
  const ColumnSample sample(header);
  const auto has_decimals = [](std::string_view cell) { return cell.find_first_of(".,") != std::string_view::npos; };
  if (std::ranges::any_of(layout.value_columns, [&](std::size_t i) { return sample.share(i, has_decimals) > 0; }))
    return;
  layout.description = "AEMET";
  layout.unit = parse_depth_unit("tenths");
  layout.markers = {.trace = {"-3"}, .accumulated = {"-4"}};
}

/// The yearly archives, the tables of the portal and those of the web service each have their own headings.
bool is_inmet_hourly(const Header& header, const Layout& layout) {
  const auto is_own = [](const std::string& key) {
    return has_word("precipitacaototalhorario pressaoatmosfericaaoniveldaestacaohoraria ptoorvalhoins ptoins", key);
  };
  return layout.across == Across::kNothing && std::ranges::any_of(header.keys, is_own);
}

}  // namespace

void add_service_conventions(const Header& header, Layout& layout) {
  if (layout.value_columns.empty()) return;
  add_aemet_codes(header, layout);
  if (layout.across == Across::kNothing) add_canadian_flags(header, layout);
  if (is_campbell_table(header)) {
    // A logger writes a total when its interval is over.
    layout.description = "Campbell TOA5";
    layout.stamps = Stamps::kEnd;
  } else if (has_word("rre150h0 rre150z0", header.keys[layout.value_columns.front()])) {
    // Hour 13 runs from 12:01 to 13:00.
    layout.description = "MeteoSwiss";
    layout.stamps = Stamps::kEnd;
    layout.readings = ReadingKind::kDepth;
  } else if (has_headings(header, {"idema", "fint"})) {
    // "fint" is the end of the hour.
    layout.description = "AEMET";
    layout.stamps = Stamps::kEnd;
    layout.readings = ReadingKind::kDepth;
  } else if (is_inmet_hourly(header, layout)) {
    // Each row holds what was measured in the hour before it.
    layout.description = "INMET";
    layout.stamps = Stamps::kEnd;
    layout.readings = ReadingKind::kDepth;
  }
}

bool is_campbell_table(const Header& header) { return header.notes.find("TOA5") != std::string::npos; }

}  // namespace isohyet
