// The top of a report: what was run, how it ended, and its key figures.
import { elementLink, gridLink } from './links.js';
import { markup, type Content, type Markup } from './markup.js';
import { counted, shortNumber } from './numbers.js';
import type { ResponseSummary, RootsSummary, Summary } from './summary.js';

function statusOf({ count, statics, roots, responses }: Summary): [style: string, text: string] {
  if (count.error > 0) return ['error', `Failed: ${counted(count.error, 'error')}`];
  if (statics.length + roots.length + responses.length === 0)
    return ['warning', 'Ended with no results'];
  return count.warning > 0
    ? ['warning', `Solved with ${counted(count.warning, 'warning')}`]
    : ['fine', 'Solved'];
}

export function heading(summary: Summary): Markup {
  const { deck, title, subtitle, solution, started, count } = summary;
  const status = statusOf(summary);
  const when = `${started.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return markup`<header>
    <div>
      <h1>${title || deck}</h1>
      <p>${[subtitle, title && deck, solution, when].filter(Boolean).join(' · ')}</p>
    </div>
    <a class="status ${status[0]}" href="#${count.error > 0 ? 'errors' : 'messages'}">${status[1]}</a>
  </header>`;
}

const figure = (name: string, value: string, detail: Content): Markup =>
  markup`<div><dt>${name}</dt><dd>${value}<small>${detail}</small></dd></div>`;

function firstRoot({ isBuckling, roots, areRigid }: RootsSummary): Markup {
  const all = `of ${counted(roots.length, 'mode')}`;
  if (isBuckling) return figure('First buckling factor', shortNumber(roots[0].value), all);
  const rigid = areRigid.indexOf(false);
  if (rigid < 0) return figure('Rigid modes', String(roots.length), all);
  const { value } = roots[rigid];
  return figure(
    'First frequency',
    `${shortNumber(value)} Hz`,
    rigid > 0 ? `after ${counted(rigid, 'rigid mode')}` : all,
  );
}

/** Among the plots of one title, in all the subcases. */
function highestResponse(responses: readonly ResponseSummary[], title: string): Markup {
  const [{ name, peak, subcase }] = responses
    .flatMap(({ plots, subcase }) =>
      plots.filter((plot) => plot.title === title).map(({ curves }) => ({ ...curves[0], subcase })),
    )
    .sort((a, b) => Math.abs(b.peak.y) - Math.abs(a.peak.y));
  return figure(title, shortNumber(peak.y), [
    'peak, ',
    name,
    responses.length > 1 && `, subcase ${subcase}`,
  ]);
}

export function keyFigures({ model, statics, roots, responses }: Summary): Content {
  if (!model) return undefined;

  const peak = (name: string, key: 'displacement' | 'stress', place: typeof gridLink): Content => {
    const worst = statics.toSorted((a, b) => (b[key]?.value ?? 0) - (a[key]?.value ?? 0)).at(0);
    const which = statics.length > 1 && `, subcase ${worst?.subcase}`;
    return worst?.[key] && figure(name, shortNumber(worst[key].value), [place(worst), which]);
  };

  const elements = [...model.elements.values()].reduce((sum, each) => sum + each, 0);
  return markup`<dl class="figures">
    ${peak('Peak displacement', 'displacement', gridLink)}
    ${peak('Peak stress', 'stress', elementLink)}
    ${responses
      .at(0)
      ?.plots.slice(0, 2)
      .map(({ title }) => highestResponse(responses, title))}
    ${roots.slice(0, 1).map(firstRoot)}
    ${!!model.mass?.mass && figure('Mass', shortNumber(model.mass.mass), 'in the units of the deck')}
    ${figure('Elements', elements.toLocaleString('en-US'), `on ${counted(model.grids, 'grid')}`)}
  </dl>`;
}
