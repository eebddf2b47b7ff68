#include <algorithm>
#include <stdexcept>

#include "complex.hpp"

using mystran::Complex;

// Each character argument adds a hidden length at the end.
extern "C" {
void zgetrf_(const int* m, const int* n, Complex* a, const int* lda, int* ipiv, int* info);
void zgetrs_(const char* trans, const int* n, const int* nrhs, const Complex* a, const int* lda,
             const int* ipiv, Complex* b, const int* ldb, int* info, size_t);
void zgemm_(const char* transa, const char* transb, const int* m, const int* n, const int* k,
            const Complex* alpha, const Complex* a, const int* lda, const Complex* b,
            const int* ldb, const Complex* beta, Complex* c, const int* ldc, size_t, size_t);
void zgeev_(const char* jobvl, const char* jobvr, const int* n, Complex* a, const int* lda,
            Complex* w, Complex* vl, const int* ldvl, Complex* vr, const int* ldvr, Complex* work,
            const int* lwork, double* rwork, int* info, size_t, size_t);
}

namespace mystran {
namespace {

class DenseFactor final : public ComplexFactor {
 public:
  explicit DenseFactor(const ComplexColumns& a)
      : size_(a.pattern.rows), terms_(static_cast<size_t>(size_) * size_), swaps_(size_) {
    const size_t n = size_;
    for (int j = 0; j < size_; j++)
      for (auto p = a.pattern.begin(j); p < a.pattern.end(j); p++)
        terms_[j * n + a.pattern.column[p]] = {a.pattern.value[p], a.imaginary[p]};
    int status = 0;
    zgetrf_(&size_, &size_, terms_.data(), &size_, swaps_.data(), &status);
    for (int j = 0; j < size_; j++) notePivot(std::abs(terms_[j * n + j]), j);
  }

  void solve(Complex* x, int count) override {
    int status = 0;
    zgetrs_("N", &size_, &count, terms_.data(), &size_, swaps_.data(), x, &size_, &status, 1);
  }

 private:
  int size_;
  std::vector<Complex> terms_;
  std::vector<int> swaps_;
};

}  // namespace

std::unique_ptr<ComplexFactor> factorDense(const ComplexColumns& a) {
  return std::make_unique<DenseFactor>(a);
}

void complexProduct(bool adjoint, int rows, int columns, int inner, const Complex* a,
                    const Complex* b, Complex* c) {
  if (rows == 0 || columns == 0 || inner == 0) return;
  const Complex one = 1, zero = 0;
  zgemm_(adjoint ? "C" : "N", "N", &rows, &columns, &inner, &one, a, adjoint ? &inner : &rows, b,
         &inner, &zero, c, &rows, 1, 1);
}

void complexEigen(int size, Complex* a, Complex* values, Complex* vectors) {
  std::vector<Complex> work(1);
  std::vector<double> realWork(2 * static_cast<size_t>(size));
  int status = 0;
  const auto run = [&](int workSize) {
    zgeev_("N", "V", &size, a, &size, values, nullptr, &size, vectors, &size, work.data(),
           &workSize, realWork.data(), &status, 1, 1);
  };
  constexpr int kAskForSize = -1;
  run(kAskForSize);
  work.resize(static_cast<size_t>(work[0].real()));
  run(static_cast<int>(work.size()));
  if (status != 0) throw std::runtime_error("LAPACK could not find the complex eigenvalues");
}

}  // namespace mystran
