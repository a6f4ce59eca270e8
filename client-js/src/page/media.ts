// Nothing here uses range syntax, which Safari lacks before 16.4.
import type { Snapshot } from '../types.js';
import type { Listen } from './lifecycle.js';
import type { Probes } from './protocol.js';

export const testQuery = (query: string): boolean => matchMedia(query).matches;

const rounded = (value: number): number => +(+value).toFixed(3);

/** Finds a number that CSS sees. It is 0 where no query matches, as in a frame that is not displayed. */
function bisect(isAbove: (value: number) => boolean): number {
  let low = 0;
  for (let step = 65536; step > 1e-5; step /= 2) if (isAbove(low + step)) low += step;
  return low;
}

/**
 * Chromium and WebKit let `min-` hold for 1/64 px too long, and Chromium lets `max-` hold that much too soon. The list
 * has a query for each. In every engine one of them is exact and the other never matches beyond it, so the list is
 * exact.
 */
const exactLength = (name: string, matches: typeof testQuery): number =>
  bisect((value) => matches(`(min-${name}:${value + 1 / 64}px),not all and (max-${name}:${value}px)`));

/** The viewport's size as a media query sees it. `innerWidth` is rounded, so it serves only as a guess. */
export const viewportLength = (axis: 'width' | 'height', guess: number): number =>
  rounded(testQuery(`(${axis}:${guess}px)`) ? guess : exactLength(axis, testQuery));

type Features = Pick<Snapshot, 'fontSize' | 'media'>;

/** Answers a query, and from then on watches it for changes. */
type MatchesQuery = (query: string) => boolean;

export type ReadFeatures = (probes: Probes) => Features;

export function createMedia(onChange: () => void, listen: Listen): [MatchesQuery, ReadFeatures] {
  /** The keys are in brackets, so that none is the name of an inherited property. */
  const lists: Record<string, MediaQueryList> = {};
  let features: Features;
  let probed: string;

  const matchesQuery = (query: string) => {
    const key = `(${query})`;
    lists[key] ??= matchMedia(query);
    listen('change', onChange, lists[key]);
    return lists[key].matches;
  };

  const readFeatures: ReadFeatures = (probes) => {
    // Change events cannot say when to probe again: they come after `resize`, and not at all for the font size.
    const state = `${Object.keys(lists).map((query) => (lists[query] as MediaQueryList).matches)}${probes}`;
    if (probed !== state) {
      probed = state;
      // Zoomed WebKit has one size for a plain `em` and another inside calc(). Stylesheets use the plain one.
      features = {
        fontSize:
          rounded(
            bisect((value) => matchesQuery(`(min-device-width:${value}px)`)) /
              bisect((value) => matchesQuery(`(min-device-width:${value}em)`)),
          ) || 16,
        media: {},
      };
      for (const probe of probes) {
        const [names, ...tries] = probe.split('|') as [string, ...string[]];
        for (const name of names.split(' ')) {
          const found = tries[1]
            ? tries.find((candidate) => matchesQuery(`(${name}:${candidate})`))
            : tries[0]
              ? bisect((value) => !matchesQuery((tries[0] as string).replace('#', value as never)))
              : exactLength(name, matchesQuery);
          features.media[name] = (found as number) >= 0 ? rounded(found as number) : (found ?? null);
        }
      }
    }
    return features;
  };

  return [matchesQuery, readFeatures];
}
