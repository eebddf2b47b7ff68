// Products with a few columns, which are all that a sparse solve does. OpenBLAS would first copy A.
// Here A is read once, in order, and an AVX-512 register holds one row of the narrow matrices.
#include <cstddef>

#include "blas.hpp"

namespace mystran::blas {

#ifdef __x86_64__
namespace {

constexpr int kLanes = 8;
using Row = double __attribute__((vector_size(kLanes * sizeof(double))));

/// A panel of A, and `rows`, which is the narrow matrix of the same height.
struct Panel {
  const double* a;
  ptrdiff_t lda;
  int height, width;
  Row* rows;
};

/// The other narrow matrix has a row for each column of the panel, and is stored by columns.
template <bool kTransposed, int kGroup, typename Value>
[[gnu::target("avx512f")]] int sweep(Panel panel, int first, double alpha, Value* other,
                                     ptrdiff_t stride, int n) {
  for (; first + kGroup <= panel.width; first += kGroup) {
    const double* const a = panel.a + first * panel.lda;
    const double* const ahead = a + std::max<ptrdiff_t>(kGroup * panel.lda, 512);
    Row held[kGroup] = {};
    if constexpr (!kTransposed)
      for (int j = 0; j < n; j++)
        for (int g = 0; g < kGroup; g++) held[g][j] = alpha * other[j * stride + first + g];
    Row sums[kGroup];
    std::copy_n(held, kGroup, sums);
    for (int i = 0; i < panel.height; i++) {
      __builtin_prefetch(ahead + (i & (kGroup - 1)) * panel.lda + (i & -kGroup), 0, 2);
      Row row = panel.rows[i];
      for (int g = 0; g < kGroup; g++)
        if constexpr (kTransposed)
          sums[g] += a[g * panel.lda + i] * row;
        else
          row += a[g * panel.lda + i] * sums[g];
      if constexpr (!kTransposed) panel.rows[i] = row;
    }
    if constexpr (kTransposed) {
      for (int g = 0; g < kGroup; g++) held[g] = alpha * sums[g];
      for (int j = 0; j < n; j++)
        for (int g = 0; g < kGroup; g++) other[j * stride + first + g] += held[g][j];
    }
  }
  return first;
}

template <bool kTransposed, typename... Others>
void sweepAll(Panel panel, Others... others) {
  sweep<kTransposed, 1>(panel, sweep<kTransposed, kLanes>(panel, 0, others...), others...);
}

}  // namespace

bool addNarrowProduct(bool transposed, int m, int n, int k, double alpha, const double* a, int lda,
                      const double* b, int ldb, double* c, int ldc) {
  if (n > kLanes || !__builtin_cpu_supports("avx512f")) return false;
  constexpr int kMostRows = 1024;
  alignas(64) Row rows[kMostRows];
  const int length = transposed ? k : m;
  for (ptrdiff_t top = 0; top < length; top += kMostRows) {
    const Panel panel{a + top, lda, std::min<int>(kMostRows, length - top), transposed ? m : k,
                      rows};
    std::fill_n(rows, panel.height, Row{});
    if (transposed) {
      for (ptrdiff_t j = 0; j < n; j++)
        for (int i = 0; i < panel.height; i++) rows[i][j] = b[j * ldb + top + i];
      sweepAll<true>(panel, alpha, c, ldc, n);
    } else {
      sweepAll<false>(panel, alpha, b, ldb, n);
      for (ptrdiff_t j = 0; j < n; j++)
        for (int i = 0; i < panel.height; i++) c[j * ldc + top + i] += rows[i][j];
    }
  }
  return true;
}
#else
bool addNarrowProduct(bool, int, int, int, double, const double*, int, const double*, int, double*,
                      int) {
  return false;
}
#endif

}  // namespace mystran::blas
