// Loaded with `node --require`, this puts MYSTRAN's CONM2 defect into a run, so that the file
// checker can judge everything else in the cases that it spoils. MYSTRAN reads I21, I31 and I32 as
// terms of the inertia matrix, and adds those of the offset. Its weight generator uses that sum,
// and its mass matrix the sum's negative.
'use strict';
const { CONM2 } = require('../../dist/deck/cards/scalars.js');
const masses = require('../../dist/model/masses.js');
const weights = require('../../dist/recovery/mass-properties.js');

const { buildPointMasses } = masses;
const { massProperties } = weights;

function reverse(values, places) {
  for (const place of places) values[place] *= -1;
}
const reverseCards = ({ bulk }) => bulk.all(CONM2).forEach(({ i }) => reverse(i, [1, 3, 4]));
const reverseMatrices = (bodies) =>
  bodies.forEach(({ matrix }) => reverse(matrix, [22, 23, 27, 29, 33, 34]));

masses.buildPointMasses = (context, finder) => {
  reverseCards(context);
  const bodies = buildPointMasses(context, finder);
  reverseCards(context);
  reverseMatrices(bodies);
  return bodies;
};

weights.massProperties = (structure, reference) => {
  reverseMatrices(structure.model.pointMasses);
  const properties = massProperties(structure, reference);
  reverseMatrices(structure.model.pointMasses);
  return properties;
};
