#include "arguments.hpp"
#include "exports.hpp"

namespace mystran {

void exportComplex(Napi::Object) {}

}  // namespace mystran
