// Served as viewport-hub/scrollbar.js, for a browser whose media queries leave a classic scrollbar out of the width.
// There a layout that follows the width can bring the scrollbar and take it away again, for ever.
import { now } from '../page/host.js';
import type { Snapshot } from '../types.js';

/** Long enough for a layout that the server renders. */
const LOOP_MS = 2000;
const RETURNS_OF_A_LOOP = 3;
const MAX_SCROLLBAR = 50;

let given: Snapshot | undefined;
let surroundings: string;
let returns = 0;
let returnedAt = 0;
let fullWidth = 0;

/**
 * Takes a snapshot that has a scrollbar, and the previous one. Normally returns `measured`. Once the scrollbar keeps
 * coming back, returns a copy with the page's full width, which is what other engines report.
 */
export function steady(measured: Snapshot, before?: Snapshot): Snapshot {
  // Media queries are frozen while the width is held, so a change to anything else that they read ends the hold.
  const current = JSON.stringify({ innerWidth, innerHeight, fontSize: measured.fontSize, media: measured.media });
  if (current !== surroundings) returns = 0;
  surroundings = current;

  if (before && before !== given && before.width > measured.width && before.width - measured.width < MAX_SCROLLBAR) {
    returns = now() - returnedAt < LOOP_MS ? returns + 1 : 1;
    returnedAt = now();
    fullWidth = before.width;
  }
  given = returns < RETURNS_OF_A_LOOP ? measured : { ...measured, width: fullWidth };
  return given;
}
