#include "isohyet/io/rain/rain_files.h"

#include <algorithm>
#include <iterator>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/choose_plan.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/open_tables.h"

namespace isohyet {
namespace {

/// Removes the sheets whose names show that they hold another quantity, such as temperature. A workbook may have a
/// sheet for each quantity, all with the same headings.
void drop_sheets_of_other_quantities(std::vector<Table>& tables, const std::string& flag, Progress& progress) {
  const auto is_rain = [](const Table& table) { return role_of_heading(table.sheet) == Role::kRain; };
  const auto is_other = [](const Table& table) { return role_of_heading(table.sheet) == Role::kOtherQuantity; };
  const bool by_quantity = std::ranges::any_of(tables, is_rain) && std::ranges::any_of(tables, is_other);
  const bool several = tables.size() > 1;
  std::vector<std::string> dropped;
  std::erase_if(tables, [&](const Table& table) {
    const bool other = by_quantity ? !table.sheet.empty() && !is_rain(table)
                                   : several && role_rank(heading_key(table.sheet), Role::kOtherQuantity);
    if (other) dropped.push_back(table.name);
    return other;
  });
  if (tables.empty())
    throw InputError("No sheet's name suggests that it holds rain: {}. Choose one with {}.", listed(dropped),
                     setting(formatted("{}-sheet", flag)));
  if (!dropped.empty())
    progress.note("Skipped sheets whose names suggest that they do not hold rain: {}.", listed(dropped));
}

}  // namespace

std::vector<Table> open_rain_tables(SeriesSource& source, LayerKind kind, const std::string& skipped_path,
                                    Progress& progress) {
  const std::string variable = source.variable.empty() ? source.value_field : source.variable;
  std::vector<std::string> paths{source.table.path};
  for (const std::string& path : source.more_paths) {
    if (std::ranges::find(paths, path) == paths.end()) paths.push_back(path);
  }
  TableRequest request{source.table, source.flag, kind, skipped_path, true, variable};
  std::vector<Table> tables;
  for (const std::string& path : paths) {
    request.source.path = path;
    std::vector<Table> opened = open_tables(request, progress);
    if (source.table.sheet.empty()) drop_sheets_of_other_quantities(opened, source.flag, progress);
    std::ranges::move(opened, std::back_inserter(tables));
  }
  if (tables.front().origin == Table::Origin::kNetcdf) {
    source.variable = variable;
    source.value_field.clear();
  }
  for (Table& table : tables) {
    if (source.plan && !source.plan->delimiter.empty() && table.origin == Table::Origin::kText)
      table.delimiter = source.plan->delimiter.front();
    unpack_rain_table(table, source);
  }
  return tables;
}

std::vector<Survey> survey_tables(std::span<const Table> tables, const SeriesSource& source, const GaugeIds& gauges,
                                  Progress& progress) {
  std::vector<Survey> surveys;
  Message first_refusal;
  for (const Table& table : tables) {
    try {
      std::vector<Survey> blocks = survey_by_plan(table, source, gauges, progress);
      if (blocks.front().plan->holds_normals && tables.size() > 1 && !source.plan)
        throw StrayTable("{} has months but no year. Give the year with {}.", table.name, setting("first-year"));
      std::erase_if(blocks, [](const Survey& block) { return block.seen.times.empty() || block.ids.empty(); });
      if (blocks.empty()) progress.warn("{} has no readings.", table.name);
      std::ranges::move(blocks, std::back_inserter(surveys));
    } catch (const StrayTable& stray) {
      if (first_refusal.empty()) first_refusal = stray.message();
      progress.warn("Skipped a table: {}", stray.message());
    } catch (const InputError& error) {
      throw InputError(error.message() + advice_on_recipes(source));
    }
    progress.advance(0);
  }
  if (!surveys.empty()) return surveys;
  if (first_refusal.empty())
    first_refusal =
        formatted("{} has a header but no readings.", tables.size() == 1 ? tables.front().name : source.table.path);
  throw InputError(first_refusal + advice_on_recipes(source));
}

}  // namespace isohyet
