// Served as viewport-hub/scrollbar.js, for a browser whose media queries leave a classic scrollbar out of the width.
// There a layout that follows the width can bring the scrollbar and take it away again, for ever.
import { now } from '../page/host.js';
import type { Snapshot } from '../types.js';

const FLIP_MS = 1000;
const MAX_FLIPS = 2;

let width: number | undefined;
let widthBefore: number | undefined;
let windowWidth: number | undefined;
let changedAt = 0;
let flips = 0;

/** Gives the snapshot itself or, while the width only goes to and fro in the same window, a copy with the narrower one. */
export function steady(snapshot: Snapshot): Snapshot {
  if (snapshot.width !== width) {
    const isFlip = snapshot.width === widthBefore && innerWidth === windowWidth && now() - changedAt < FLIP_MS;
    flips = isFlip ? flips + 1 : 0;
    widthBefore = width;
    width = snapshot.width;
    windowWidth = innerWidth;
    changedAt = now();
  }
  return flips > MAX_FLIPS && widthBefore && widthBefore < width ? { ...snapshot, width: widthBefore } : snapshot;
}
