#include "isohyet/calibration/complete_model.h"

namespace isohyet {

Model complete_model(const Model& request, const Records& /*records*/, const CompletionOptions& /*options*/,
                     Progress& /*progress*/) {
  return request;
}

}  // namespace isohyet
