// The text of the cookie and of the `Viewport-Hub` header. Measurement.cs reads it.
import type { ViewportHub } from '../types.js';

const MAX_LENGTH = 4096;

/** Enough to choose a layout by, and too few to tell one visitor from another. */
const FEATURES = ['resolution', 'prefers-color-scheme', 'prefers-reduced-motion', 'hover', 'pointer'];

export const holding = (): string => document.documentElement.dataset.viewport ?? '';

export function describeWindow(hub: ViewportHub): string {
  const { width, height, fontSize, media } = hub.snapshot();
  const fields = new URLSearchParams({ w: `${width}`, h: `${height}`, f: `${fontSize}` });
  for (const name of FEATURES) if (media[name] != null) fields.set(name, `${media[name]}`);
  return `${fields}`;
}

/** Adds what holds. Where that is too much to send, the server works it out from the rest. */
export function describePage(hub: ViewportHub, holds = holding()): string {
  const measured = describeWindow(hub);
  const whole = `${measured}&holds=${encodeURIComponent(holds)}`;
  return whole.length <= MAX_LENGTH ? whole : measured;
}
