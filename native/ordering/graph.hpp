#pragma once

#include <vector>

#include "../sparse/csr.hpp"

namespace mystran {

/// An undirected graph without loops. Each edge is listed from both of its ends.
struct Graph {
  std::vector<int> start;
  std::vector<int> neighbour;

  int size() const { return static_cast<int>(start.size()) - 1; }
  int degree(int vertex) const { return start[vertex + 1] - start[vertex]; }
  const int* begin(int vertex) const { return neighbour.data() + start[vertex]; }
  const int* end(int vertex) const { return neighbour.data() + start[vertex + 1]; }
};

/// The first row of each run of equal labels, and then the number of rows.
std::vector<int> runsOf(const int32_t* label, int rows);

/// The graph of a symmetric matrix, with each run of rows merged into one vertex.
Graph quotientGraph(const Csr& matrix, const std::vector<int>& runs);

/// The rows of the runs, taken in the given order of runs.
std::vector<int> expandRuns(const std::vector<int>& order, const std::vector<int>& runs);

}  // namespace mystran
