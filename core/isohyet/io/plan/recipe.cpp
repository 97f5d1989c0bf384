#include "isohyet/io/plan/recipe.h"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

using RecipeJson = nlohmann::ordered_json;
using SourceKind = FieldSource::Kind;

constexpr const char* kRecipeFormat = "isohyet-recipe/1";

// The names of each enum's values in a recipe (the JSON description of a table's layout), separated by spaces, in the
// order of the enumerators.
std::string_view names_of(DecimalMark) { return "auto point comma"; }
std::string_view names_of(DateOrder) { return "auto day-first month-first year-first"; }
std::string_view names_of(RainUnit) { return "auto mm tenths cm inch m"; }
std::string_view names_of(Stamps) { return "auto start end"; }
std::string_view names_of(ReadingKind) { return "auto depth tips cumulative"; }
std::string_view names_of(Repeats) { return "auto first last larger missing"; }
std::string_view names_of(SourceKind) { return "column heading above cell file sheet title constant"; }

/// Calls `visit(key, item)` for each scalar or string-list setting of `plan`, the description of a table's layout.
/// `before_columns` selects those that its JSON form lists before its column definitions, or those that it lists after
/// them.
template <typename Plan, typename Visit>
void for_each_simple_item(Plan& plan, bool before_columns, Visit visit) {
  if (before_columns) {
    visit("known_format", plan.format);
    visit("sheet", plan.sheet);
    visit("encoding", plan.encoding);
    visit("delimiter", plan.delimiter);
    visit("decimal", plan.decimal_mark);
    visit("header_row", plan.header_row);
    visit("first_row", plan.first_row);
    visit("last_row", plan.last_row);
    visit("skip", plan.skipped_labels);
    visit("headings", plan.headings);
    return;
  }
  visit("first_month", plan.first_month);
  visit("year_is_its_end", plan.year_is_its_end);
  visit("normals", plan.holds_normals);
  visit("date_order", plan.date_order);
  visit("first_year", plan.first_year);
  visit("variable", plan.variable);
  visit("unit", plan.unit);
  visit("tip_depth", plan.tip_mm);
  visit("stamps", plan.stamps);
  visit("readings", plan.readings);
  visit("repeats", plan.repeats);
  visit("missing", plan.markers.missing);
  visit("trace", plan.markers.trace);
  visit("accumulated", plan.markers.accumulated);
}

template <typename Item>
RecipeJson item_json(const Item& item) {
  if constexpr (std::is_enum_v<Item>) {
    return split_at(names_of(item), " ").at(static_cast<std::size_t>(item));
  } else {
    return item;
  }
}

RecipeJson item_json(const ColumnName& column) {
  return column.heading.empty() ? RecipeJson(column.index + 1) : RecipeJson(column.heading);
}

RecipeJson item_json(const FieldSource& source) {
  const std::array<RecipeJson, 8> details{item_json(source.column),
                                          source.row,
                                          item_json(source.column),
                                          RecipeJson::array({source.row, source.column.index + 1}),
                                          source.word,
                                          source.word,
                                          0,
                                          source.constant};
  const RecipeJson& detail = details.at(static_cast<std::size_t>(source.kind));
  const RecipeJson kind = item_json(source.kind);
  return detail == 0 ? kind : RecipeJson{{kind.get<std::string>(), detail}};
}

RecipeJson item_json(const ColumnRange& range) {
  if (range.last != kNoColumn && range.last <= range.first.index) return item_json(range.first);
  RecipeJson json{{"from", item_json(range.first)}};
  if (range.last != kNoColumn) json["to"] = range.last + 1;
  if (range.stride > 1) json["every"] = range.stride;
  return json;
}

/// Reads a recipe (the JSON description of a table's layout) one key at a time, removing each, so that errors can name
/// the key and unknown keys can be reported.
class RecipeReader {
 public:
  RecipeReader(RecipeJson json, std::string name) : json_(std::move(json)), name_(std::move(name)) {}

  template <typename Item>
  void take(const std::string& key, Item& item) {
    if (!has(key)) return;
    key_ = key;
    read(json_[key], item);
    json_.erase(key);
  }

  bool has(const std::string& key) const { return json_.contains(key); }

  /// Unless `holds` is true, throws InputError saying that the value of the JSON key last read must be `wanted`, a
  /// phrase such as "true or false".
  void expect(bool holds, std::string_view wanted) const {
    if (!holds) throw InputError("{}: {} must be {}. Correct the recipe.", name_, shown(key_), wanted);
  }

