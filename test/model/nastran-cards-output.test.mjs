import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { elementData } from '../eldata/files.mjs';
import { resultsOf } from '../input/models.mjs';
import { kept } from '../legacy/lij.mjs';
import { range, total } from '../support/algebra.mjs';
import { fix, mat1, staticsDeck } from '../support/cards.mjs';
import { box, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { run } from '../support/run.mjs';

const kind = kindNamed('PYRAM5');
const model = mesh(kind, [1, 1, 1], box(4, 3, 2));
const BLOCK = [model.cards(), kind.property(), mat1(), 'PLOAD4,1,1,2.,,,,1,3'];

await t.test('a Lij file names the cards that it has no layout for', async (t) => {
  const { warnings } = kept(
    staticsDeck([
      [
        BLOCK,
        fix(123456, 1, 2, 3),
        'TEMPD,1,30.',
        'GRID,21,,9.',
        'GRID,22,,8.',
        'RBAR,21,1,21,123456',
      ],
      ['RBE3,22,,22,123,1.,123,1,2\n,6\n,UM,22,123', 'CONM1,23,21,,1.', 'GENEL,24,,6,1\n,K,5.'],
      ['FORCE1,1,6,1.,1,2', 'SPCD,1,2,1,.01', 'ACCEL1,1,,1.,1.\n,6'],
    ]),
  );
  for (const [file, cards] of Object.entries({
    L1F: 'RBAR, the UM list',
    L1G: 'CPYRAM, GENEL',
    L1H: 'SPCD',
    L1I: 'FORCE1',
    L1P: 'ACCEL1',
    L1Q: 'PLOAD4 on a solid',
    L1Y: 'CONM1',
  }))
    t.match(warnings, `the ${file} file has no layout for ${cards}`, file);
});

await t.test('ELDATA has the pressure on a solid', async (t) => {
  const { pressure } = elementData(
    BLOCK,
    model.fix(123456, () => true),
  );
  const loads = [pressure].flat(Infinity).slice(0, 30);
  const sums = range(3).map((axis) => total(loads.filter((_, i) => i % 6 === axis)));
  near(t, sums, [0, 0, 24], 1e-12, 'in element axes');
});

await t.test('a restart', async (t) => {
  const bulk = [BLOCK, fix(123, 1, 2, 3), 'SPCD,1,2,1,.01', 'DMIG,K,0,6,1', 'DMIG,K,6,1,,6,1,9.'];
  const deckWith = (factor) =>
    staticsDeck(bulk, [`K2GG = ${factor}*K`, 'DISP = ALL', 'SPCF = ALL']);
  const first = run(`CHKPNT\n${deckWith('1.')}`);
  const beside = { 'first.CKP': readFileSync(join(first.folder, 'deck.CKP')) };
  const [same, changed] = ['1.', '2.'].map((factor) =>
    run(`RESTART first.dat\n${deckWith(factor)}`, beside),
  );
  t.same(same.errors, []);
  t.equal(resultsOf(same.f06), resultsOf(first.f06), 'has the results of an SPCD');
  t.match(changed.errors[0].message, /K2GG K/, 'notices another K2GG');
});
