import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import t from 'tap';
import { readLij, readOp4 } from '../../dist/index.js';
import { exported } from '../exports/files.mjs';
import { tableOf } from '../input/models.mjs';
import { deck } from '../support/deck.mjs';
import { folderWith, run } from '../support/run.mjs';
import { counting, earlier, restart, tablesOf } from './checkpoints.mjs';

const REQUESTS = 'DISP = ALL\nSPCF = ALL\nSTRESS = ALL';
const asking = (name) => String(earlier(`${name}.dat`)).replace('CEND', `CEND\n${REQUESTS}`);
const withoutCards = (text) => text.replace(/(?<=BEGIN BULK\n)[^]*(?=ENDDATA)/, '');
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);
const isOfChange = (message) => /solved again from its stored cards/.test(message);

t.test('a restart from the first release gives what a fresh run gives', async (t) => {
  for (const name of 'sandwich box pressure tetra10 hexa20 post joint bar bar-modes'.split(' ')) {
    const text = asking(name);
    const fresh = run(text);
    t.match(fresh.f06, /S P C {3}F O R C E S/, name);
    // No correction has touched a plain bar.
    const changes = name.startsWith('bar') ? 0 : 1;
    for (const given of [text, withoutCards(text)]) {
      const again = restart(earlier(`${name}.CKP`), given);
      t.same(again.errors, []);
      t.same(tablesOf(again.f06), tablesOf(fresh.f06));
      const others = messagesOf(again).filter((message) => !isOfChange(message));
      t.same(others.sort(), messagesOf(fresh).sort(), 'with the warnings of a fresh run');
      t.equal(messagesOf(again).filter(isOfChange).length, changes, `${changes} of a change`);
    }
  }
});

t.test('a static model that no change has touched is not solved again', async (t) => {
  const again = counting(() => restart(earlier('bar.CKP'), withoutCards(asking('bar'))));
  t.same([again.warnings, again.factorisations], [[], 0]);
  // P L / (E A)
  t.equal(tableOf(again.f06, 'DISPLACEMENTS')[2][2], 0.02);
});

t.test('a PARAM that the first release took from the bulk data, not case control', async (t) => {
  const [text, checkpoint] = [asking('scoped'), earlier('scoped.CKP')];
  const stretchOf = ({ f06 }) => tableOf(f06, 'DISPLACEMENTS')[1][2];
  const again = restart(checkpoint, text);
  t.same([again.errors, tablesOf(again.f06)], [[], tablesOf(run(text).f06)]);
  t.match(messagesOf(again).filter(isOfChange), { length: 1, 0: /PARAM WTMASS/ });
  // WTMASS rho g L² / (2 E)
  t.equal(stretchOf(again), 0.36);
  t.match(restart(checkpoint, text.replace('WTMASS,2.', 'WTMASS,4.')).errors, [{ code: 10040 }]);

  const bare = withoutCards(text).replace(/PARAM.*\n/, '');
  const inherited = restart(checkpoint, bare);
  t.equal(stretchOf(inherited), 0.24);
  t.match(messagesOf(inherited), { length: 1, 0: /not record whether PARAM WTMASS stood in one/ });
  t.same(restart(checkpoint, bare.replace('ENDDATA', 'PARAM,WTMASS,2.\n$&')).warnings, []);
});

t.test('a changed deck is refused, though its run could be solved again', async (t) => {
  for (const [name, text, message] of [
    ['sandwich', asking('sandwich').replace('50.,20.', '50.,21.'), /the card differs/],
    ['pressure', asking('pressure').replace('LOAD = 3', 'LOAD = 2'), /subcase 3 selected LOAD 3/],
    ['bar', deck('DISP = ALL', []), /subcase 3 was a SUBCOM/],
  ])
    t.match(restart(earlier(`${name}.CKP`), text).errors, [{ code: 10040, message }], name);
});

t.test('the OUTPUT4 and Lij files of the first release open', async (t) => {
  const pathOf = (name, bytes = earlier(name)) => join(folderWith({ [name]: bytes }), name);
  for (const form of ['', '-nastran', '-sparse', '-bigmat', '-ascii']) {
    const matrices = await readOp4(pathOf(`spring${form}.OU1`));
    const found = matrices.map(({ name, value }) => `${name} ${value}`);
    t.same(found, ['KLL 500', 'PL 100'], `spring${form}`);
  }
  const lij = (extension) => readLij(pathOf(`spring.${extension}`));
  const { counters } = await readLij(pathOf('spring.L1A', gunzipSync(earlier('spring.L1A.gz'))));
  t.same([counters.NDOFG, counters.NDOFL], [12, 1]);
  for (const [extension, terms] of Object.entries({
    L1E: [100],
    L1L: [500, -500, -500, 500],
    L2G: [500],
  }))
    t.same([...(await lij(extension)).matrix.value], terms, extension);
  t.same([(await lij('L3A')).values[0], (await lij('L5A')).values[6]], [0.2, 0.2]);
  t.same((await lij('L1B')).sections['GRID, RGRID'].slice(-3), [4, 0, 0]);
  t.same((await lij('L1O')).sections.L1O.slice(0, 3), [1, 123456, 1]);
  t.equal((await lij('L1Z')).sections.L1Z[0], 'STATICS');
});

t.test('JSON results have all that those of version 1 have, under the same names', async (t) => {
  const { version, tables, ok, messages, deck: name, solver } = JSON.parse(earlier('spring.json'));
  const written = JSON.parse(exported(String(earlier('spring.dat')), ['json']).read('json'));
  t.same([version, tables[0].columns.t1, tables[1].columns.axial], [1, [0, 0.2], [100]]);
  t.hasStrict(written, { version, tables, ok, messages });
  t.same([typeof written.deck, typeof written.solver], [typeof name, typeof solver]);
});
