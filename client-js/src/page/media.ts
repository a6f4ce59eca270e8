import type { Snapshot } from '../types.js';
import type { Probes } from './protocol.js';

const test = (query: string): boolean => matchMedia(query).matches;

/** Finds the number that CSS sees. `probe` matches when that number is below its `#`. */
function bisect(probe: string, matches: typeof test): number {
  let low = 0;
  for (let step = 65536; step > 1e-4; step /= 2) if (!matches(probe.replace('#', `${low + step}`))) low += step;
  return Math.round(low * 1000) / 1000;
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
  let probed: Probes | undefined;

  const probeAgain = () => {
    probed = undefined;
    onChange();
  };

  const matchesQuery = (query: string) => {
    const list = lists.get(query) ?? matchMedia(query);
    lists.set(query, list);
    list.addEventListener('change', probeAgain, { signal });
    return list.matches;
  };

  return {
    matchesQuery,
    readFeatures(probes) {
      if (probed !== probes) {
        probed = probes;
        const fontSize = bisect(FONT_SIZE_PROBE, matchesQuery);
        // The search runs off its end where nothing matches, as in a frame that is not displayed.
        features = { fontSize: fontSize < 1000 ? fontSize : 16, media: {} };
        for (const name in probes) {
          const probe = probes[name] as Probes[string];
          features.media[name] =
            typeof probe === 'string'
              ? bisect(probe, matchesQuery)
              : (probe.find((candidate) => matchesQuery(`(${name}:${candidate})`)) ?? null);
        }
      }
      return features;
    },
  };
}
