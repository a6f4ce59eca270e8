import type { Boundary, Length } from '../types.js';

/** A segment's media query, and its name. */
export type Segment = readonly [query: string, name: string];

const common: Segment[] = [
  ['(pointer: coarse)', 'Touch'],
  ['(pointer: fine)', 'Mouse or trackpad'],
  ['(prefers-color-scheme: dark)', 'Dark mode'],
  ['(prefers-color-scheme: light)', 'Light mode'],
  ['(orientation: portrait)', 'Portrait'],
  ['(orientation: landscape)', 'Landscape'],
  ['(prefers-reduced-motion: reduce)', 'Reduced motion'],
];

const css = (length: Length) => (Number.isFinite(Number(length)) ? `${length}px` : length);

/** Undefined for a boundary that asks more than a media query can. */
function queryOf({ query, metric, element, at, min = at, max, inclusion = '[)', is }: Boundary): string | undefined {
  if (query) return query;
  if (element) return undefined;
  if (metric === 'orientation') return `(orientation: ${is})`;
  if (metric !== 'width' && metric !== 'height') return undefined;
  const lower = min === undefined ? '' : `${css(min)} ${inclusion[0] === '[' ? '<=' : '<'} `;
  const upper = max === undefined ? '' : ` ${inclusion[1] === ']' ? '<=' : '<'} ${css(max)}`;
  return `(${lower}${metric}${upper})`;
}

/** The members of the site's groups, and then what every site has. A query is listed once. */
export function segmentsOf(boundaries: Boundary[]): Segment[] {
  const layouts = boundaries.flatMap((boundary): Segment[] => {
    const query = boundary.group && queryOf(boundary);
    return query ? [[query, `${boundary.group}: ${boundary.id}`]] : [];
  });
  return [...layouts, ...common].filter(([query], index, all) => all.findIndex(([one]) => one === query) === index);
}

/** People type "touch" or "mobile" as well as queries. */
export const segmentNamed = (text: string, segments: Segment[]): string | undefined =>
  segments.find(([, name]) => name.split(': ').at(-1)?.toLowerCase() === text.toLowerCase())?.[0];
