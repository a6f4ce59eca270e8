import { roundingTo } from '../../primitives/rounded.js';
import type { Boundary } from '../../types.js';
import type ScreenSizeDetector from './index.js';

export type Callback = (screen: ScreenSizeDetector) => void;

export interface WidthDefinition {
  min: number;
  max: number;
  /** `[]`, `[)`, `(]` or `()`. A square bracket includes its end. */
  inclusion: string;
  onEnter?: Callback;
  whileInside?: Callback;
  onLeave?: Callback;
}

export type WidthDefinitions = Record<string, WidthDefinition>;

const between = (min: number, max: number): WidthDefinition => ({ min, max, inclusion: '[]' });

export const defaultDefinitions = (): WidthDefinitions => ({
  smartwatch: between(0, 319),
  mobile: between(320, 480),
  tablet: between(481, 768),
  laptop: between(769, 1024),
  desktop: between(1025, 1200),
  largedesktop: between(1201, Infinity),
});

export function demand(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(`screen-size-detector: ${fault}.`);
}

export function demandCallbacks<Owner>(owner: Owner, names: (keyof Owner & string)[], where = ''): void {
  for (const name of names) {
    demand(!owner[name] || typeof owner[name] === 'function', `${name}${where} must be a function`);
  }
}

/** Checks them all, and copies them so that the caller's objects are never changed. */
export function readDefinitions(definitions: WidthDefinitions): WidthDefinitions {
  demand(definitions && typeof definitions === 'object', 'the width definitions must be an object');
  const entries = Object.entries(definitions).map(([name, given]) => {
    const definition = { ...given };
    const { min, max, inclusion } = definition;
    const where = ` of "${name}"`;
    demand(typeof min === 'number' && typeof max === 'number', `min and max${where} must be numbers`);
    demand(min <= max, `min${where} must not be above its max`);
    demand(/^[[(][\])]$/.test(inclusion), `inclusion${where} must be [], [), (] or ()`);
    demandCallbacks(definition, ['onEnter', 'whileInside', 'onLeave'], where);
    return [name, definition];
  });
  return Object.fromEntries(entries);
}

/** The first whole width inside, and the first one above. */
const wholeEnds = ({ min, max, inclusion }: WidthDefinition): [from: number, below: number] => [
  inclusion[0] === '[' ? Math.ceil(min) : Math.floor(min) + 1,
  inclusion[1] === ']' ? Math.floor(max) + 1 : Math.ceil(max),
];

export function holds(definition: WidthDefinition, width: number): boolean {
  const [from, below] = wholeEnds(definition);
  return width >= from && width < below;
}

/** A definition that no width meets gives no boundary. */
export const toBoundaries = (definitions: WidthDefinitions): Boundary[] =>
  Object.entries(definitions).flatMap(([id, definition]) => {
    const [from, below] = wholeEnds(definition);
    return Math.max(0, from) < below ? { id, metric: 'width', ...roundingTo(from, below) } : [];
  });
