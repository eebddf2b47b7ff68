// The cantilever strip of the paper on geometric stiffening, which gives MSC Nastran's frequencies.
import t from 'tap';
import { mat1 } from '../support/cards.mjs';
import { lanczos, modesDeck } from '../support/eigen.mjs';
import { box, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';

/** The lowest five in Hz, with the one that twists the tip apart from the rest. */
function cyclesOf(name, divisions) {
  const strip = mesh(kindNamed(name), divisions, box(10, 1, 0.1));
  const { roots, modes } = solve(
    modesDeck(
      [
        [strip.cards(), 'PSHELL,1,1,.1,1', mat1({ e: 1e7, nu: 0.3, rho: 2.588e-4 })],
        [strip.fix(123456, ({ u }) => u === 0), 'PARAM,COUPMASS,1', lanczos(5)],
      ],
      'SPC = 1',
    ),
  );
  const tip = [0, 1].map((side) => strip.nodes.find(({ u, v }) => u === 1 && v === side).id);
  const twist = modes.map(({ u }) => Math.abs(u(tip[0])[2] - u(tip[1])[2]));
  const bending = roots.map((root) => Math.sqrt(root) / (2 * Math.PI));
  const [torsion] = bending.splice(twist.indexOf(Math.max(...twist)), 1);
  return { bending, torsion };
}

const coarse = cyclesOf('MIN4', [10, 1]);
[31.94, 202.4, 324.4, 583.1].forEach((printed, i) =>
  near(t, coarse.bending[i], printed, i === 2 ? 0.025 : 0.003, `bending mode ${i + 1}`),
);

// MIN4's relaxed shear makes a coarse strip soft in torsion. MITC4 has no such relaxation.
const reference = cyclesOf('MITC4', [20, 2]).torsion;
near(t, reference, 630.8, 0.01, 'torsion of MITC4');
const errors = [coarse, cyclesOf('MIN4', [20, 2]), cyclesOf('MIN4', [40, 4])].map(
  ({ torsion }) => 1 - torsion / reference,
);
t.ok(
  errors[0] < 0.11 && errors[1] < errors[0] / 3 && errors[2] < 0.6 * errors[1] && errors[2] > 0,
  `torsion of MIN4 converges from below: ${errors.map((error) => error.toFixed(3))}`,
);
