import type { Snapshot } from '../types.js';
import type { Probes } from './protocol.js';

const test = (query: string): boolean => matchMedia(query).matches;

const FIRST_STEP = 65536;

/** Finds the number that CSS sees. `probe` matches when that number is below its `#`. */
function bisect(probe: string, matches: typeof test): number {
  let low = 0;
  for (let step = FIRST_STEP; step > 1e-4; step /= 2)
    if (!matches(probe.replace('#', (low + step) as never))) low += step;
  return +low.toFixed(3);
}

/** The viewport's size as a media query sees it. `innerWidth` is rounded, so it serves only as a guess. */
export const viewportLength = (axis: 'width' | 'height', guess: number): number =>
  test(`(${axis}:${guess}px)`) ? guess : bisect(`(${axis}<#px)`, test);

/** The factor is so large that the sign of the difference decides, whatever the width. */
const FONT_SIZE_PROBE = '(width>calc(1e9*(1em - #px)))';

type Features = Pick<Snapshot, 'fontSize' | 'media'>;

export interface Media {
  /** Answers a query, and from then on watches it for changes. */
  matchesQuery(query: string): boolean;
  readFeatures(probes: Probes): Features;
}

export function createMedia(onChange: () => void, signal: AbortSignal): Media {
  const lists = new Map<string, MediaQueryList>();
  let features: Features;
  let probed: string;

  const matchesQuery = (query: string) => {
    const list = lists.get(query) ?? matchMedia(query);
    lists.set(query, list);
    list.addEventListener('change', onChange, { signal });
    return list.matches;
  };

  return {
    matchesQuery,
    readFeatures(probes) {
      // Change events cannot say when to probe again: they come after `resize`, and not at all for the font size.
      const state = JSON.stringify([[...lists.values()].map((list) => list.matches), probes]);
      if (probed !== state) {
        probed = state;
        // Where nothing matches, as in a frame that is not displayed, the search runs off to twice its first step.
        features = { fontSize: bisect(FONT_SIZE_PROBE, matchesQuery) % FIRST_STEP || 16, media: {} };
        for (const name in probes) {
          const probe = probes[name] as string & string[];
          features.media[name] = !probe.find
            ? bisect(probe, matchesQuery)
            : (probe.find((candidate) => matchesQuery(`(${name}:${candidate})`)) ?? null);
        }
      }
      return features;
    },
  };
}
