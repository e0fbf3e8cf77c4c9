#include "diagnose/diagnose.hpp"

namespace rastercheck {

Diagnosis diagnose(Subject& /*subject*/, const Contract& /*contract*/, const Property& /*property*/,
                   const Scene& /*scene*/, const Failure& /*failure*/) {
  return {};
}

}  // namespace rastercheck
