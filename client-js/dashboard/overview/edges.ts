// The arithmetic of moving a group's edges. An edge is a width at which members start or end.
import type { Boundary, Length, SizeRow } from '../types.js';

/** Where edges have been dragged to, by where they are saved. */
export type Moves = Record<number, number>;

const FONT_SIZE = 16;
const ends = ['at', 'min', 'max'] as const;

const relativeUnit = (length: Length) => `${length}`.match(/r?em$/i)?.[0];

const pixelsOf = (length: Length): number => Number.parseFloat(`${length}`) * (relativeUnit(length) ? FONT_SIZE : 1);

export const isOnWidth = ({ metric, element }: Boundary): boolean => metric === 'width' && !element;

export function rangeOf({ at, min = at ?? 0, max }: Boundary): [number, number] {
  return [pixelsOf(min), max === undefined ? Infinity : pixelsOf(max)];
}

export const edgesOf = (members: Boundary[]): number[] =>
  [...new Set(members.flatMap(rangeOf))].filter((edge) => edge > 0 && edge < Infinity).sort((a, b) => a - b);

/** Both neighbours of an edge move with it, so a ladder stays gapless. Each length keeps its unit. */
export function moved(boundary: Boundary, moves: Moves): Boundary {
  const result = { ...boundary };
  for (const end of ends) {
    const length = boundary[end];
    const target = length === undefined ? undefined : moves[pixelsOf(length)];
    if (length === undefined || target === undefined) continue;
    result[end] = relativeUnit(length) ? `${target / FONT_SIZE}${relativeUnit(length)}` : target;
  }
  return result;
}

export function holdsAt(boundary: Boundary, width: number): boolean {
  const [min, max] = rangeOf(boundary);
  const [opens, closes] = boundary.inclusion ?? '[)';
  return (opens === '[' ? width >= min : width > min) && (closes === ']' ? width <= max : width < max);
}

export const viewsIn = (boundary: Boundary, widths: SizeRow[]): number =>
  widths.reduce((sum, { pixels, views }) => sum + (holdsAt(boundary, pixels) ? views : 0), 0);
