// What `GET /api/first-render/rules` gives. FirstRenderRules.cs writes it.
import type { RequestSnapshot } from './types.js';

export interface Cut {
  of: 'width' | 'height' | 'resolution' | 'orientation' | 'ratio';
  at: number;
  ems: number;
  across: number;
  down: number;
}

export interface Definition {
  id: string;
  group?: string;
  paths?: string[];
}

export interface Rule {
  boundary: Definition;
  cuts: Cut[];
  reads: string[];
  samples: (Pick<RequestSnapshot, 'width' | 'height' | 'media'> & { isMet: boolean })[];
}

export interface Settings {
  phone: RequestSnapshot;
  desktop: RequestSnapshot;
  unknown: RequestSnapshot;
  responseHeaders: Record<string, string>;
}

export interface Rules extends Settings {
  rules: Rule[];
}

const HINTS = 'Sec-CH-Viewport-Width, Sec-CH-Viewport-Height, Sec-CH-DPR, Sec-CH-Prefers-Color-Scheme';

const opened = (width: number, height: number, media = {}): RequestSnapshot => ({
  width,
  height,
  scrollTop: 0,
  scrollHeight: 0,
  visible: true,
  focused: true,
  loaded: 'loading',
  path: '/',
  fontSize: 16,
  media,
});

/** For as long as the hub has never answered: its default settings, and no boundaries. */
export const defaultRules = (): Rules => ({
  phone: opened(390, 844, { hover: 'none', 'any-hover': 'none', pointer: 'coarse', 'any-pointer': 'coarse' }),
  desktop: opened(1366, 768),
  unknown: opened(1024, 768),
  responseHeaders: { 'Accept-CH': HINTS, Vary: `${HINTS}, Sec-CH-UA-Mobile, User-Agent, Cookie, Viewport-Hub` },
  rules: [],
});
