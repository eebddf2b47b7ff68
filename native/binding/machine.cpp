#include "../system/machine.hpp"

#include "../blas/blas.hpp"
#include "arguments.hpp"
#include "exports.hpp"

namespace mystran {
namespace {

std::string rootIn(const Napi::CallbackInfo& info) {
  return info[0].IsString() ? info[0].ToString().Utf8Value() : "";
}

Napi::Value kernel(const Napi::CallbackInfo& info) {
  return Napi::String::New(info.Env(), blasKernel());
}

Napi::Value cores(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), usableCores(rootIn(info)));
}

Napi::Value memory(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), freeMemory(rootIn(info)));
}

/// useThreads(count) must come before any work.
Napi::Value useThreads(const Napi::CallbackInfo& info) {
  prepareBlas();
  setThreadCount(info[0].ToNumber());
  return info.Env().Undefined();
}

}  // namespace

void exportMachine(Napi::Object exports) {
  exportFunction(exports, "blasKernel", kernel);
  exportFunction(exports, "usableCores", cores);
  exportFunction(exports, "freeMemory", memory);
  exportFunction(exports, "useThreads", useThreads);
}

}  // namespace mystran
