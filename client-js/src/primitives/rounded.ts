import type { Boundary } from '../types.js';

/** The hub refuses longer lengths, and no box is that long. */
const MAX_PIXELS = 1e8;

/**
 * The libraries compare whole pixels and the hub compares fractions. This is the range of the exact lengths that round
 * to `from` or more, and to less than `below`.
 */
export const roundingTo = (from: number, below: number): Pick<Boundary, 'min' | 'max'> => ({
  min: Math.max(0, Math.ceil(from) - 0.5),
  max: below < MAX_PIXELS ? Math.ceil(below) - 0.5 : undefined,
});
