import { later, now } from '../../page/host.js';
import type { Snapshot } from '../../types.js';

const INPUTS = ['pointerdown', 'pointermove', 'touchmove', 'keydown', 'input', 'wheel'];

/** Gives the seconds since the last input or scroll. An input calls `onChange` only if the clock had passed an edge. */
export type ReadIdle = (snapshot: Snapshot, edges: number[]) => number;

export function createIdleClock(onChange: () => void, signal: AbortSignal, lastInputAt: number): ReadIdle {
  let lastOffset: number | undefined;
  let hasPassedAnEdge = false;

  const onInput = () => {
    lastInputAt = now();
    if (hasPassedAnEdge) later(onChange, 0);
    hasPassedAnEdge = false;
  };
  for (const type of INPUTS) window.addEventListener(type, onInput, { signal, capture: true, passive: true });

  return ({ scrollTop }, edges) => {
    // Only the page's own position counts, since a carousel scrolls with nobody there.
    if (scrollTop !== (lastOffset ?? scrollTop)) lastInputAt = now();
    lastOffset = scrollTop;
    const seconds = Math.floor(now() - lastInputAt) / 1000;
    hasPassedAnEdge = edges.some((edge) => edge > 0 && edge <= seconds);
    return seconds;
  };
}
