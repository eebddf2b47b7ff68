#include "../lapack.hpp"
#include "arguments.hpp"
#include "exports.hpp"

namespace {

Napi::Value blasKernel(const Napi::CallbackInfo& info) {
  return Napi::String::New(info.Env(), openblas_get_corename());
}

Napi::Object initialise(Napi::Env, Napi::Object exports) {
  mystran::exportFunction(exports, "blasKernel", blasKernel);
  mystran::exportSparse(exports);
  mystran::exportDense(exports);
  mystran::exportOrdering(exports);
  mystran::exportFactor(exports);
  mystran::exportComplex(exports);
  mystran::exportKernels(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(mystran_native, initialise)
