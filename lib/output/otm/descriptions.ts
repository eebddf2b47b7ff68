// The OT8 and OT9 files. Scripts read them by position, so their wording and padding are MYSTRAN's.
import type { Printer } from '../text/printer.js';
import type { Kind, Transformation } from './rows.js';

const RULE = '-'.repeat(131);
const NAME_WIDTH = 256;
const nine = (value: number): string => String(value).padStart(9);
const COMPONENT =
  '       COMP       : displacement component number (1,2,3 translations and 4,5,6 rotations)';

const KEYS = {
  grid: ['       GRID       : grid number for this row of the OTM', COMPONENT],
  elem: [
    '       TYPE       : element type',
    '       EID        : element ID',
    'Then, for the element nodal force OTM:',
    '       GRID       : grid number of the element that the OTM is for',
    COMPONENT,
    'and for element engineering force and element stress OTMs:',
    '       ITEM       : element force or stress item (axial force, torque, etc)',
  ],
};

function columnHeads({ file, quantity }: Kind): string[] {
  const [names, rules] =
    file === 9
      ? [' GRID     COMP', ' -------    ----']
      : quantity === 'nodalForce'
        ? ['TYPE     EID     GRID     COMP', '-------- ------- -------    ----']
        : ['TYPE     EID              ITEM', `-------- -------    ${'-'.repeat(20)}`];
  return [
    `   ROW            DESCRIPTION             ${names}`,
    ` ------- ${'-'.repeat(30)} ${rules}`,
  ];
}

/** `skip` blank lines part each grid or element from the next. */
export function printDescriptions(
  out: Printer,
  binaryName: string,
  matrices: readonly (Kind & Transformation)[],
  { boundary, modes }: { boundary: number; modes: number },
  skip: number,
): void {
  const subject = matrices[0].file === 9 ? 'grid' : 'elem';
  const padded = binaryName.padEnd(NAME_WIDTH);
  // Trailing blanks count here, so lines are not ended by the printer.
  const write = (...lines: string[]): void => lines.forEach((line) => out.text(`${line}\n`));
  write(
    `This text file describes the rows of the ${subject} related OTM matrices written to unformatted file: ${padded}`,
    RULE,
    '',
    'The description for each of the matrices has the headers:',
    '       ROW        : row number in the individual OTM described',
    '       DESCRIPTION: what OTM is this',
    ...KEYS[subject],
    '',
    'The number of rows for each OTM depends on the output requests, by the user, in Case Control',
    '',
    'The number of cols for each OTM depends on the number of support DOFs (NDOFR) and the number of eigenvecors (NVEC)where:',
    `       NDOFR =${nine(boundary)}`,
    `       NVEC  =${nine(modes)}`,
    '',
    `This text file has descriptions for the following ${subject === 'grid' ? 'grid relatad' : 'element related'} OTMs from ${padded}`,
  );
  for (const { listed, name, quantity, pieces } of matrices)
    write(
      `       ${listed.padEnd(subject === 'grid' ? 12 : 19)} OTM (matrix ${name}) with ${quantity === 'acceleration' ? '  ' : '2*'}NDOFR + NVEC =${nine(pieces.length)} cols`,
    );
  if (subject === 'elem')
    write(
      '',
      'The heading "LOCATION" for stresses and strains only has significance for the elements that allow output of these',
      'quantities at specific locations as specified on the Case Control STRESS, STRAIN entries (see MYSTRAN Users Manual)',
    );
  for (const matrix of matrices) {
    const { labels, pieces, name } = matrix;
    const indent = subject === 'grid' ? '' : '       ';
    write(
      '',
      RULE,
      `${indent}Explanation of rows of${nine(labels.length)} row by${nine(pieces.length)} col matrix ${name}`,
      '',
      ...columnHeads(matrix),
    );
    const ownerOf = (label: string | undefined): string | undefined =>
      label?.slice(31, subject === 'grid' ? 39 : 47);
    labels.forEach((label, row) => {
      write(`${String(row + 1).padStart(8)} ${label}`.padEnd(132));
      if (ownerOf(label) !== ownerOf(labels[row + 1])) write(...new Array<string>(skip).fill(''));
      if (row % 1024 === 0) out.flush();
    });
  }
  write('');
}
