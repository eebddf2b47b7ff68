// Which formulation each element type gets, under the run's parameters.
import type { Parameters } from '../deck/parameters.js';
import type { ElementType, Family } from '../model/elements/groups.js';
import { CurvedShell } from './curved/curved-shell.js';
import { MITC4, MITC4_PLUS } from './curved/mitc4.js';
import { MITC6 } from './curved/mitc6.js';
import { MITC8 } from './curved/mitc8.js';
import { Bar } from './line/bar.js';
import { Beam } from './line/beam.js';
import { Bush } from './line/bush.js';
import { Rod } from './line/rod.js';
import { Spring } from './line/spring.js';
import { square, TRIANGLE } from './quadrature.js';
import type { Shell } from './shell-interface.js';
import { CrossedPlate, min3 } from './shell/crossed-plate.js';
import { FlatShell } from './shell/flat-shell.js';
import { KirchhoffPlate } from './shell/kirchhoff-plate.js';
import { MindlinPlate } from './shell/mindlin-plate.js';
import type { Planform } from './shell/planform.js';
import type { Plate } from './shell/plate.js';
import { ShearPanel } from './shell/shear-panel.js';
import { HEXA, PENTA, PYRAM, TETRA } from './solid/shapes.js';
import { Solid } from './solid/solid.js';

export interface Formulations {
  spring: Spring;
  bush: Bush;
  rod: Rod;
  bar: Bar;
  panel: ShearPanel;
  shell: Shell;
  solid: Solid;
}

function plateOf(type: ElementType, planform: Planform, p: Parameters): Plate {
  if (type === 'TRIA3K') return new KirchhoffPlate(planform, TRIANGLE[3]);
  if (type === 'QUAD4K') return new KirchhoffPlate(planform, square(Math.max(p.IORQ1B, p.IORQ2B)));
  if (type === 'TRIA3') return min3(planform, p.CBMIN3);
  if (p.QUAD4TYP === 'MIN4T')
    return new CrossedPlate(planform, p.CBMIN4T ?? p.CBMIN3, p.debug.weightMin4tByArea);
  const shearRule = square(Math.abs(p.IORQ2T) || 3);
  return new MindlinPlate(planform, {
    bendingRule: square(p.IORQ2B),
    shearRule,
    meanShear: p.IORQ2T < 0,
    relaxation: p.CBMIN4,
  });
}

function flatShell(type: ElementType, p: Parameters): FlatShell {
  const isTriangle = type.startsWith('TRIA');
  return new FlatShell({
    corners: isTriangle ? 3 : 4,
    membraneRule: isTriangle ? TRIANGLE[1] : square(type === 'SHEAR' ? 1 : p.IORQ1M),
    meanShear: !isTriangle && p.IORQ1S < p.IORQ1M,
    plate: type === 'SHEAR' ? undefined : (planform) => plateOf(type, planform, p),
    splitDiagonals: p.QUADAXIS === 'SPLITD',
    ignoreWarping: p.debug.ignoreWarping,
    warpLimit: p.EPSIL.warp,
    lumpedPressure: p.debug.lumpedPressure,
    drilling: p.K6ROT,
  });
}

const SCHEMES = new Map([
  ['MITC4', MITC4],
  ['MITC4+', MITC4_PLUS],
  ['QUAD8', MITC8],
  ['TRIA6', MITC6],
]);

function shell(type: ElementType, p: Parameters): Shell {
  const scheme = SCHEMES.get(type === 'QUAD4' ? p.QUAD4TYP : type);
  return scheme
    ? new CurvedShell(scheme, { splitDiagonals: p.QUADAXIS === 'SPLITD', drilling: p.K6ROT })
    : flatShell(type, p);
}

function solid(type: ElementType, p: Parameters): Solid {
  const shape = type.startsWith('HEXA')
    ? HEXA
    : type.startsWith('PENTA')
      ? PENTA
      : type.startsWith('PYRAM')
        ? PYRAM
        : TETRA;
  const options = {
    splitDiagonals: p.HEXAXIS === 'SPLITD',
    meanTemperature: p.debug.meanSolidTemperature,
  };
  return new Solid(shape, /\d\d$/.test(type), options);
}

const MAKERS: { [F in Family]: (type: ElementType, parameters: Parameters) => Formulations[F] } = {
  spring: () => new Spring(),
  bush: () => new Bush(),
  rod: () => new Rod(),
  bar: (type, { debug }) => (type === 'BEAM' ? new Beam() : new Bar(debug.shearWithI12)),
  panel: (type, parameters) => new ShearPanel(flatShell(type, parameters)),
  shell,
  solid,
};

export function formulationOf<F extends Family>(
  family: F,
  type: ElementType,
  parameters: Parameters,
): Formulations[F] {
  return MAKERS[family](type, parameters);
}
