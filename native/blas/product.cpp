#include <cstddef>

#include "blas.hpp"

namespace mystran::blas {

void multiply(int transa, int transb, int m, int n, int k, double alpha, const double* a, int lda,
              const double* b, int ldb, double beta, double* c, int ldc) {
  const bool plain = transa == kPlain;
  if (n == 1 && k > 0 && beta == 1)
    cblas_dgemv(kColumnMajor, transa, plain ? m : k, plain ? k : m, alpha, a, lda, b,
                transb == kPlain ? 1 : ldb, beta, c, 1);
  else if (beta != 1 || transb != kPlain ||
           !addNarrowProduct(!plain, m, n, k, alpha, a, lda, b, ldb, c, ldc))
    cblas_dgemm(kColumnMajor, transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

MYSTRAN_INTERPOSED void dgemm_(const char* transa, const char* transb, const int* m, const int* n,
                               const int* k, const double* alpha, const double* a, const int* lda,
                               const double* b, const int* ldb, const double* beta, double* c,
                               const int* ldc, size_t, size_t) {
  const int opA = transposition(transa), opB = transposition(transb);
  // However few the columns, A must be read from memory.
  constexpr int kCostOfReading = 12;
  const double products = 1.0 * *m * std::max(*n, kCostOfReading) * *k;
  if (*m > *n)
    share(*m, products, [&](ptrdiff_t first, int rows) {
      multiply(opA, opB, rows, *n, *k, *alpha, a + first * (opA == kPlain ? 1 : *lda), *lda, b,
               *ldb, *beta, c + first, *ldc);
    });
  else
    share(*n, products, [&](ptrdiff_t first, int columns) {
      multiply(opA, opB, *m, columns, *k, *alpha, a, *lda, b + first * (opB == kPlain ? *ldb : 1),
               *ldb, *beta, c + first * *ldc, *ldc);
    });
}

}  // namespace mystran::blas
