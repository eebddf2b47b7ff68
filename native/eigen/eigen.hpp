#pragma once

#include <functional>
#include <vector>

namespace mystran {

/// Writes the image of its first argument to its second.
using Operator = std::function<void(const double*, double*)>;

struct LanczosJob {
  /// The first vector, which also gives the size of the problem.
  std::vector<double> start;
  int count;
  int basisSize;
  int restarts;
  double tolerance;
  /// `apply` is self-adjoint in the inner product that `weigh` defines.
  Operator apply, weigh;
};

/// The vectors of the algebraically largest eigenvalues, one after another. Only those that
/// converged are given, so there may be fewer than were asked for, or none.
std::vector<double> lanczos(LanczosJob job);

/// Solves A x = μ x from the lower triangle of A, which the orthonormal vectors replace.
void symmetricEigen(int size, double* a, double* ascendingValues);

/// Solves A B x = μ x for symmetric A and positive definite B. The vectors replace A, with
/// xᵀ B x = 1, and B is spent. Gives false if B is not positive definite.
bool productEigen(int size, double* a, double* b, double* ascendingValues);

}  // namespace mystran
