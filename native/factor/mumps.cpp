#include <dmumps_c.h>

#include <mutex>
#include <string>

#include "../errors.hpp"
#include "factor.hpp"

namespace mystran {
namespace {

enum Job { kInitialise = -1, kRelease = -2, kAnalyse = 1, kFactorise = 2, kSolve = 3 };

// Controls and reports, by their one-based numbers in the MUMPS user guide.
enum IntegerControl {
  kErrorStream = 1,
  kDiagnosticStream = 2,
  kInformationStream = 3,
  kPrintLevel = 4,
  kColumnPermutation = 6,
  kOrdering = 7,
  kScaling = 8,
  kOrderingStrategy = 12,
  kExactInertia = 13,
  kExtraWorkspacePercent = 14,
  kDetectNullPivots = 24,
};
enum RealControl { kPivotThreshold = 1, kNullPivotThreshold = 3, kNullPivotFixation = 5 };
enum Report { kStatus = 1, kDetail = 2, kNegativePivots = 12, kNullPivots = 28 };
constexpr int kSmallestRegularPivot = 20;
constexpr int kSingular = -10;

/// One MUMPS instance. The sequential library is not re-entrant, so all calls take one lock.
class Instance {
 public:
  Instance() {
    constexpr int kSymmetricIndefinite = 2, kWorldCommunicator = -987654;
    data.sym = kSymmetricIndefinite;
    data.par = 1;
    data.comm_fortran = kWorldCommunicator;
    run(kInitialise);
    for (const auto output : {kErrorStream, kDiagnosticStream, kInformationStream, kPrintLevel})
      control(output) = 0;
  }
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance() { run(kRelease); }

  int& control(IntegerControl number) { return data.icntl[number - 1]; }
  double& control(RealControl number) { return data.cntl[number - 1]; }
  int report(Report number) const { return data.infog[number - 1]; }

  void run(Job job) {
    static std::mutex library;
    const std::lock_guard lock(library);
    data.job = job;
    dmumps_c(&data);
  }

  bool workspaceTooSmall() const { return report(kStatus) == -8 || report(kStatus) == -9; }

  void check() const {
    const int status = report(kStatus);
    if (status >= 0) return;
    const std::string codes =
        "INFOG(1) = " + std::to_string(status) + ", INFOG(2) = " + std::to_string(report(kDetail));
    if (status == -5 || status == -7 || status == -13 || workspaceTooSmall())
      throw OutOfMemory("MUMPS ran out of memory (" + codes + ")");
    throw std::runtime_error("MUMPS failed (" + codes + ")");
  }

  DMUMPS_STRUC_C data{};
};

class MumpsFactor final : public Factor {
 public:
  MumpsFactor(const ScaledMatrix& a, const std::vector<int>& order, double nullPivot) {
    std::vector<int> row, column, position = positionsIn(order, 1);
    std::vector<double> value;
    const size_t room = a.matrix.terms() + a.size();
    row.reserve(room);
    column.reserve(room);
    value.reserve(room);
    a.forEachTerm([&](int i, int j, double term) {
      row.push_back(i + 1);
      column.push_back(j + 1);
      value.push_back(term);
    });
    auto& data = mumps_.data;
    data.n = a.size();
    data.nnz = static_cast<int64_t>(value.size());
    data.irn = row.data();
    data.jcn = column.data();
    data.a = value.data();
    data.perm_in = position.data();

    configure(nullPivot);
    mumps_.run(kAnalyse);
    mumps_.check();
    factorise();
    // Without iterative refinement, the solve phase never reads the matrix again.
    data.irn = data.jcn = data.perm_in = nullptr;
    data.a = nullptr;
  }

  void solve(double* x, int count) override {
    mumps_.data.rhs = x;
    mumps_.data.nrhs = count;
    mumps_.data.lrhs = mumps_.data.n;
    mumps_.run(kSolve);
    mumps_.check();
  }

 private:
  void configure(double nullPivot) {
    constexpr int kGivenByCaller = 1;
    mumps_.control(kOrdering) = kGivenByCaller;
    mumps_.control(kColumnPermutation) = 0;
    mumps_.control(kScaling) = 0;
    mumps_.control(kOrderingStrategy) = 1;
    mumps_.control(kExactInertia) = 1;
    mumps_.control(kExtraWorkspacePercent) = 10;
    // A stiffness matrix needs no pivoting, but a threshold of zero skips the null pivot search.
    mumps_.control(kPivotThreshold) = nullPivot > 0 ? 1e-8 : 1e-3;
    if (nullPivot <= 0) return;
    mumps_.control(kDetectNullPivots) = 1;
    mumps_.control(kNullPivotThreshold) = -nullPivot;  // negative: an absolute threshold
    mumps_.control(kNullPivotFixation) = 1e30;
  }

  void factorise() {
    // Delayed pivots can outgrow the estimate of the analysis.
    constexpr int kMostExtraPercent = 100000;
    mumps_.run(kFactorise);
    while (mumps_.workspaceTooSmall() &&
           mumps_.control(kExtraWorkspacePercent) < kMostExtraPercent) {
      mumps_.control(kExtraWorkspacePercent) *= 4;
      mumps_.run(kFactorise);
    }
    if (mumps_.report(kStatus) == kSingular) return;
    mumps_.check();
    pivots.smallest = mumps_.data.rinfog[kSmallestRegularPivot - 1];
    pivots.negative = mumps_.report(kNegativePivots);
    for (int k = 0; k < mumps_.report(kNullPivots); k++)
      pivots.null.push_back(mumps_.data.pivnul_list[k] - 1);
  }

  Instance mumps_;
};

}  // namespace

std::unique_ptr<Factor> factorWithMumps(const ScaledMatrix& a, const std::vector<int>& order,
                                        double nullPivot) {
  return std::make_unique<MumpsFactor>(a, order, nullPivot);
}

}  // namespace mystran
