#pragma once

#include "graph.hpp"

namespace mystran {

/// The vertices in an order that keeps the fill of a sparse factor small (METIS).
std::vector<int> nestedDissection(Graph graph);

/// The vertices in an order that keeps the band narrow: for each connected part, the better of
/// Gibbs-Poole-Stockmeyer and reverse Cuthill-McKee.
std::vector<int> bandit(const Graph& graph);

}  // namespace mystran
