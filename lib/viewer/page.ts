// The report's page: its elements, and the arrays that are packed in it.
import { ARRAY_TYPES, type Numbers, type Packed } from '../output/html/scene.js';

export const byId = <Kind extends Element = HTMLElement>(id: string): Kind =>
  document.querySelector(`#${id}`) as Kind;

/** Strings become text, never markup. */
export function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

async function arrayIn({ textContent, dataset }: HTMLElement): Promise<Numbers> {
  const text = atob(textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const buffer = await new Response(inflated).arrayBuffer();
  return new ARRAY_TYPES[dataset.type as keyof typeof ARRAY_TYPES](buffer);
}

export async function unpack<Arrays>(ids: Packed<Arrays>): Promise<Arrays> {
  const entries = Object.entries<string>(ids).map(
    async ([name, id]) => [name, await arrayIn(byId(id))] as const,
  );
  return Object.fromEntries(await Promise.all(entries)) as Arrays;
}
