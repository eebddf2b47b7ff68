import t from 'tap';
import { apply, ASKEW, identity, tensorOf, times, transpose, zeros } from '../support/algebra.mjs';
import {
  load,
  mat1,
  METAL,
  pick,
  reals,
  statics,
  system,
  upperTriangle,
} from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { box, distorted, EVERY_SOLID, kindNamed, mesh, SOLIDS } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';

const { e, nu, alpha, tref } = METAL;
const SHAPE = box(4, 1, 2);
const isRoot = ({ u }) => u === 0;
const isTip = ({ u }) => u === 1;
const stressesOf = ({ rows }) => rows('stress').flatMap((row) => pick(row, 'xx yy zz xy yz zx'));
const everywhere = (result, stress) => result.rows('stress').map(() => stress);

/** Planes of symmetry on three faces, which leave the block free to stretch. */
const onRollers = (model) =>
  ['u', 'v', 'w'].map((axis, i) => model.fix(i + 1, (node) => node[axis] === 0));
const motionsOf = (model, { u }) => model.nodes.flatMap(({ id }) => u(id).slice(0, 3));
const stretched = (model, strains) =>
  model.nodes.map(({ xyz: [x, y, z] }) => [x, y, z + 1].map((at, i) => at * strains[i]));

const isTooFlexible = ({ name }) => /(PENTA15|HEXA20) 2 REDUCED/.test(name);

for (const kind of EVERY_SOLID.filter(isTooFlexible)) {
  const model = mesh(kind, [1, 1, 1], SHAPE);
  const { warnings } = statics(model.cards(), kind.property(), mat1(), onRollers(model));
  t.match(warnings.join(), /too flexible/, `${kind.name} hourglasses even in a mesh, and says so`);
}

for (const kind of EVERY_SOLID.filter((each) => !isTooFlexible(each))) {
  await t.test(`${kind.name} block`, async (t) => {
    const regular = mesh(kind, [2, 2, 2], SHAPE);
    const bulk = [kind.property(), mat1(), 'PARAM,STR_CID,0'];
    const pulled = statics(
      regular.cards(),
      bulk,
      onRollers(regular),
      regular.spread(isTip, [14, 0, 0]),
    );
    near(
      t,
      motionsOf(regular, pulled),
      stretched(regular, times([1, -nu, -nu], 7 / e)),
      1e-8,
      'stretches by P / EA',
    );
    near(
      t,
      stressesOf(pulled),
      everywhere(pulled, [7, ...zeros(5)]),
      1e-8,
      'under a stress of P / A',
    );

    const model = mesh(kind, [2, 2, 2], distorted(SHAPE), { straight: true });
    const growth = alpha * (70 - tref);
    const heated = statics(
      model.cards(),
      bulk,
      onRollers(model),
      model.fix(1, isTip),
      'TEMPD,1,70.',
    );
    near(
      t,
      motionsOf(model, heated),
      stretched(model, times([0, 1, 1], growth * (1 + nu))),
      1e-8,
      'bulges when heated between walls',
    );
    near(
      t,
      stressesOf(heated),
      everywhere(heated, [-e * growth, ...zeros(5)]),
      1e-8,
      'under a stress of -E α T',
    );
  });
}

/** Six freedoms at three grids on the root, which stop rigid motion and nothing else. */
const justHeld = (model) =>
  [
    [123, 0, 0],
    [13, 1, 0],
    [1, 0, 1],
  ].map(([components, v, w]) =>
    model.fix(components, (node) => isRoot(node) && node.v === v && node.w === w),
  );

for (const kind of SOLIDS) {
  await t.test(`${kind.name} with MAT9`, async (t) => {
    const model = mesh(kind, [1, 1, 1], SHAPE);
    const expansion = [1e-5, 2e-5, 3e-5, 4e-6, 5e-6, 6e-6];
    const law = identity(6).map((row, i) => row.map((one) => 1e4 * (1 + one * (9 - i))));
    const { rows } = statics(
      [model.cards(), kind.property(0, 1), system(1, ASKEW), 'PARAM,STR_CID,0', justHeld(model)],
      [card('MAT9', 1, reals(upperTriangle(law), 0, expansion)), 'TEMPD,1,1.'],
    );
    const strain = tensorOf(pick(rows('strain')[0], 'xx yy zz xy yz zx'), 2);
    const found = transpose(ASKEW).flatMap((axis) => apply(transpose(ASKEW), apply(strain, axis)));
    near(t, found, tensorOf(expansion, 2), 1e-9, 'expands along its material axes');
  });
}

for (const kind of SOLIDS.filter(({ isQuadratic }) => isQuadratic)) {
  await t.test(`${kind.name} holds a linear strain exactly`, async (t) => {
    const model = mesh(kind, [2, 1, 1], SHAPE);
    const bulk = [model.cards(), kind.property(), mat1(), 'PARAM,STR_CID,0', justHeld(model)];
    const ramp = model.nodes.map(({ id, xyz }) =>
      card('TEMP', 1, id, real(30 * xyz[0] + 50 * xyz[2])),
    );
    const warped = statics(bulk, ramp);
    near(
      t,
      stressesOf(warped),
      everywhere(warped, zeros(6)),
      1e-7,
      'a linear temperature leaves no stress',
    );

    const turned = model.nodes
      .filter(({ u }) => u === 0 || u === 1)
      .map(({ id, u, xyz }) => card('SPC', 1, id, 1, real(1e-3 * u * xyz[2])));
    const steadied = [
      [23, 0],
      [3, 1],
    ].map(([components, v]) =>
      model.fix(components, (node) => isRoot(node) && node.v === v && node.w === 0),
    );
    const corners = statics(bulk.slice(0, -1), turned, steadied)
      .rows('stress')
      .filter(({ point }) => point > 0);
    const expected = corners.map(({ point }) => [
      (e * 1e-3 * model.nodes[point - 1].xyz[2]) / 4,
      0,
      0,
    ]);
    near(
      t,
      corners.flatMap((row) => pick(row, 'xx zz zx')),
      expected,
      // The points of the TETRA10 rule have eight digits, as in MYSTRAN.
      kind.type === 'CTETRA' ? 1e-7 : 1e-8,
      'corner stresses in pure bending are E κ z',
    );
  });
}

await t.test('HEXA8 in pure bending', async (t) => {
  const [reduced, full] = ['REDUCED', 'FULL'].map((isop) => {
    const kind = kindNamed(`HEXA8 2 ${isop}`);
    const model = mesh(kind, [1, 1, 1], SHAPE);
    const couple = model.nodes.filter(isTip).map(({ id, xyz }) => load(id, [xyz[2] / 4, 0, 0]));
    const result = statics(
      model.cards(),
      kind.property(),
      mat1({ e, nu: 0 }),
      model.fix(123, isRoot),
      couple,
    );
    return model.meanMotion(isTip, result)[2] / (-16 / (2 * e * (8 / 12)));
  });
  near(t, reduced, 1, 1e-10, 'is exact with reduced shear');
  near(t, full, 1 / (1 + 2 ** 2 / 2), 1e-10, 'is stiffer by 1 + G a² / E h² when fully integrated');
});
