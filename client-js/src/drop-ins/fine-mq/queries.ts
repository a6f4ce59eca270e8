/** Pixels, or text with a unit. */
type Width = number | string;

/** Media types and features, in camel case or hyphenated. */
export type QueryObject = Record<string, string | number | boolean>;

/** A media query as text or as objects; or a width: `n` is up to n, `[a]` from a on, `[a, b]` both. */
export type Query = Width | readonly Width[] | QueryObject | readonly QueryObject[];

export type Aliases = Record<string, Query>;

const isWidth = (value: unknown): value is Width => typeof value !== 'object' && /^(\d|\.\d|Inf)/.test(`${value}`);

const withUnit = (width: Width) => (Number.isNaN(+width) ? width : `${width}px`);

/** The two ends of a range of widths. One that limits nothing is left out. */
function readRange(query: Query): { min?: Width; max?: Width } | undefined {
  const [min, max] = (Array.isArray(query) ? query : [0, query]) as unknown[];
  if (!isWidth(min) || !(max == null || isWidth(max))) return;
  return {
    min: parseFloat(min as string) ? min : undefined,
    max: max == null || +max === Infinity ? undefined : max,
  };
}

function writeFeature([key, value]: [string, QueryObject[string]]): string {
  const name = key.replace(/[A-Z]/g, '-$&').toLowerCase();
  if (typeof value === 'boolean') return value ? name : `not ${name}`;
  return `(${name}: ${/(width|height)$/.test(name) ? withUnit(value) : value})`;
}

const writeObject = (features: Partial<QueryObject>): string =>
  (Object.entries(features) as [string, QueryObject[string]][])
    .filter(([, value]) => value != null)
    .map(writeFeature)
    .join(' and ') || 'all';

export function json2mq(query: Query): string {
  const range = readRange(query);
  if (range) return writeObject({ minWidth: range.min, maxWidth: range.max });
  if (Array.isArray(query)) return query.map(json2mq).join(', ');
  return typeof query === 'string' ? query : writeObject(query as QueryObject);
}

/** Writes each alias as text. A range with an upper end also gives `name+` (above it) and `name!` (it and above). */
export function aliases2mq(aliases: Aliases): Record<string, string> {
  const queries: Record<string, string> = {};
  for (const [name, query] of Object.entries(aliases)) {
    const { min, max } = readRange(query) ?? {};
    queries[name] = json2mq(query);
    if (max === undefined) continue;
    queries[`${name}+`] = json2mq([+max + 1 || max]);
    if (min) queries[`${name}!`] = json2mq([min]);
  }
  return queries;
}
