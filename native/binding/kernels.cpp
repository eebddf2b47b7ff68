#include "arguments.hpp"
#include "exports.hpp"

namespace mystran {

void exportKernels(Napi::Object) {}

}  // namespace mystran
