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
 * Takes each snapshot that has a scrollbar, and the snapshot that was last in force. Gives the first back or, once the
 * scrollbar keeps returning, a copy as wide as the page is without it. That is the width which other engines report.
 */
export function steady(measured: Snapshot, before?: Snapshot): Snapshot {
  // Queries keep their answers for as long as the width is kept, so anything else that they can see starts afresh.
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
