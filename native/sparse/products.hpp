#pragma once

#include "csr.hpp"

namespace mystran {

/// y = A x, or y = Aᵀ x, for `count` vectors stored one after another. `y` starts at zero.
void multiplyVectors(const Csr& a, bool transposed, const double* x, int64_t count, double* y);

/// Fills the a.rows + 1 row offsets of A B.
void productPattern(const Csr& a, const Csr& b, double* rowStart);

/// Fills the columns and values of A B, in arrays sized by productPattern.
void productTerms(const Csr& a, const Csr& b, int32_t* column, double* value);

}  // namespace mystran
