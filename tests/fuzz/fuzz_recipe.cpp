// The input is a recipe on its first line, and then a table.
#include "fuzzed_tables.h"
#include "isohyet/io/table/text_table.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace isohyet;
  read_or_refuse([&] {
    const std::string text = text_of(data, size);
    const std::size_t cut = std::min(text.find('\n'), text.size());
    const ReadPlan plan = parse_recipe(text.substr(0, cut), "recipe");
    const std::string saved = recipe_text(plan);
    require(recipe_text(parse_recipe(saved, "saved")) == saved, "a saved recipe loads as it was");
    Progress progress;
    Table table = make_text_table(text.substr(std::min(cut + 1, text.size())), "table", "", progress);
    table.stem = "A_1990_01";
    table.sheet = "March 1991";
    read_with_and_without_gauges(std::span(&table, 1), with_plan({}, plan));
  });
  return 0;
}
