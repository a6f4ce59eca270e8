// The best snapshot that a request allows. Estimate.cs does the same, and both must pass tests/vectors/first-render.json.
import type { HeaderReader } from './headers.js';
import { cookieIn, MAX_PIXELS, type Measurement, mediaOf, number, parseMeasurement } from './measurement.js';
import type { Settings } from './rules.js';
import type { RequestSnapshot, ViewportSource } from './types.js';

/** Phones lay a page out this wide until they meet its viewport tag, and hardly any has a screen so wide. */
const DESKTOP_LAYOUT_WIDTH = 980;

interface Estimate {
  source: ViewportSource;
  snapshot: RequestSnapshot;
  holds?: string[];
}

export function estimate(header: HeaderReader, path: string, settings: Settings): Estimate {
  const device = deviceOf(header);
  const guess = { ...settings[device], elements: {}, path };

  const page = parseMeasurement(header('viewport-hub'));
  if (page) return { source: 'page', snapshot: measured(guess, page), holds: page.holds };

  const cookie = parseMeasurement(cookieIn(header('cookie')));
  const known = cookie ? measured(guess, cookie) : guess;
  const hints = hintsOf(header);
  const isStale = cookie && device === 'phone' && (hints.width ?? 0) >= DESKTOP_LAYOUT_WIDTH;

  // Hints are newer than the cookie, so they win. But one that only rounds what was measured would lose the fraction.
  const hinted = (side: 'width' | 'height') =>
    isStale || (cookie && Math.abs((hints[side] ?? Number.NaN) - cookie[side]) < 1) ? undefined : hints[side];
  const [width, height] = [hinted('width'), hinted('height')];
  return {
    source: width ? 'hint' : cookie ? 'cookie' : device === 'unknown' ? 'default' : 'guess',
    snapshot: {
      ...known,
      width: width ?? known.width,
      height: height ?? known.height,
      media: { ...known.media, ...hints.media },
    },
  };
}

function measured(guess: RequestSnapshot, { width, height, fontSize, media }: Measurement): RequestSnapshot {
  return { ...guess, width, height, fontSize, media: { ...guess.media, ...media } };
}

function deviceOf(header: HeaderReader): 'phone' | 'desktop' | 'unknown' {
  const [agent, mobile] = [header('user-agent'), header('sec-ch-ua-mobile')];
  if (mobile === '?1' || agent.includes('iPhone') || (agent.includes('Mobi') && !agent.includes('iPad')))
    return 'phone';
  return mobile === '?0' || /Windows NT|Macintosh|X11|iPad|Android/.test(agent) ? 'desktop' : 'unknown';
}

function hintsOf(header: HeaderReader) {
  // Android's size hints are useless: on a navigation, Chrome scales every device's size to a width of 980.
  const isAndroid =
    header('user-agent').includes('Android') ||
    header('sec-ch-ua-mobile') === '?1' ||
    header('sec-ch-ua-platform') === '"Android"';
  const size = (name: string) => (isAndroid ? undefined : number(header(name), MAX_PIXELS));
  const features: Record<string, string> = {
    resolution: header('sec-ch-dpr'),
    'prefers-color-scheme': /^"*(\w+)"*$/.exec(header('sec-ch-prefers-color-scheme'))?.[1] ?? '',
  };
  return {
    width: size('sec-ch-viewport-width'),
    height: size('sec-ch-viewport-height'),
    media: mediaOf((feature) => features[feature] ?? ''),
  };
}