  void reject_unknown_keys() const {
    if (json_.empty()) return;
    throw InputError("{}: a recipe has no item {}. Correct or remove it.", name_, shown(json_.begin().key()));
  }

 private:
  void read(const RecipeJson& json, std::string& text) const {
    expect(json.is_string() || json.is_number(), "text in quotes");
    text = json.is_string() ? json.get<std::string>() : json.dump();
    expect(text.find('\0') == std::string::npos, "text without NUL characters");
  }

  void read(const RecipeJson& json, bool& flag) const {
    expect(json.is_boolean(), "true or false");
    flag = json.get<bool>();
  }

  template <typename Number>
  requires std::is_arithmetic_v<Number>
  void read(const RecipeJson& json, Number& number) const {
    constexpr bool kIsWhole = std::is_integral_v<Number>;
    expect((kIsWhole ? json.is_number_unsigned() : json.is_number()) && json >= 0 && json <= 1'000'000'000,
           kIsWhole ? "a whole number" : "a number that is not negative");
    number = json.get<Number>();
  }

  template <typename Enum>
  requires std::is_enum_v<Enum>
  void read(const RecipeJson& json, Enum& choice) const {
    const std::vector<std::string_view> names = split_at(names_of(choice), " ");
    const auto found = std::ranges::find(names, json.is_string() ? json.get<std::string>() : "");
    expect(found != names.end(), "one of " + listed(std::vector<std::string>(names.begin(), names.end())));
    choice = static_cast<Enum>(found - names.begin());
  }

  template <typename Item>
  void read(const RecipeJson& json, std::vector<Item>& items) const {
    for (const RecipeJson& item : json.is_array() ? json : RecipeJson::array({json})) read(item, items.emplace_back());
  }

  std::size_t column_index(const RecipeJson& json) const {
    expect(json.is_number_unsigned() && json >= 1 && json <= limits::kColumns, "a column's number, counted from 1");
    return json.get<std::size_t>() - 1;
  }

  void read(const RecipeJson& json, ColumnName& column) const {
    if (json.is_string()) read(json, column.heading);
    if (column.heading.empty()) column.index = column_index(json);
  }

  void read(const RecipeJson& json, ColumnRange& range) const {
    if (!json.is_object()) return read(json, range.first);
    expect(json.contains("from") && json.size() == 1 + json.count("to") + json.count("every"),
           R"(a column, or a range such as {"from": 2, "to": 13, "every": 1})");
    read(json["from"], range.first);
    range.last = json.contains("to") ? column_index(json["to"]) : kNoColumn;
    range.stride = json.contains("every") ? column_index(json["every"]) + 1 : 1;
    expect(!range.first.heading.empty() || range.last >= range.first.index, "a range that runs to the right");
  }

  void read(const RecipeJson& json, FieldSource& source) const {
    const bool has_detail = json.is_object() && json.size() == 1;
    read(has_detail ? RecipeJson(json.begin().key()) : json, source.kind);
    const RecipeJson detail = has_detail ? json.front() : RecipeJson();
    if (source.kind == SourceKind::kColumn || source.kind == SourceKind::kAbove) read(detail, source.column);
    if (source.kind == SourceKind::kConstant) read(detail, source.constant);
    if (source.kind == SourceKind::kCell) {
      expect(detail.is_array() && detail.size() == 2, R"(a row and a column, as in {"cell": [2, 1]})");
      read(detail[0], source.row);
      source.column.index = column_index(detail[1]);
    }
    if (has_detail && source.kind == SourceKind::kHeading) read(detail, source.row);
    if (has_detail && (source.kind == SourceKind::kFileName || source.kind == SourceKind::kSheetName))
      read(detail, source.word);
  }

  RecipeJson json_;
  std::string name_;
  std::string key_;
};

void check_simple_item(const RecipeReader& reader, const std::string& key, const ReadPlan& plan) {
  if (key == "known_format")
    reader.expect(plan.format.empty() || find_table_format(plan.format) != nullptr, "a format that Isohyet knows");
  if (key == "delimiter")
    reader.expect(plan.delimiter.size() <= 1 && std::string_view(",;\t| :").find(plan.delimiter) != std::string::npos,
                  "a comma, semicolon, tab, bar, colon or space");
  if (key == "first_month") reader.expect(plan.first_month >= 1 && plan.first_month <= 12, "from 1 to 12");
  if (key == "first_year")
    reader.expect(plan.first_year == 0 || (plan.first_year >= 1600 && plan.first_year <= 2900), "from 1600 to 2900");
  if (key == "tip_depth") reader.expect(plan.tip_mm <= 100, "at most 100 mm");
}

}  // namespace

