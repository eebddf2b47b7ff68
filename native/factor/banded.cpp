#include <algorithm>
#include <cmath>
#include <limits>

#include "../errors.hpp"
#include "../lapack.hpp"
#include "factor.hpp"

namespace mystran {
namespace {

/// Band Cholesky, or band LU when the matrix turns out not to be positive definite.
class BandedFactor final : public Factor {
 public:
  BandedFactor(const ScaledMatrix& a, const std::vector<int>& order, const Allowance& allowance)
      : size_(a.size()), position_(positionsIn(order)) {
    a.forEachTerm([this](int i, int j, double) {
      halfWidth_ = std::max(halfWidth_, std::abs(position_[i] - position_[j]));
    });
    int status = 0;
    fill(a, halfWidth_ + 1, halfWidth_, allowance);
    dpbtrf_("U", &size_, &halfWidth_, band_.data(), &stride_, &status, 1);
    if (status == 0) {
      pivots.smallest = std::pow(smallestInRow(halfWidth_), 2);
      pivots.negative = 0;
      return;
    }
    fill(a, 3 * halfWidth_ + 1, 2 * halfWidth_, allowance);
    swaps_.resize(size_);
    dgbtrf_(&size_, &size_, &halfWidth_, &halfWidth_, band_.data(), &stride_, swaps_.data(),
            &status);
    if (status == 0) pivots.smallest = smallestInRow(2 * halfWidth_);
  }

  void solve(double* x, int count) override {
    std::vector<double> y(size_);
    const int one = 1;
    int status = 0;
    for (int k = 0; k < count; k++, x += size_) {
      for (int i = 0; i < size_; i++) y[position_[i]] = x[i];
      if (swaps_.empty())
        dpbtrs_("U", &size_, &halfWidth_, &one, band_.data(), &stride_, y.data(), &size_, &status,
                1);
      else
        dgbtrs_("N", &size_, &halfWidth_, &halfWidth_, &one, band_.data(), &stride_, swaps_.data(),
                y.data(), &size_, &status, 1);
      for (int i = 0; i < size_; i++) x[i] = y[position_[i]];
    }
  }

 private:
  void fill(const ScaledMatrix& a, int stride, int diagonalRow, const Allowance& allowance) {
    stride_ = stride;
    band_ = std::vector<double>();
    const double held = residentMemory(), bound = allowance.bound(held);
    footprint.memory = held + 1.0 * sizeof(double) * stride * size_;
    if (footprint.memory > bound)
      throw OutOfMemory("the banded factorisation needs " + describeSize(footprint.memory) +
                        ", and " + allowance.describe(bound));
    if (int64_t{stride} * size_ > std::numeric_limits<int>::max())
      throw OutOfMemory("the band is larger than LAPACK can index");
    band_.assign(static_cast<size_t>(stride) * size_, 0);
    const auto put = [&](int i, int j, double term) {
      const int row = diagonalRow + i - j;
      if (row < stride) band_[static_cast<size_t>(j) * stride + row] = term;
    };
    a.forEachTerm([&](int i, int j, double term) {
      put(position_[i], position_[j], term);
      put(position_[j], position_[i], term);
    });
  }

  double smallestInRow(int row) const {
    double smallest = std::numeric_limits<double>::infinity();
    for (size_t p = row; p < band_.size(); p += stride_)
      smallest = std::min(smallest, std::abs(band_[p]));
    return smallest;
  }

  int size_, halfWidth_ = 0, stride_ = 0;
  std::vector<int> position_, swaps_;
  std::vector<double> band_;
};

}  // namespace

std::unique_ptr<Factor> factorBanded(const ScaledMatrix& a, const std::vector<int>& order,
                                     const Allowance& allowance) {
  return std::make_unique<BandedFactor>(a, order, allowance);
}

}  // namespace mystran
