// The records of beam properties, and of loads between an element's ends.
import { DEFORM, PLOAD1 } from '../../../deck/cards/line-loads.js';
import { MOST_OUTPUT_STATIONS } from '../../../model/elements/beam-properties.js';
import type { Model } from '../../../model/model.js';
import type { BeamProperty } from '../../../model/sections.js';
import {
  beamPropertiesIn,
  endValues,
  sectionValues,
  stationSlots,
} from '../../nastran/stations.js';
import type { Op2Writer } from '../writer.js';
import { cards, record } from './record.js';

const fits = ({ stations }: BeamProperty): boolean => stations.length <= MOST_OUTPUT_STATIONS;

/** The IDs of the properties that have more stations than their record. */
export const oversizedBeams = (model: Model): number[] =>
  beamPropertiesIn(model).flatMap((beam) => (fits(beam) ? [] : beam.pid));

function writeBeamProperty(out: Op2Writer, beam: BeamProperty): void {
  const { pid, mid, stations } = beam;
  const sections = stations.map(({ slice }) => sectionValues(slice));
  const isUniform = sections.every((values) => values.join() === sections[0].join());
  out.integers(pid, mid, stations.length - 1, isUniform ? 1 : 2).real(0);
  for (const i of stationSlots(stations.map(({ at }) => at)))
    if (i < 0) out.run(new Float64Array(16), 0, 16);
    else out.reals(Number(stations[i].isOutput), stations[i].at, ...sections[i]);
  out.reals(...endValues(beam));
}

/** A PBEAML is written as the PBEAM that it stands for. */
export const BEAM_PROPERTIES = record(
  [5402, 54, 262],
  ({ model }) => beamPropertiesIn(model).filter(fits),
  ({ pid }) => pid,
  writeBeamProperty,
);

const TYPES = 'FX FY FZ FXE FYE FZE MX MY MZ MXE MYE MZE'.split(' ');
const SCALES = ['LE', 'FR', 'LEPR', 'FRPR'];

export const SPAN_LOADS = cards([6909, 69, 198], [PLOAD1], (out, card) => {
  const { sid, eid, type, scale, x1, p1, x2 = x1, p2 = x2 > x1 ? 0 : p1 } = card;
  out.integers(sid, eid, TYPES.indexOf(type) + 1, SCALES.indexOf(scale) + 1).reals(x1, p1, x2, p2);
});

export const EDT = [
  cards([104, 1, 81], [DEFORM], (out, { sid, elements }) => {
    for (const { eid, d } of elements) out.integers(sid, eid).real(d);
  }),
];
