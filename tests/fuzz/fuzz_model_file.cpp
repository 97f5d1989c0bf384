#include "fuzzing.h"
#include "isohyet/base/errors.h"
#include "isohyet/io/model_file.h"
#include "isohyet/methods/registry.h"

namespace isohyet {

/// In place of the list of methods, which would bring the whole engine into the fuzzer.
bool is_foreign_parameter(const std::string& /*method*/, std::string_view name) { return name.starts_with('x'); }

}  // namespace isohyet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace isohyet;
  ModelFile file;
  try {
    file = parse_model_file(text_of(data, size), "model.json");
  } catch (const InputError&) {
    return 0;
  }
  require(parse_model_file(format_model_file(file), "model.json") == file, "a model is read back as it is written");
  return 0;
}
