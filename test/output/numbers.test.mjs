import fc from 'fast-check';
import t from 'tap';
import { parseReal } from '../../dist/deck/numbers.js';
import { cardImage, fit, oneDigit, scientific } from '../../dist/output/text/fortran.js';
import { Printer } from '../../dist/output/text/printer.js';

function printed(work) {
  const chunks = [];
  const out = new Printer((bytes) => chunks.push(Buffer.from(bytes)));
  work(out);
  out.flush();
  return Buffer.concat(chunks).toString();
}

t.test('the edit descriptors', async (t) => {
  for (const [kind, value, width, decimals, text] of [
    ['real', 0, 14, 6, '  0.000000E+00'],
    ['real', -1234.5678, 14, 6, ' -1.234568E+03'],
    ['real', 9.9999996, 14, 6, '  1.000000E+01'],
    ['real', 1e23, 14, 6, '  1.000000E+23'],
    ['real', 1.125, 10, 2, '  1.12E+00'],
    ['real', 1.375, 10, 2, '  1.38E+00'],
    ['real', 1.5e-100, 14, 6, '  1.500000-100'],
    ['real', -9.9999999e99, 14, 6, ' -1.000000+100'],
    ['real', 1 / 3, 21, 14, ' 3.33333333333333E-01'],
    ['real', 1.5, 7, 1, '1.5E+00'],
    ['real', -1.5, 7, 1, '*******'],
    ['fixed', -12.345678, 9, 3, '  -12.346'],
    ['fixed', 0.125, 6, 2, '  0.12'],
    ['fixed', 0.375, 6, 2, '  0.38'],
    ['fixed', 1000, 6, 2, '******'],
    ['fixed', 1e21, 9, 2, '*********'],
    ['integer', -42, 5, 0, '  -42'],
    ['integer', 123456789, 8, 0, '123456789'],
  ])
    t.equal(
      printed((out) => out.text('|')[kind](value, width, decimals)),
      `|${text}`,
      `${kind} ${value}`,
    );
  t.same([0, 17, -0.96].map(oneDigit), ['0.0E+00', '0.2E+02', '-0.1E+01']);
  t.equal(cardImage('SPC1', [1, 23, 4]), 'SPC1           1      23       4');
  t.equal(cardImage('SPC1', [1, 23, 123456789]), 'SPC1,1,23,123456789');
});

t.test('the fast path gives the exactly rounded digits', async (t) => {
  const nearTie = fc
    .tuple(fc.integer({ min: 1e6, max: 1e7 - 1 }), fc.integer({ min: -110, max: 100 }))
    .map(([digits, power]) => Number(`${digits}.5e${power}`));
  const value = fc.oneof(fc.double({ noNaN: true }), fc.float({ noNaN: true }), nearTie);
  const agrees = fc.property(
    value,
    fc.constantFrom(2, 5, 6, 8),
    (number, decimals) =>
      printed((out) => out.real(number, 16, decimals)) === fit(scientific(number, decimals), 16),
  );
  t.doesNotThrow(() => fc.assert(agrees, { seed: 3, numRuns: 3000 }));

  const inRuns = fc.property(fc.array(value), fc.constantFrom(14, 15), (values, width) => {
    let text = '';
    const out = new Printer((bytes) => (text += bytes));
    out.cells(values, 0, values.length, width, false).flush();
    return text === values.map((each) => scientific(each, 6).padStart(width)).join('');
  });
  t.doesNotThrow(() => fc.assert(inRuns, { seed: 3, numRuns: 300 }));
});

t.test('plain decimals and integers are read and printed exactly', async (t) => {
  const decimal = fc.stringMatching(/^-?[0-9]{0,9}\.[0-9]{1,9}$/);
  const isRead = fc.property(decimal, (text) => Object.is(parseReal(text), Number(text)));
  t.doesNotThrow(() => fc.assert(isRead, { seed: 5, numRuns: 2000 }));
  const isPrinted = fc.property(
    fc.oneof(fc.integer(), fc.nat(120), fc.maxSafeInteger()),
    fc.nat(12),
    (value, width) => {
      let text = '';
      const out = new Printer((bytes) => (text += bytes));
      out.integer(value, width).flush();
      return text === String(value).padStart(width);
    },
  );
  t.doesNotThrow(() => fc.assert(isPrinted, { seed: 5, numRuns: 300 }));
});

t.test('long output arrives whole, without trailing blanks', async (t) => {
  const lines = ['é'.repeat(400_000), ...Array.from({ length: 60_000 }, (_, i) => `line ${i}`)];
  const text = printed((out) => lines.forEach((line) => out.text(line).blank(3).end()));
  t.ok(text === `${lines.join('\n')}\n`);
});
