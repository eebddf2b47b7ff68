#include <dlfcn.h>

#include <cstdlib>
#include <mutex>
#include <string_view>

#include "blas.hpp"

extern "C" {
char* openblas_get_corename();
void openblas_set_num_threads(int count);
}

namespace mystran {
namespace {

const char* kernelByFeatures() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw"))
    return "SkylakeX";
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return "Haswell";
#endif
  return nullptr;
}

/// OpenBLAS goes by model numbers, and takes a processor newer than itself for a Pentium 4.
void replaceFallbackKernel() {
  constexpr auto kChoice = "OPENBLAS_CORETYPE";
  if (std::string_view(blasKernel()) != "Prescott" || std::getenv(kChoice)) return;
  using Step = void (*)();
  const auto forget = reinterpret_cast<Step>(dlsym(RTLD_DEFAULT, "gotoblas_dynamic_quit"));
  const auto choose = reinterpret_cast<Step>(dlsym(RTLD_DEFAULT, "gotoblas_dynamic_init"));
  const char* const kernel = kernelByFeatures();
  if (!forget || !choose || !kernel) return;
  setenv(kChoice, kernel, 1);
  forget();
  choose();
  unsetenv(kChoice);
}

}  // namespace

const char* blasKernel() { return openblas_get_corename(); }

void prepareBlas() {
  static std::once_flag once;
  std::call_once(once, [] {
    replaceFallbackKernel();
    openblas_set_num_threads(1);
  });
}

}  // namespace mystran
