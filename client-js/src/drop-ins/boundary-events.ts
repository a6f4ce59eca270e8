import { link } from '../primitives/link.js';
import { innerSize } from '../primitives/measure.js';
import { listen, type Stop } from '../primitives/observe.js';
import type { Size } from '../types.js';

export interface BoundaryEventsOptions {
  /** What dispatches the events. The window unless given. */
  parent?: EventTarget;
  /** The event for shrinking below a boundary. `cross` unless given. */
  eventName?: string;
  /** The event for growing to a boundary or beyond. `cross` unless given. */
  eventNameReturn?: string;
  /** Whether to start listening at once. True unless given. */
  initOnCall?: boolean;
  /** True unless given. */
  bubbles?: boolean;
  /** Milliseconds from a resize to the check. 66 unless given. */
  throttle?: number;
}

export interface BoundaryEventDetail extends Size {
  key: string;
  /** The window is now at the boundary or above it. */
  pastBoundary: boolean;
  modified: keyof Size;
  data: unknown[];
}

export interface BoundaryEvents {
  registerBoundary(id: string | number, boundary: number, isHeight?: boolean, ...data: unknown[]): true;
  removeBoundary(id: string | number): true;
  listenStart(): true;
  listenEnd(): true;
  isListening(): boolean;
}

export const getDimensions: () => Size = innerSize;

export default function boundaryEvents({
  parent = window,
  eventName = 'cross',
  eventNameReturn = 'cross',
  initOnCall = true,
  bubbles = true,
  throttle = 66,
}: BoundaryEventsOptions = {}): BoundaryEvents {
  const boundaries: Record<string, [check: () => void, unlink: Stop]> = {};
  let stopListening: Stop | undefined;
  let waiting = false;

  const onResize = () => {
    if (waiting) return;
    waiting = true;
    setTimeout(() => {
      waiting = false;
      for (const key in boundaries) if (stopListening) boundaries[key]?.[0]();
    }, throttle);
  };

  const removeBoundary = (id: string | number): true => {
    boundaries[id]?.[1]?.();
    delete boundaries[id];
    return true;
  };

  const listenStart = (): true => {
    stopListening = listen(window, 'resize', onResize);
    return true;
  };

  if (initOnCall) listenStart();

  return {
    registerBoundary(id, boundary, isHeight, ...data) {
      const key = `${id}`;
      const modified = isHeight ? 'height' : 'width';
      let pastBoundary = innerSize()[modified] >= boundary;
      const check = () => {
        if (pastBoundary === innerSize()[modified] >= boundary) return;
        pastBoundary = !pastBoundary;
        const detail: BoundaryEventDetail = { key, ...innerSize(), pastBoundary, modified, data };
        parent.dispatchEvent(new CustomEvent(pastBoundary ? eventNameReturn : eventName, { bubbles, detail }));
      };
      removeBoundary(id);
      // The inner size is rounded, with a half going down; the hub sees fractions.
      boundaries[id] = [check, link({ id: key, metric: modified, at: Math.max(0, Math.ceil(boundary) - 0.49) })];
      return true;
    },
    removeBoundary,
    listenStart,
    listenEnd() {
      stopListening?.();
      stopListening = undefined;
      return true;
    },
    isListening: () => !!stopListening,
  };
}
