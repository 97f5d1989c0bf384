#include "isohyet/io/model_file.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

using testing::HasSubstr;

ModelFile version_1_fixture() {
  return read_model_file(path_from_utf8(ISOHYET_SOURCE_DIR) / "tests/core/io/fixtures/model_version_1.json");
}

std::string model_refusal(const std::string& text) {
  try {
    parse_model_file(text, "m.json");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string idw_model_with(const std::string& more) {
  return R"({"format": "isohyet-model/1", "method": "idw", "parameters": {"power": 2})" + more + "}";
}

TEST(ModelFile, OpensVersion1) {
  const ModelFile file = version_1_fixture();
  EXPECT_EQ(file.model.method, "fuzzy");
  EXPECT_EQ(number_or(file.model.parameters, "h_close", 0), 120.5);
  EXPECT_EQ(file.objective, (ObjectiveValue{"rmse", 18.5}));
  EXPECT_EQ(file.model.neighbourhood, (Neighbourhood{12, 80000}));
  EXPECT_EQ(file.model.split, PeriodSplit::kCalendarMonth);
  ASSERT_EQ(file.model.local.size(), 2U);
  EXPECT_EQ(file.model.local[1].gauge, "050109");
  EXPECT_EQ(file.model.local[1].period, 1);
  EXPECT_EQ(text_or(file.model.local[1].parameters, "operator", ""), "min");
  EXPECT_EQ(parse_model_file(format_model_file(file), "m.json"), file);
}

RC_GTEST_PROP(ModelFile, NumbersComeBackExactly, (double mantissa, std::int8_t exponent)) {
  const double value = std::ldexp(mantissa / 3, 7 * exponent);
  const ModelFile file{.model = {.method = "idw", .parameters = {{"power", value}}}};
  RC_ASSERT(parse_model_file(format_model_file(file), "m.json") == file);
}

TEST(ModelFile, RefusesEveryTruncation) {
  const std::string text = format_model_file(version_1_fixture());
  for (std::size_t length = 0; length + 1 < text.size(); ++length) {
    ASSERT_THAT(model_refusal(text.substr(0, length)), HasSubstr("m.json: the model file is damaged")) << length;
  }
}

TEST(ModelFile, RefusesNewerAndForeignFiles) {
  EXPECT_THAT(model_refusal(R"({"format": "isohyet-model/2", "method": "idw", "parameters": {}})"), HasSubstr("grid"));
  EXPECT_THAT(model_refusal(R"({"format": "isohyet-model/3", "novel": 1})"), HasSubstr("newer Isohyet"));
  EXPECT_THAT(model_refusal(R"({"type": "FeatureCollection"})"), HasSubstr("not an Isohyet model file"));
  EXPECT_THAT(model_refusal("[1]"), HasSubstr("not an Isohyet model file"));
  EXPECT_THROW(read_model_file(path_from_utf8(ISOHYET_SOURCE_DIR)), InputError);
}

TEST(ModelFile, NamesWhatIsWrong) {
  EXPECT_EQ(model_refusal(idw_model_with("")), "accepted");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {",\n\n oops", "line 3"},
      {R"(, "method": "mean")", "\"method\" is given twice"},
      {R"(, "neighborhood": {})", "unknown key, \"neighborhood\""},
      {R"(, "neighbourhood": {"max_gauges": 2.5})", "whole number"},
      {R"(, "neighbourhood": {"radius_m": -1})", "above 0"},
      {R"(, "objective": {"name": "rmse", "value": 1e999})", "too large"},
      {R"(, "periods": "month", "local": [{"period": 13, "parameters": {}}])", "from 1 to 12"},
      {R"(, "local": [{"period": 3, "parameters": {}}])", "not year or month"},
      {R"(, "local": [{"gauge": "a", "parameters": {"power": null}}])", "a number or text"},
      {R"(, "local": [{"gauge": "a", "parameters": {}}, {"gauge": "a", "parameters": {}}])", "repeats"},
      {", \"local\": " + std::string(100'000, '['), "nested too deeply"}};
  for (const auto& [more, message] : cases) EXPECT_THAT(model_refusal(idw_model_with(more)), HasSubstr(message));
}

}  // namespace
}  // namespace isohyet
