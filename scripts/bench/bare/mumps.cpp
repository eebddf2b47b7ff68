// MUMPS as it comes, on a matrix and order that capture.cjs saved: analysis, factorisation as a
// positive definite matrix, and one solve. OpenBLAS has its own threads.
#include <chrono>
#include <cstdio>
#include <fstream>

#include "../../../native/factor/factor.hpp"
#include "../../../native/factor/mumps_instance.hpp"

using namespace mystran;

template <typename Item>
std::vector<Item> read(std::ifstream& file, size_t count) {
  std::vector<Item> items(count);
  file.read(reinterpret_cast<char*>(items.data()), count * sizeof(Item));
  return items;
}

int main(int, char** words) {
  std::ifstream file(words[1], std::ios::binary);
  file.exceptions(std::ios::failbit);
  const int size = read<int>(file, 1)[0];
  const auto rowStart = read<double>(file, size + 1), scale = read<double>(file, size);
  auto position = positionsIn(read<int>(file, size), 1);
  std::vector<int> row, column;
  std::vector<double> value, x(size, 1);
  {
    const auto columns = read<int>(file, rowStart.back());
    const auto values = read<double>(file, rowStart.back());
    const Csr matrix{size, size, true, rowStart.data(), columns.data(), values.data()};
    ScaledMatrix{matrix, scale.data()}.forEachTerm([&](int i, int j, double term) {
      row.push_back(i + 1);
      column.push_back(j + 1);
      value.push_back(term);
    });
  }

  const auto start = std::chrono::steady_clock::now();
  mumps::Instance solver(Team().communicator, mumps::kPositiveDefinite);
  solver.control(mumps::kOrdering) = mumps::kGivenByCaller;
  auto& data = solver.data;
  data.n = size;
  data.nnz = value.size();
  data.irn = row.data();
  data.jcn = column.data();
  data.a = value.data();
  data.perm_in = position.data();
  data.rhs = x.data();
  for (const auto job : {mumps::kAnalyse, mumps::kFactorise, mumps::kSolve}) {
    solver.run(job);
    solver.check();
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::printf("Solved in %.6f s\n", taken.count());
}
