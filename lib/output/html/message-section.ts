import type { Place } from '../../diagnostics.js';
import { markup, note, section, type Content } from './markup.js';
import { counted } from './numbers.js';
import type { Summary } from './summary.js';

const placeText = ({ file, line, card, field }: Place): string =>
  [file, line > 0 && `line ${line}`, card, field].filter(Boolean).join(', ');

/** `canShow` says whether there is a 3D view to point in. */
export function messageSection(summary: Summary, areErrors: boolean, canShow: boolean): Content {
  const { messages, count } = summary;
  const items = messages.flatMap(({ severity, code, message, place, grids, elements }, i) => {
    if ((severity === 'error') !== areErrors) return [];
    const isMarked = canShow && Boolean(grids?.length || elements?.length);
    const label = { error: `Error ${code}`, warning: 'Warning', information: 'Note' }[severity];
    return markup`<li>
      <span class="status ${severity}">${label}</span>
      <div>${message}${place && markup`<small>${placeText(place)}</small>`}</div>
      ${isMarked && markup`<a href="#viewer" data-marks="${i}">Show</a>`}
    </li>`;
  });
  const unlisted = (areErrors ? count.error : count.warning + count.information) - items.length;
  const list = [
    markup`<ul class="messages">${items}</ul>`,
    unlisted > 0 && note(`${counted(unlisted, 'more message')} not listed.`),
  ];
  if (areErrors) return items.length > 0 && section('errors', 'Why the run failed', list);
  return section(
    'messages',
    'Warnings and notes',
    items.length > 0 ? list : note('There are none.'),
  );
}
