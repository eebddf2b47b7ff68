import type { StrainEnergies } from '../../recovery/energy.js';
import type { Printer } from '../text/printer.js';
import { spaced } from './layout.js';

/** In MSC Nastran's layout, without its column of densities. */
export function printStrainEnergies(out: Printer, { total, ofSet, byType }: StrainEnergies): void {
  for (const { type, elements, energies } of byType) {
    out.at(43, spaced('ELEMENT STRAIN ENERGIES')).end();
    out
      .blank(16)
      .text(`ELEMENT-TYPE = ${type.padEnd(20)}* TOTAL ENERGY OF ALL ELEMENTS IN PROBLEM     =`)
      .real(total, 15, 6)
      .end();
    out
      .blank(53)
      .text('TOTAL ENERGY OF ALL ELEMENTS IN SET         =')
      .real(ofSet, 15, 6)
      .lines('', '');
    out.at(36, 'ELEMENT-ID          STRAIN-ENERGY           PERCENT OF TOTAL');
    const printRow = (energy: number): Printer =>
      out
        .real(energy, 23, 6)
        .fixed(total === 0 ? 0 : (100 * energy) / total, 24, 4)
        .end();
    elements.forEach((id, i) => (out.integer(id, 46), printRow(energies[i])));
    out
      .end()
      .blank(24)
      .text(`TYPE = ${type.padEnd(7)}SUBTOTAL`);
    printRow(energies.reduce((sum, energy) => sum + energy)).end();
  }
}
