// OpenBLAS substitutes one number at a time, which costs a sixth of a sparse factorisation.
// Here a vector register holds one row of several right-hand sides.
#include <cstddef>

#include "blas.hpp"

namespace mystran::blas {
namespace {

constexpr int kLeafSize = 32;

/// A unit lower triangle and its right-hand sides. Steps that are negative make it an upper one.
struct Leaf {
  int size;
  const double* triangle;
  ptrdiff_t down, across;
  double* right;
  ptrdiff_t step, stride;
};

template <int kWidth>
[[gnu::always_inline]] inline void substitute(const Leaf& leaf, int first, int count) {
  alignas(64) double x[kLeafSize][kWidth];
  double* const right = leaf.right + first * leaf.stride;
  for (int c = 0; c < kWidth; c++)
    for (int i = 0; i < leaf.size; i++)
      x[i][c] = c < count ? right[c * leaf.stride + i * leaf.step] : 0;
  for (int i = 1; i < leaf.size; i++) {
    double sum[kWidth];
    for (int c = 0; c < kWidth; c++) sum[c] = x[i][c];
    for (int j = 0; j < i; j++) {
      const double term = leaf.triangle[i * leaf.down + j * leaf.across];
      for (int c = 0; c < kWidth; c++) sum[c] -= term * x[j][c];
    }
    for (int c = 0; c < kWidth; c++) x[i][c] = sum[c];
  }
  for (int c = 0; c < count; c++)
    for (int i = 1; i < leaf.size; i++) right[c * leaf.stride + i * leaf.step] = x[i][c];
}

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
__attribute__((target_clones("avx512f", "fma", "default")))
#endif
void solveLeaf(const Leaf& leaf, int columns) {
  // In a solve, the triangle comes from main memory.
  const ptrdiff_t column = leaf.step < 0 ? leaf.across : leaf.down;
  for (int i = 0; i < leaf.size; i++)
    for (int j = 0; j < leaf.size; j += 8)
      __builtin_prefetch(leaf.triangle + i * column + j * leaf.step);
  int first = 0;
  for (; first + 32 <= columns; first += 32) substitute<32>(leaf, first, 32);
  for (; first < columns; first += 8) substitute<8>(leaf, first, std::min(8, columns - first));
}

/// Overwrites B with U⁻¹ B or U⁻ᵀ B, for an upper triangle with a unit diagonal.
void solveUnitUpper(int trans, int m, int n, const double* u, int ldu, double* b, int ldb) {
  const auto diagonal = [&](ptrdiff_t i) { return u + i * ldu + i; };
  if (m <= kLeafSize)
    return solveLeaf(trans == kPlain ? Leaf{m, diagonal(m - 1), -1, -ldu, b + m - 1, -1, ldb}
                                     : Leaf{m, u, ldu, 1, b, 1, ldb},
                     n);
  const int top = (m / 2 + 15) / 16 * 16, rest = m - top;
  const double* const corner = diagonal(top) - top;
  if (trans == kPlain) {
    solveUnitUpper(trans, rest, n, diagonal(top), ldu, b + top, ldb);
    multiply(trans, kPlain, top, n, rest, -1, corner, ldu, b + top, ldb, 1, b, ldb);
    solveUnitUpper(trans, top, n, u, ldu, b, ldb);
  } else {
    solveUnitUpper(trans, top, n, u, ldu, b, ldb);
    multiply(trans, kPlain, rest, n, top, -1, corner, ldu, b, ldb, 1, b + top, ldb);
    solveUnitUpper(trans, rest, n, diagonal(top), ldu, b + top, ldb);
  }
}

}  // namespace

MYSTRAN_INTERPOSED void dtrsm_(const char* side, const char* uplo, const char* transa,
                               const char* diag, const int* m, const int* n, const double* alpha,
                               const double* a, const int* lda, double* b, const int* ldb, size_t,
                               size_t, size_t, size_t) {
  if (*m == 0 || *n == 0) return;
  const int half = is(uplo, 'U') ? kUpper : kLower, trans = transposition(transa),
            unit = is(diag, 'U') ? kUnit : kNonUnit;
  if (is(side, 'R'))
    return share(*m, 0.5 * *m * *n * *n, [&](int first, int rows) {
      cblas_dtrsm(kColumnMajor, kRight, half, trans, unit, rows, *n, *alpha, a, *lda, b + first,
                  *ldb);
    });
  share(*n, 0.5 * *m * *m * *n, [&](ptrdiff_t first, int columns) {
    double* const right = b + first * *ldb;
    if (*alpha == 1 && columns == 1)
      cblas_dtrsv(kColumnMajor, half, trans, unit, *m, a, *lda, right, 1);
    else if (*alpha == 1 && half == kUpper && unit == kUnit)
      solveUnitUpper(trans, *m, columns, a, *lda, right, *ldb);
    else
      cblas_dtrsm(kColumnMajor, kLeft, half, trans, unit, *m, columns, *alpha, a, *lda, right,
                  *ldb);
  });
}

}  // namespace mystran::blas
