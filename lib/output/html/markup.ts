// HTML in which text can never become a tag: only what `markup` makes is written as it is.

export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(textOf).join('');
  return String(content)
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(fixed: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(
    fixed.map((text, i) => text.replace(/\s*\n\s*/g, '\n') + textOf(contents[i])).join(''),
  );
}

/** The first `labels` columns are words, and the others numbers. */
export function table(
  headings: readonly Content[],
  rows: readonly (readonly Content[])[],
  { labels = 1, foot }: { labels?: number; foot?: readonly Content[] } = {},
): Markup {
  const line = (tag: string, cells: readonly Content[]): Markup =>
    markup`<tr>${cells.map((cell, i) => markup`<${tag}${i < labels && markup` class="label"`}>${cell}</${tag}>`)}</tr>`;
  return markup`<div class="scroll"><table>
    <thead>${line('th', headings)}</thead>
    <tbody>${rows.map((row) => line('td', row))}</tbody>
    ${foot && markup`<tfoot>${line('td', foot)}</tfoot>`}
  </table></div>`;
}

export const section = (id: string, title: string, ...contents: Content[]): Markup =>
  markup`<section id="${id}"><h2>${title}</h2>${contents}</section>`;

export const note = (text: Content): Markup => markup`<p class="note">${text}</p>`;
