// Two coarse meshes show the limit as well as one fine mesh does, and cost much less.

/** Solves each mesh once. */
export function remembered(rootsOf) {
  const known = new Map();
  return (count) => known.get(count) ?? known.set(count, rootsOf(count)).get(count);
}

/** Richardson's extrapolation, for errors that fall with the square of the element size. */
export function limitOf(rootsOf, coarse, fine) {
  const [far, close] = [coarse, fine].map((count) => rootsOf(count));
  return close.map((root, i) => root + (root - far[i]) / ((fine / coarse) ** 2 - 1));
}