std::string recipe_text(const ReadPlan& plan) {
  RecipeJson json{{"format", kRecipeFormat}};
  const auto add_simple_items = [&](bool before_columns) {
    const ReadPlan plain;
    RecipeJson usual;
    for_each_simple_item(plain, before_columns,
                         [&](const char* key, const auto& item) { usual[key] = item_json(item); });
    usual["header_row"] = nullptr;  // always write header_row, as it is the first thing that a user should check
    for_each_simple_item(plan, before_columns, [&](const char* key, const auto& item) {
      if (item_json(item) != usual[key]) json[key] = item_json(item);
    });
  };
  add_simple_items(true);
  for (const auto& [field, source] : plan.fields) json[key_of(field)] = item_json(source);
  json["rain"] = RecipeJson::array();
  for (const ColumnRange& range : plan.rain) json["rain"].push_back(item_json(range));
  if (plan.block_width > 0)
    json["block"] = {{"from", plan.block_start + 1}, {"to", plan.block_start + plan.block_width}};
  add_simple_items(false);
  for (const auto& [key, basis] : plan.bases) json[basis == Basis::kStated ? "stated" : "guessed"].push_back(key);

  std::string text;
  for (const auto& [key, value] : json.items()) {
    text += formatted("{}\n  \"{}\": {}", text.empty() ? "{" : ",", key,
                      value.dump(-1, ' ', false, RecipeJson::error_handler_t::replace));
  }
  return text + "\n}\n";
}

ReadPlan parse_recipe(const std::string& text, const std::string& name) {
  RecipeJson json;
  try {
    // Discard anything nested six or more levels deep: no valid description of a table's layout has it, and copying
    // deeply nested JSON would overflow the stack.
    json = RecipeJson::parse(text, [](int depth, RecipeJson::parse_event_t, RecipeJson&) { return depth < 6; });
  } catch (const RecipeJson::exception& error) {
    const std::string_view what = error.what();
    throw InputError("{} is not JSON: {}. Correct it.", name, shown(what.substr(what.find(' ') + 1)));
  }
  if (!json.is_object() || json["format"] != kRecipeFormat) {
    throw InputError(
        "{} is not a recipe that this version reads: it lacks \"format\": \"{}\". {} writes a valid recipe.", name,
        kRecipeFormat, setting("save-recipe"));
  }
  for (const char* key : {"format", "stated", "guessed"}) json.erase(key);
  RecipeReader reader(std::move(json), name);
  ReadPlan plan;
  for (const bool before_columns : {true, false}) {
    for_each_simple_item(plan, before_columns, [&](const char* key, auto& item) {
      reader.take(key, item);
      check_simple_item(reader, key, plan);
    });
  }
  for (auto field = PlanField::kGauge; field <= PlanField::kDuration;
       field = static_cast<PlanField>(static_cast<int>(field) + 1)) {
    if (!reader.has(key_of(field))) continue;
    reader.take(key_of(field), plan.fields[field]);
    reader.expect(field <= PlanField::kMinute || plan.takes_from(field, SourceKind::kColumn), "a column");
  }
  reader.take("rain", plan.rain);
  if (reader.has("block")) {
    ColumnRange block;
    reader.take("block", block);
    reader.expect(block.first.heading.empty() && block.last != kNoColumn && block.last >= block.first.index,
                  R"(the numbers of the first block's columns, as in {"from": 1, "to": 4})");
    plan.block_start = block.first.index;
    plan.block_width = block.last + 1 - block.first.index;
  }
  reader.reject_unknown_keys();
  if (plan.rain.empty() && plan.tip_mm == 0)
    throw InputError("{} names no column of rain. Add one, as in \"rain\": [3].", name);
  return plan;
}

ReadPlan read_recipe(const std::string& path) {
  constexpr std::size_t kLongestRecipe = 10'000'000;
  std::ifstream file(path_from_utf8(path), std::ios::binary);
  std::string text;
  for (char letter = 0; text.size() < kLongestRecipe && file.get(letter);) text += letter;
  if (!file.is_open() || file.bad())
    throw InputError("{} cannot be opened. Check the path of {}.", path, setting("recipe"));
  return parse_recipe(text, path);
}

}  // namespace isohyet
