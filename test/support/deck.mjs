// Writes free-field decks for the tests.

/** A number that reads back exactly, and as a real even when it is whole. */
export const real = (value) => value.toExponential().toUpperCase();

/** One card, continued after every eight fields. Blank fields are undefined or ''. */
export function card(name, ...fields) {
  const texts = fields.flat().map((field) => field ?? '');
  const lines = [];
  for (let first = 0; first < texts.length; first += 8)
    lines.push([first === 0 ? name : '+', ...texts.slice(first, first + 8)].join(','));
  return lines.join('\n');
}

/** `control` and `bulk` are lines, or nested lists of them. */
export function deck(control, bulk, sol = 1) {
  return [`SOL ${sol}`, 'CEND', 'ECHO = NONE', control, 'BEGIN BULK', bulk, 'ENDDATA', '']
    .flat(Infinity)
    .join('\n');
}
