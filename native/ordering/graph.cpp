#include "graph.hpp"

#include <limits>
#include <numeric>
#include <utility>

#include "../errors.hpp"

namespace mystran {

std::vector<int> runsOf(const int32_t* label, int rows) {
  std::vector<int> runs;
  for (int i = 0; i < rows; i++)
    if (i == 0 || label[i] != label[i - 1]) runs.push_back(i);
  runs.push_back(rows);
  return runs;
}

Graph quotientGraph(const Csr& matrix, const std::vector<int>& runs) {
  const int size = static_cast<int>(runs.size()) - 1;
  std::vector<int> vertexOf(matrix.rows);
  for (int v = 0; v < size; v++)
    for (int i = runs[v]; i < runs[v + 1]; i++) vertexOf[i] = v;

  std::vector<std::pair<int, int>> edges;
  std::vector<int> lastSeenFrom(size, -1);
  for (int v = 0; v < size; v++) {
    for (int64_t p = matrix.begin(runs[v]), end = matrix.begin(runs[v + 1]); p < end; p++) {
      const int w = vertexOf[matrix.column[p]];
      if (w <= v || lastSeenFrom[w] == v) continue;
      lastSeenFrom[w] = v;
      edges.emplace_back(v, w);
    }
  }
  if (edges.size() > std::numeric_limits<int>::max() / 2)
    throw OutOfMemory("the graph has more edges than METIS can index");

  Graph graph{std::vector<int>(size + 1), std::vector<int>(2 * edges.size())};
  for (const auto& [v, w] : edges) {
    graph.start[v + 1]++;
    graph.start[w + 1]++;
  }
  std::partial_sum(graph.start.begin(), graph.start.end(), graph.start.begin());
  std::vector<int> next(graph.start);
  for (const auto& [v, w] : edges) {
    graph.neighbour[next[v]++] = w;
    graph.neighbour[next[w]++] = v;
  }
  return graph;
}

std::vector<int> expandRuns(const std::vector<int>& order, const std::vector<int>& runs) {
  std::vector<int> rows;
  rows.reserve(runs.back());
  for (const int v : order)
    for (int i = runs[v]; i < runs[v + 1]; i++) rows.push_back(i);
  return rows;
}

}  // namespace mystran
