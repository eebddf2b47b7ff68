// Uses reports in Chromium as a reader would. `npm run check:browser` runs it.
/* global Image, OffscreenCanvas, requestAnimationFrame */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { launchChromium } from '../../scripts/peers/chromium.mjs';
import { exported } from './files.mjs';
import { adapter, HOSTILE, pulledCube, STEPPED, SWAYING, TWISTED } from './models.mjs';

const [screenshots] = process.argv.slice(2);
const browser = await launchChromium();
const page = await browser.newPage({
  viewport: { width: 1000, height: 720 },
  offline: true,
  reducedMotion: 'reduce',
});
t.setTimeout(600e3);
page.setDefaultTimeout(60e3);
t.teardown(() => browser.close());

let faults = [];
page.on('pageerror', ({ message }) => faults.push(message));
page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
page.on('dialog', (dialog) => faults.push('a dialog') && dialog.dismiss());
page.on('request', (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));

const showing = (view) => page.waitForSelector(`#viewer[data-showing="${view}"]`);
const textOf = async (selector) => (await page.innerText(selector)).replace(/\s+/g, ' ');
const frame = () =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

/** The middle of the view, clear of the legend and the readout, as a PNG in base64. */
async function picture() {
  await frame();
  const { x, y, width, height } = await page.locator('canvas').boundingBox();
  const clip = { x: x + 0.2 * width, y, width: 0.5 * width, height };
  return (await page.screenshot({ clip })).toString('base64');
}

/** The share of its pixels that are strongly red, green and blue. */
const colourShares = async () =>
  page.evaluate(
    async (png) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return [0, 1, 2].map((k) => {
        let count = 0;
        for (let p = 0; p < data.length; p += 4)
          count += data[p + k] > 60 + Math.max(data[p + ((k + 1) % 3)], data[p + ((k + 2) % 3)]);
        return (4 * count) / data.length;
      });
    },
    await picture(),
  );

function report(name, text, check) {
  t.test(name, async (t) => {
    faults = [];
    await page.goto(pathToFileURL(exported(text, ['html']).pathOf('html')).href);
    await showing(0);
    const keep = async () => {
      await frame();
      if (screenshots) await page.screenshot({ path: join(screenshots, `${name}.png`) });
    };
    await check(t, keep);
    t.same(faults, [], 'nothing goes wrong, and nothing is fetched');
  });
}

report(
  'block',
  pulledCube('HEXA20', 2, [`TITLE = ${HOSTILE}`, `LABEL = ${HOSTILE}`]),
  async (t, keep) => {
    t.equal(await textOf('h1'), HOSTILE);
    t.equal(await textOf('#view'), `Subcase 1: ${HOSTILE}`);
    t.match(await textOf('#legend'), /^Displacement 1\.000e-4 .* 5\.000e-5 .* 0 /);
    t.ok(
      (await colourShares()).every((share) => share > 0.01),
      'the contour runs through its colours',
    );
    await keep();

    // The cube stretched by half, seen from −y: its far half in x and upper half in z is element 6.
    await page.fill('#scale', '5000');
    await page.click('[data-look=Y]');
    await frame();
    const { x, y, width, height } = await page.locator('canvas').boundingBox();
    await page.mouse.click(x + width / 2 + 65 + 0.55 * height, y + 0.14 * height);
    const read = await textOf('#readout');
    t.match(read, /^HEXA20 6 Property 1 Von Mises 7\.000 /);
    t.match(read, 'Position 1.0000 0 0.50000 Displacement 1.000e-4 0 0');

    await page.fill('#find', 'grid 1');
    await page.press('#find', 'Enter');
    t.match(await textOf('#readout'), /^Grid 1 .* Reaction .* Held 123$/);
  },
);

report('report', adapter(), async (t, keep) => {
  await page.selectOption('#contour', 'Von Mises, averaged');
  await page.fill('#scale', '400');
  await page.locator('#scale').blur();
  await keep();
  let before = await picture();
  const changes = async (name, act) => {
    await act();
    const after = await picture();
    t.ok(after !== before, `${name} changes the picture`);
    before = after;
  };
  t.ok((await picture()) === before, 'the picture is still');
  await changes('the slider', () => page.fill('#slider', '80'));
  for (const name of ['supports', 'loads', 'edges', 'outline'])
    await changes(name, () => page.uncheck(`#${name}`));
  await changes('a drag', () => page.dragAndDrop('canvas', '#find', { force: true }));

  const [, stress, element] = /Peak stress (\S+) (\w+ \d+)/.exec(await textOf('.figures'));
  await page.click(`.figures a:text("${element}")`);
  await showing(1);
  t.match(
    await textOf('#readout'),
    `${element} Property 1 Von Mises ${stress}`,
    'a link leads to the peak',
  );
  t.match(await textOf('#legend'), `Von Mises stress ${stress}`);
});

report('modes', adapter({ around: 18, rows: 4, sol: 3 }), async (t, keep) => {
  const first = await picture();
  await page.selectOption('#view', { index: 3 });
  await showing(3);
  const fourth = await picture();
  t.ok(fourth !== first, 'another mode has another shape');
  await keep();
  await page.click('#animate');
  t.ok((await picture()) !== fourth || (await picture()) !== fourth, 'it moves');
  await page.click('#animate');
  t.ok((await picture()) === fourth, 'and stops');
});

report('transient', STEPPED, async (t, keep) => {
  await page.locator('figure').first().scrollIntoViewIfNeeded();
  const { width, height } = await page.locator('figure polyline').first().boundingBox();
  t.ok(width > 250 && height > 100, 'the curve fills its plot');
  await keep();
});

report('bad-element', TWISTED, async (t, keep) => {
  const [red, green] = await colourShares();
  t.ok(red > 0.003 && green === 0, 'it is red, and shows through the solid');
  await keep();
});

report('mechanism', SWAYING, async (t, keep) => {
  t.equal(await textOf('#view'), 'The mechanism of subcase 1');
  await keep();
  const whole = await picture();
  await page.click('#errors a');
  t.ok((await picture()) !== whole, 'Show goes to it');
});
