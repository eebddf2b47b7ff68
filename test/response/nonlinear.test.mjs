import t from 'tap';
import { near } from '../support/near.mjs';
import { oscillator, respond, table, TURN } from './respond.mjs';

const worst = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

t.test('a mass in a dead zone', async (t) => {
  const spring = table('TABLED1', 7, [-1.1, -100, -0.1, 0, 0.1, 0, 1.1, 100]);
  for (const sol of [109, 112]) {
    const { of, at, warnings } = respond(
      sol,
      [
        'CMASS4,1,1.,1',
        'EIGRL,1,,,1',
        'NOLIN1,1,1,0,-1.,1,0,7',
        spring,
        'TIC,1,1,0,,2.',
        'TSTEP,1,900,.001',
      ],
      [],
      ['DISP', 'NLLOAD'],
    );
    const u = of('displacement', 1);
    const rising = u.findLastIndex((value) => value < 0);
    near(t, Math.max(...u), 0.300002, 2e-6, `amplitude in SOL ${sol}`);
    near(
      t,
      at[rising] - (0.001 * u[rising]) / (u[rising + 1] - u[rising]),
      0.828315,
      1e-6,
      'period',
    );
    near(t, of('nonlinearLoad', 1)[200], -100 * (u[200] - 0.1), 1e-12, 'NLLOAD');
    t.same(warnings, []);
  }
});

t.test('a linear NOLIN1 converges to the spring or the damper that it stands for', async (t) => {
  const line = table('TABLED1', 7, [-9, -9, 9, 9]);
  const masses = [
    'CMASS4,3,2.,3',
    'CELAS4,4,30.,3',
    'DAREA,5,2,0,1.',
    'TLOAD2,1,5,,,0.,9.,.7,-90.',
  ];
  const model = [oscillator(1).with(-1, 'EIGRL,1,,,2'), masses];
  const relative = 'TF,1,9,0,1.\n+,2,0,-1.\n+,3,0,1.';
  const kinds = {
    'to the ground': ['CELAS4,8,20.,2', 'NOLIN1,1,2,0,-20.,2,0,7', 4],
    'through an extra point': [
      'CELAS4,8,20.,2,3',
      ['EPOINT,9', relative, 'NOLIN1,1,2,0,-20.,9,0,7', 'NOLIN1,1,3,0,20.,9,0,7'],
      4,
    ],
    "on extra points alone, as in NASTRAN's modal route": [
      'CELAS4,8,20.,2,3',
      [
        'EPOINT,9,10',
        relative,
        'TF,1,10,0,1.',
        'TF,1,2,0\n+,10,0,1.',
        'TF,1,3,0\n+,10,0,-1.',
        'NOLIN1,1,10,0,20.,9,0,7',
      ],
      4,
    ],
    'of the velocity': ['CDAMP4,8,1.,2', 'NOLIN1,1,2,0,-1.,2,10,7', 2],
    'by powers': ['CELAS4,8,20.,2', ['NOLIN3,1,2,0,-20.,2,0,1.', 'NOLIN4,1,2,0,-20.,2,0,1.'], 4],
  };
  for (const [name, [linear, nonlinear, ratio]] of Object.entries(kinds))
    for (const sol of [109, 112]) {
      const [coarse, fine] = [100, 200].map((n) => {
        const [a, b] = [
          [109, linear],
          [sol, [nonlinear, line]],
        ].map(([each, cards]) =>
          respond(each, [model, cards, `TSTEP,1,${n},${2 / n},${n / 20}`], [], ['DISP']).of(
            'displacement',
            2,
          ),
        );
        return worst(a, b) / Math.max(...a);
      });
      t.ok(fine < 0.02 && coarse / fine > 0.9 * ratio, `${name} in SOL ${sol}: ${coarse}, ${fine}`);
    }
});

t.test('the laws of NOLIN2, NOLIN3 and NOLIN4', async (t) => {
  const laws = {
    'NOLIN2,1,2,0,3.,2,0,2,0': (u) => 3 * u * u,
    'NOLIN3,1,2,0,3.,2,0,1.5': (u) => (u > 0 ? 3 * u ** 1.5 : 0),
    'NOLIN4,1,2,0,3.,2,0,1.5': (u) => (u < 0 ? -3 * (-u) ** 1.5 : 0),
  };
  for (const [card, law] of Object.entries(laws)) {
    const { of } = respond(109, [oscillator(1), card, 'TIC,1,2,0,,1.', 'TSTEP,1,100,.01,10']);
    near(t, of('nonlinearLoad', 2), of('displacement', 2).map(law), 1e-14, card);
  }
});

t.test('a contact force on an extra point is not taken for divergence', async (t) => {
  const wall = table('TABLED1', 7, [-1, 0, 1e-5, 0, 1, 1e12]);
  const contact = ['EPOINT,9', 'TF,1,9,0,1.', 'TF,1,1,0\n+,9,0,1.', 'NOLIN1,1,9,0,1.,1,0,7', wall];
  const { of, warnings } = respond(
    109,
    ['CMASS4,1,1.+8,1', contact, 'TIC,1,1,0,,1.-4', 'TSTEP,1,200,.001,200'],
    [],
    ['VELO'],
  );
  near(t, of('velocity', 1), [1e-4, -1e-4], 5e-3, 'it bounces');
  t.match(warnings, [/the output skips/]);
  t.equal(warnings.length, 1);
});

t.test('a change of step keeps a nonlinear force in balance', async (t) => {
  const { of, at } = respond(109, [
    oscillator(1),
    `NOLIN3,1,2,0,${-3 * TURN ** 2},2,0,1.`,
    `NOLIN4,1,2,0,${-3 * TURN ** 2},2,0,1.`,
    'TIC,1,2,0,,1.',
    'TSTEP,1,125,.001,25\n+,,200,.002,20',
  ]);
  near(
    t,
    of('displacement', 2),
    at.map((time) => Math.sin(2 * TURN * time) / (2 * TURN)),
    5e-4,
    'twice the frequency',
  );
});
