import type { Boundary } from '../src/types.js';

export const SIGNUP = '#signup';

/** The frame registers these for itself, since they name its own elements. */
export const ownBoundaries: Boundary[] = [
  { id: 'in-view', metric: 'inView', element: SIGNUP, at: 50 },
  { id: 'seen', metric: 'seenFor', element: SIGNUP, at: 1, once: true },
  { id: 'idle', metric: 'idleFor', at: 30 },
  { id: 'broken', metric: 'overflow', at: 2 },
];
