// Reads the cookie and the `Viewport-Hub` header, as Measurement.cs does.
import type { RequestSnapshot } from './types.js';

const MAX_LENGTH = 4096;
const MAX_FONT_SIZE = 1000;
export const MAX_PIXELS = 100_000;

const KEYWORDS: Record<string, string[]> = {
  'prefers-color-scheme': ['light', 'dark'],
  'prefers-reduced-motion': ['no-preference', 'reduce'],
  hover: ['hover', 'none'],
  pointer: ['fine', 'coarse', 'none'],
};

export interface Measurement extends Pick<RequestSnapshot, 'width' | 'height' | 'fontSize' | 'media'> {
  /** What holds in the open page, if it says so. */
  holds?: string[];
}

/** A plain decimal above 0. */
export const number = (text: string, most: number): number | undefined =>
  /^[\d.]+$/.test(text) && +text > 0 && +text <= most ? +text : undefined;

/** The media features that have a good value. */
export function mediaOf(field: (feature: string) => string): RequestSnapshot['media'] {
  const resolution = number(field('resolution'), 100);
  const media: RequestSnapshot['media'] = resolution ? { resolution } : {};
  for (const [feature, values] of Object.entries(KEYWORDS))
    if (values.includes(field(feature))) media[feature] = field(feature);
  return media;
}

/** Nothing without a good size. Any other bad field is left out. */
export function parseMeasurement(text: string): Measurement | undefined {
  if (text.length > MAX_LENGTH) return;
  const fields = new URLSearchParams();
  for (const [name, value] of new URLSearchParams(text)) fields.append(name.toLowerCase(), value);
  const field = (name: string) => fields.getAll(name).join();

  const [width, height] = [number(field('w'), MAX_PIXELS), number(field('h'), MAX_PIXELS)];
  if (!width || !height) return;
  const font = number(field('f'), MAX_FONT_SIZE) ?? 0;
  const holds = fields.has('holds') ? field('holds').split(' ') : undefined;
  return { width, height, fontSize: font >= 1 ? font : 16, media: mediaOf(field), holds };
}

/** As in ASP.NET Core, the last cookie of the name counts, unless it has a character that no cookie may have. */
export function cookieIn(header: string): string {
  const values = header
    .split(';')
    .flatMap((pair) => /^viewport-hub=([!#-+\--:<-[\]-~]+)$/i.exec(pair.trim())?.[1] ?? []);
  // What is not ASCII belongs to no good value, so it can stay escaped.
  return (values.at(-1) ?? '').replace(/%[0-7][\da-f]/gi, decodeURIComponent);
}
